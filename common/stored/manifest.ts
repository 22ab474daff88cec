import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { basemapsSettingsSchema } from './basemaps'
import { experimentsSettingsSchema } from './experiments'
import { exportingSettingsSchema } from './exporting'
import { modelSettingsSchema } from './model'
import { planningSettingsSchema } from './planning'
import { surveyEntrySchema } from './surveys'
import { transmitSettingsSchema } from './transmit'
import { viewSettingsSchema } from './view'

export const MANIFEST_FILE = 'project.kagemap'
export const PROJECT_FORMAT = 'kagemap-project'
/** Any new or changed field needs a new version: an older Kagemap would drop what it does not know. */
export const PROJECT_VERSION = 1

export const manifestSchema = z.object({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  name: z.string().min(1),
  /** Null takes the station from the surveys, where they state it. */
  station: latLonSchema.nullable().default(null),
  surveys: z.array(surveyEntrySchema).default([]),
  model: modelSettingsSchema.prefault({}),
  view: viewSettingsSchema.prefault({}),
  transmit: transmitSettingsSchema.prefault({}),
  experiments: experimentsSettingsSchema.prefault({}),
  planning: planningSettingsSchema.prefault({}),
  exporting: exportingSettingsSchema.prefault({}),
  basemaps: basemapsSettingsSchema.prefault({}),
})
export type Manifest = z.infer<typeof manifestSchema>
