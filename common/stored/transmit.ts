import { z } from 'zod'
import { radioProfileSchema } from '../radio/RadioProfile'

export const transmitSettingsSchema = z.object({
  /** Null until the project has used a radio. The user's last profile stands in. */
  profile: radioProfileSchema.nullable().default(null),
})

export const transmitPreferencesSchema = z.object({
  /** The transmitter's last port. */
  port: z.string().default(''),
  profile: radioProfileSchema.prefault({}),
})
