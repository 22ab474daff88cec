import { geoBounds } from '../../../common/geo/GeoGrid'
import type { Positions } from '../../../common/geo/LatLon'
import { boundsOfPositions } from '../../../common/geo/Points'
import type { Bounds } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import { rangeOf, sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import { rowsWhere } from '../../../common/survey/Packets'
import { overlapOf, pixelSizeM, type Mosaic } from './mosaic'

export const MAX_TERRAIN_PIXELS = 2048 * 2048
/** Beyond any ground or sea floor. */
const [LOWEST_M, HIGHEST_M] = [-11_500, 9000]
/** Below the Dead Sea's shore, so a raster that goes deeper must hold the sea floor. */
const LOWEST_LAND_M = -450
/** Coasts dip this far below zero by noise and tide, which is not worth a notice. */
const SHORE_M = -5

export interface TerrainOptions {
  /** A larger area gets larger pixels. `MAX_TERRAIN_PIXELS` unless given. */
  maxPixels?: number
  /** It may throw to cancel. */
  progress?: Progress
}

export interface CreditedTerrain {
  terrain: Terrain
  /** In the provider's words. They are owed wherever the terrain is shown. */
  credits: string[]
}

export interface FoundTerrain extends CreditedTerrain {
  /** Voids, sea, coverage and thinning, for the user to see. */
  notices: Notice[]
}

/** The box in degrees around some places, with a margin. Its east may pass 180. Null without places. */
export function terrainBox(places: Positions, marginM: number): Bounds | null {
  if (places.lat.length === 0) return null
  const [west, south, east, north] = boundsOfPositions(places)
  const upwards = Math.max(marginM, 1) / 110_500
  const sideways = upwards / Math.max(Math.cos((Math.max(-south, north) * Math.PI) / 180), 0.01)
  return [west - sideways, Math.max(south - upwards, -90), east + sideways, Math.min(north + upwards, 90)]
}

interface SeaRules {
  /** What negative heights are. Unless given, they are sea if any goes below all land. */
  belowZero?: 'sea' | 'land'
  voidsAreSea?: boolean
}

/** Raises the sea floor to the surface, in place, and says what the terrain lacks of the wanted box. */
export function settleTerrain(
  { terrain: { grid, elevationsM }, covered, thinning }: Mosaic,
  box: Bounds | null,
  { belowZero, voidsAreSea = false }: SeaRules = {},
): Notice[] {
  const count = (test: (heightM: number) => boolean) =>
    elevationsM.reduce((total, heightM) => total + Number(test(heightM)), 0)
  const isImpossible = (heightM: number) => heightM < LOWEST_M || heightM > HIGHEST_M
  const [onRaster, known, impossible] = [
    sum(covered),
    count((heightM) => !Number.isNaN(heightM)),
    count(isImpossible),
  ]
  if (known === 0) throw userError('terrainFiles.empty')
  if (impossible > 0)
    throw userError('terrainFiles.impossible', { heightM: Math.round(elevationsM.find(isImpossible)!) })

  const [lowestM] = rangeOf(elevationsM)
  const floorIsSea = belowZero ? belowZero === 'sea' : lowestM < LOWEST_LAND_M
  let sea = 0
  for (let at = 0; floorIsSea && at < elevationsM.length; at++) {
    if (!(elevationsM[at]! < 0)) continue
    elevationsM[at] = 0
    sea++
  }
  const flooded = voidsAreSea ? floodFromShores(elevationsM, covered, grid.columns) : 0
  sea += flooded

  const percent = (share: number) => Math.max(Math.round(share * 1000) / 10, 0.1)
  const notices: Notice[] = []
  if (box) {
    const area = (bounds: Bounds | null) => (bounds ? (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) : 0)
    const reached = area(overlapOf(box, geoBounds(grid))) / area(box)
    const share = (reached * onRaster) / covered.length
    if (share < 0.995) notices.push(notice('terrainFiles.partial', { percent: percent(share) }))
  }
  if (known + flooded < onRaster)
    notices.push(notice('terrainFiles.voids', { percent: percent(1 - (known + flooded) / onRaster) }))
  if (sea > 0)
    notices.push(
      notice(voidsAreSea ? 'terrainFiles.voidsAsSea' : 'terrainFiles.sea', {
        percent: percent(Math.min(sea / onRaster, 1)),
      }),
    )
  if (!floorIsSea && !belowZero && lowestM < SHORE_M)
    notices.push(notice('terrainFiles.lowLand', { depthM: Math.round(-lowestM) }))
  if (thinning > 1)
    notices.push(notice('terrainFiles.thinned', { pixelM: Number(pixelSizeM(grid).toPrecision(2)) }))
  return notices
}

/** Some of any coast lies lower than this, and no shore of a lake in the hills does. */
const HIGHEST_COAST_M = 10

/** Sets to 0 each void that touches low ground, and counts its pixels. Any other would become a pit. */
function floodFromShores(elevationsM: Float32Array, covered: Uint8Array, columns: number): number {
  const waiting = Array.from(rowsWhere(elevationsM.length, (at) => elevationsM[at]! < HIGHEST_COAST_M))
  let flooded = 0
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    const column = at % columns
    for (const next of [
      at - columns,
      at + columns,
      column > 0 ? at - 1 : -1,
      column < columns - 1 ? at + 1 : -1,
    ]) {
      if (!covered[next] || !Number.isNaN(elevationsM[next])) continue
      elevationsM[next] = 0
      flooded++
      waiting.push(next)
    }
  }
  return flooded
}
