import { join } from 'node:path'
import type { Grid } from '../../../../common/geo/Grid'
import { notice } from '../../../../common/messages/Notice'
import { noticeOf, UserError, userError } from '../../../../common/messages/UserError'
import { chosenProvider, type TilesAtHand } from '../../../../common/stored/basemaps'
import type { BasemapKind } from '../../../../common/stored/exporting'
import { Ground } from '../../../analysis/propagation/Ground'
import { planPicture } from '../../../report/basemaps/planPicture'
import { basemapFrom, noBasemap, type PrintedBasemap } from '../../../report/basemaps/PrintedBasemap'
import { reliefPicture } from '../../../report/basemaps/reliefPicture'
import { tilePicture } from '../../../report/basemaps/tilePicture'
import { readBytes } from '../../../runtime/files'
import type { Study } from '../../study/Study'
import { localTiles, type TileSource } from './localTiles'
import { viewedTiles } from './onlineTiles'
import { TileCache } from './TileCache'

/** Finds what a study's printed maps may have beneath them. Nothing is asked of the network. */
export async function printedBasemap(study: Study, kind: BasemapKind, grid: Grid): Promise<PrintedBasemap> {
  try {
    if (kind === 'plan') return await sitePlanOf(study, grid)
    return kind === 'relief' ? reliefOf(study, grid) : await tilesOf(study, grid)
  } catch (error) {
    if (error instanceof UserError) return noBasemap(noticeOf(error))
    throw error
  }
}

async function tilesOf({ tiles }: Study, grid: Grid): Promise<PrintedBasemap> {
  const source = tiles && (await openTiles(tiles))
  if (!source) throw userError('printed.noTiles')
  const { minZoom, maxZoom, credit, vectorLayers } = source.basemap
  if (vectorLayers) throw userError('printed.vectorTiles')
  const picture = await tilePicture({ minZoom, maxZoom, tile: (address) => source.tile(address) }, grid)
  const inFile = tiles.preferences.choice === 'pmtiles'
  const remedy = notice(inFile ? 'printed.widerFile' : 'printed.viewTiles')
  const basemap = basemapFrom(picture, grid, {
    credit: notice('printed.credit', { credit: credit.text }),
    remedy,
  })
  return basemap.image && picture.coarse
    ? { ...basemap, warnings: [...basemap.warnings, notice('printed.coarse', { remedy })] }
    : basemap
}

async function openTiles({ preferences, cacheFolder }: TilesAtHand): Promise<TileSource | null> {
  if (preferences.choice === 'pmtiles') return preferences.pmtiles && localTiles(preferences.pmtiles)
  const provider = chosenProvider(preferences)
  return provider && viewedTiles(provider, new TileCache(cacheFolder, () => Infinity))
}

async function sitePlanOf({ manifest, projectFolder }: Study, grid: Grid): Promise<PrintedBasemap> {
  const plan = manifest.basemaps.sitePlan
  if (!plan || !projectFolder) throw userError('printed.noPlan')
  const picture = await planPicture(plan, await readBytes(join(projectFolder, plan.file)), grid.origin)
  const credit = notice('printed.planCredit', { name: plan.name })
  return basemapFrom(picture, grid, { credit, remedy: notice('printed.placePlan'), mayEnd: true })
}

/** Every map of a study with terrain carries the terrain's credit already. */
function reliefOf({ terrain }: Study, grid: Grid): PrintedBasemap {
  if (!terrain) throw userError('printed.noTerrain')
  const ground = new Ground(grid.origin, terrain)
  const picture = reliefPicture(terrain, (place) => ground.heightM(...place), grid)
  return basemapFrom(picture, grid, {
    credit: notice('printed.reliefCredit'),
    remedy: notice('printed.widerTerrain'),
  })
}
