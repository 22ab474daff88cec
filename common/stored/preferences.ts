import { z } from 'zod'
import { LANGUAGES } from '../messages/Message'
import { basemapsPreferencesSchema } from './basemaps'
import { capturePreferencesSchema } from './capture'
import { importingPreferencesSchema } from './importing'
import { transmitPreferencesSchema } from './transmit'

export const PREFERENCES_VERSION = 1

/** What belongs to the user and the machine, not to a project. */
export const preferencesSchema = z.object({
  version: z.literal(PREFERENCES_VERSION).default(PREFERENCES_VERSION),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  language: z.enum(['system', ...LANGUAGES]).default('system'),
  /** Newest first. */
  recentProjects: z.array(z.object({ folder: z.string(), name: z.string() })).default([]),
  basemaps: basemapsPreferencesSchema.prefault({}),
  importing: importingPreferencesSchema.prefault({}),
  transmit: transmitPreferencesSchema.prefault({}),
  capture: capturePreferencesSchema.prefault({}),
})
export type Preferences = z.infer<typeof preferencesSchema>
