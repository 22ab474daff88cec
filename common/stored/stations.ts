import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { isRecord } from '../json'
import { LEVELS } from './model'

export const dbmSchema = z.number().min(-30).max(60)
export const gainSchema = z.number().min(-40).max(40)
export const lossSchema = z.number().min(0).max(100)

const cutSchema = z.array(z.number()).length(360)

/** Losses below the peak in dB, for each degree: clockwise from the main beam, and down from the horizon. */
const patternSchema = z.object({ file: z.string(), horizontal: cutSchema, vertical: cutSchema })

/** A field that is absent is unknown. */
export const antennaSchema = z.object({
  /** Above the ground. Null is unknown. */
  heightM: z.number().min(0).max(3000).nullable().default(null),
  /** Of the main beam, clockwise from north. Null is an antenna that is alike all round, or unknown. */
  bearingDeg: z.number().min(0).max(360).nullable().default(null),
  /** Between the directions that are 3 dB down. */
  beamWidthDeg: z.number().min(1).max(360).default(65),
  /** Down from the horizon. */
  tiltDeg: z.number().min(-90).max(90).optional(),
  /** Takes the place of the beam width. */
  pattern: patternSchema.optional(),
  /** Of a station that has packets, these two say what it had in the survey, and only the change moves its level. */
  gainDbi: gainSchema.optional(),
  cableDb: lossSchema.optional(),
  gainChangeDb: gainSchema.optional(),
  /** What the station sends with, before its cable. */
  powerDbm: dbmSchema.optional(),
})
export type Antenna = z.infer<typeof antennaSchema>

/** What the user has said of a station. One that no survey names is planned. */
export const stationSchema = z.object({
  /** As the surveys name it. It is empty for the station of surveys that name none. */
  name: z.string().max(200),
  /** What maps and lists call it, in place of its name. */
  label: z.string().max(200).optional(),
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

const powerSchema = dbmSchema.nullable().default(null)

/** The surroundings that a prediction starts from, where nobody has measured. */
export const ENVIRONMENTS = ['open', 'suburban', 'urban', 'forest'] as const
export type Environment = (typeof ENVIRONMENTS)[number]

export const PRESETS = ['eu868', 'us915', 'as923', 'meshtastic'] as const
export type Preset = (typeof PRESETS)[number]

/** Where a device is installed. */
export const INSTALLS = ['outdoor', 'indoor', 'basement', 'pit'] as const
export type Install = (typeof INSTALLS)[number]

const sensitivitySchema = z.number().min(-160).max(-60).nullable().default(null)
const spreadSchema = z.number().min(0).max(20)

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
  deviceGainDb: gainSchema.default(0),
  extraLossDb: lossSchema.default(0),
  /** Gives whatever of the judged link is null, and the downlink. */
  preset: z.enum(PRESETS).nullable().default(null),
  /** At the judged spreading factor and bandwidth. */
  stationSensitivityDbm: sensitivitySchema,
  deviceSensitivityDbm: sensitivitySchema,
  payloadBytes: z.int().min(0).max(240).default(12),
  /** Of the device on every map, and at every site that has none of its own. */
  install: z.enum(INSTALLS).default('outdoor'),
  /** The mean and the standard deviation of two entry losses that no standard gives. */
  basementLossDb: lossSchema.default(25),
  basementSdDb: spreadSchema.default(8),
  pitLossDb: lossSchema.default(20),
  pitSdDb: spreadSchema.default(8),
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
