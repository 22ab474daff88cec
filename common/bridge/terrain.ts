import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import type { Relief } from '../map/terrainMaps'
import { LANGUAGES } from '../messages/Message'
import type { LinkProfile } from '../results/LinkProfile'
import type { StationPlan } from '../results/StationPlan'
import type { Antenna } from '../stored/stations'
import { placementSettingsSchema } from '../stored/terrain'
import { call, fileSchema, nothing, patchOf, type NamedFile, type RunState } from './call'
import { FIGURE_FORMATS } from './exporting'

export const TILE_SOURCES = ['gsi', 'terrarium'] as const

/** With `site`, the id of the site there, the path is from its best station. Otherwise it is from the chosen one. */
const endSchema = latLonSchema.extend({ site: z.string().optional() })

export const terrainCalls = {
  /** The files make one mosaic, which replaces the project's terrain. */
  'terrain.import': call(z.object({ files: z.array(fileSchema).min(1) })).returns(),
  /** The only call that asks an elevation server for anything. */
  'terrain.fetch': call(z.object({ source: z.enum(TILE_SOURCES) })).returns(),
  'terrain.remove': call(nothing).returns(),
  'terrain.profile': call(endSchema).returns<LinkProfile>(),
  'terrain.profileFigure': call(
    z.object({ to: endSchema, format: z.enum(FIGURE_FORMATS), language: z.enum(LANGUAGES) }),
  ).returns<NamedFile>(),
  /** Reads an MSI antenna file. */
  'placement.readPattern': call(fileSchema).returns<Partial<Antenna>>(),
  'placement.importArea': call(fileSchema).returns(),
  'placement.importCandidates': call(fileSchema).returns(),
  'placement.propose': call(nothing).returns(),
  'placement.set': call(patchOf(placementSettingsSchema)).returns(),
}

export interface TerrainTopics {
  relief: Relief | null
  placement: RunState<StationPlan>
}
