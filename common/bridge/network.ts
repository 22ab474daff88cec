import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { LANGUAGES } from '../messages/Message'
import type { Comparison } from '../results/Comparison'
import type { CoveredArea, NetworkValidation, StationLink } from '../results/Network'
import { call, fileSchema, nothing, type NamedFile } from './call'
import { FIGURE_FORMATS } from './exporting'

/** What a comparison takes as before or after. */
const sideSchema = z.union([
  /** Of the open project, whether they are included or not. */
  z.object({ surveys: z.array(z.string()) }),
  /** One of `knownProjects`, and nothing else. */
  z.object({ folder: z.string() }),
  z.object({ file: fileSchema }),
])
export type ComparedSide = z.infer<typeof sideSchema>

export const stationsCalls = {
  /** Says whether the screen is about the chosen station alone. The maps and the fitting follow it. */
  'network.watch': call(z.object({ alone: z.boolean() })).returns(),
  'network.validation': call(nothing).returns<NetworkValidation>(),
  'network.links': call(latLonSchema).returns<StationLink[]>(),
  /** Of a lone station too. */
  'network.coveredArea': call(nothing).returns<CoveredArea>(),
}

export const compareCalls = {
  'compare.run': call(z.object({ before: sideSchema, after: sideSchema })).returns<Comparison>(),
  /** The map of the latest comparison. */
  'compare.figure': call(
    z.object({ format: z.enum(FIGURE_FORMATS), language: z.enum(LANGUAGES) }),
  ).returns<NamedFile>(),
}

export const networkCalls = { ...stationsCalls, ...compareCalls }
