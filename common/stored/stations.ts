import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { isRecord } from '../json'
import { LEVELS } from './model'

export const antennaSchema = z.object({
  /** Above the ground. Null is unknown. */
  heightM: z.number().min(0).max(3000).nullable().default(null),
  /** Of the main beam, clockwise from north. Null is an antenna that is alike all round, or unknown. */
  bearingDeg: z.number().min(0).max(360).nullable().default(null),
  /** Between the directions that are 3 dB down. */
  beamWidthDeg: z.number().min(1).max(360).default(65),
})
export type Antenna = z.infer<typeof antennaSchema>

/** What the user has said of a station. One that no survey names is planned. */
export const stationSchema = z.object({
  /** As the surveys name it. It is empty for the station of surveys that name none. */
  name: z.string().max(200),
  /** Null takes it from the surveys, or else estimates it. */
  position: latLonSchema.nullable().default(null),
  /** Estimates the position although the surveys state one. */
  estimate: z.boolean().default(false),
  antenna: antennaSchema.prefault({}),
  /** Null takes the next of the palette. */
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .nullable()
    .default(null),
  /** Overrules the project's level for this receiver. */
  level: z.enum(LEVELS).nullable().default(null),
})
export type StationEntry = z.infer<typeof stationSchema>

const sfSchema = z.int().min(5).max(12).nullable().default(null)

/** What every link of a project has in common. */
export const linkSettingsSchema = z.object({
  /** Of the walker's antenna, above the ground. */
  receiverHeightM: z.number().min(0).max(3000).default(1.5),
  /** Null takes it from the surveys, or else from the radio profile. */
  frequencyMhz: z.number().min(30).max(50_000).nullable().default(null),
  /** The spreading factor that coverage is judged for. Null is as for the frequency. */
  sf: sfSchema,
  /** The spreading factor of the surveys whose files state none. */
  surveySf: sfSchema,
})

/** Version 2 had one spreading factor, which also stood for that of a survey that stated none. */
export function linkOfVersion2(link: unknown): unknown {
  return isRecord(link) ? { ...link, surveySf: link.sf } : link
}

/** What the physics of a path needs to know of its two ends. */
export interface RadioLink {
  antenna: Antenna
  /** Of the walker's antenna, above the ground. */
  receiverHeightM: number
  frequencyMhz: number
}
