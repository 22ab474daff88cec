import { z } from 'zod'

export const capturePreferencesSchema = z.object({
  radioPort: z.string().max(260).default(''),
  gnssPort: z.string().max(260).default(''),
  gpsdAddress: z.string().max(260).default('gpsd'),
  positioning: z.enum(['serial', 'gpsd', 'map']).default('serial'),
  /** How many packets make a cell, or a marked spot, done. */
  packetTarget: z.int().min(1).max(10_000).default(10),
  beep: z.boolean().default(false),
  alarmSound: z.boolean().default(true),
})
export type CapturePreferences = z.infer<typeof capturePreferencesSchema>
