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

const powerSchema = z.number().min(-30).max(60).nullable().default(null)

/** The surroundings that a prediction starts from, where nobody has measured. */
export const ENVIRONMENTS = ['open', 'suburban', 'urban', 'forest'] as const
export type Environment = (typeof ENVIRONMENTS)[number]

/** What every link of a project has in common. A null is as the surveys say, or else as the radio profile does. */
export const linkSettingsSchema = z.object({
  /** Of the device's antenna, above the ground. */
  receiverHeightM: z.number().min(0).max(3000).default(1.5),
  frequencyMhz: z.number().min(30).max(50_000).nullable().default(null),
  /** Null is assumed to be urban. */
  environment: z.enum(ENVIRONMENTS).nullable().default(null),
  /** What the surveys used, where their files do not say. */
  surveySf: sfSchema,
  surveyPowerDbm: powerSchema,
  /** The link that is judged. */
  sf: sfSchema,
  powerDbm: powerSchema,
  bandwidthKhz: z.number().min(7).max(2000).nullable().default(null),
  /** Of the judged device's antenna, over that of the surveys' device. */
  deviceGainDb: z.number().min(-40).max(40).default(0),
  extraLossDb: z.number().min(0).max(100).default(0),
})
export type LinkSettings = z.infer<typeof linkSettingsSchema>

/** Version 2 had one spreading factor and one power, which also stood for those of a survey that stated none. */
export function linkOfVersion2(link: unknown = {}, placement?: unknown): unknown {
  const powerDbm = isRecord(placement) ? placement.powerDbm : null
  return isRecord(link) ? { ...link, surveySf: link.sf, powerDbm, surveyPowerDbm: powerDbm } : link
}

/** What the physics of a path needs to know of its two ends. */
export interface RadioLink {
  antenna: Antenna
  /** Of the device's antenna, above the ground. */
  receiverHeightM: number
  frequencyMhz: number
  environment: Environment
  /** The level with no loss on the way: the survey's power, less the noise where SNR is mapped. */
  sourceDbm: number
}
