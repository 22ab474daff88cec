import { z } from 'zod'

export const capturePreferencesSchema = z.object({
  radioPort: z.string().max(260).default(''),
  /** A port or a gpsd address. Null is no receiver: positions are marked on the map. */
  gnssPort: z.string().max(260).nullable().default(''),
  /** How many packets make a cell, or a marked spot, done. */
  packetTarget: z.int().min(1).max(10_000).default(10),
  beep: z.boolean().default(false),
  alarmSound: z.boolean().default(true),
})
export type CapturePreferences = z.infer<typeof capturePreferencesSchema>
