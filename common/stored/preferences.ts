import { z } from 'zod'
import { LANGUAGES } from '../messages/Message'
import { basemapsPreferencesSchema } from './basemaps'
import { importingPreferencesSchema } from './importing'
import { mqttSettingsSchema } from './mqtt'
import type { Migration } from './StoredFormat'
import { transmitPreferencesSchema } from './transmit'

export const capturePreferencesSchema = z.object({
  /** Where packets come from: `radioPort`, or the server of the `mqtt` preferences. */
  source: z.enum(['radio', 'mqtt']).default('radio'),
  radioPort: z.string().max(260).default(''),
  /** A port, a gpsd address or a tcp:// one. Null is no receiver: positions are marked on the map. */
  gnssPort: z.string().max(260).nullable().default(''),
  /** How many packets make a cell, or a marked spot, done. */
  packetTarget: z.int().min(1).max(10_000).default(10),
  beep: z.boolean().default(false),
  alarmSound: z.boolean().default(true),
})
export type CapturePreferences = z.infer<typeof capturePreferencesSchema>

const MIGRATIONS: Migration[] = [
  // 2: the LoRaWAN server, and further fields of profiles and recipes. All have defaults.
  {},
  // 3: further drivers and their settings. All have defaults.
  {},
]
export const PREFERENCES_VERSION = MIGRATIONS.length + 1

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
  mqtt: mqttSettingsSchema.prefault({}),
})
export type Preferences = z.infer<typeof preferencesSchema>

export const PREFERENCES = { schema: preferencesSchema, migrations: MIGRATIONS }
