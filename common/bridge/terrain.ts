import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import type { Relief } from '../map/terrainMaps'
import { LANGUAGES } from '../messages/Message'
import type { Coverage } from '../results/Coverage'
import type { LinkProfile } from '../results/LinkProfile'
import type { StationPlan } from '../results/StationPlan'
import { placementSettingsSchema } from '../stored/terrain'
import { call, fileSchema, nothing, patchOf, type NamedFile, type RunState } from './call'
import { FIGURE_FORMATS } from './exporting'

export const TILE_SOURCES = ['gsi', 'terrarium'] as const

export const terrainCalls = {
  /** The files make one mosaic, which replaces the project's terrain. */
  'terrain.import': call(z.object({ files: z.array(fileSchema).min(1) })).returns(),
  /** The only call that asks an elevation server for anything. */
  'terrain.fetch': call(z.object({ source: z.enum(TILE_SOURCES) })).returns(),
  'terrain.remove': call(nothing).returns(),
  'terrain.profile': call(latLonSchema).returns<LinkProfile>(),
  'terrain.profileFigure': call(
    z.object({ to: latLonSchema, format: z.enum(FIGURE_FORMATS), language: z.enum(LANGUAGES) }),
  ).returns<NamedFile>(),
  'placement.coverage': call(nothing).returns<Coverage>(),
  'placement.importCandidates': call(fileSchema).returns(),
  'placement.propose': call(nothing).returns(),
  'placement.set': call(patchOf(placementSettingsSchema)).returns(),
}

export interface TerrainTopics {
  relief: Relief | null
  placement: RunState<StationPlan>
}
