import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'

export const MAX_IMPORT_BYTES = 256 * 2 ** 20

/** What a column can mean. */
export const COLUMN_ROLES = [
  'lat',
  'lon',
  'rssi',
  'time',
  'date',
  'snr',
  'hdop',
  'seq',
  'lost',
  'received',
  'fresh',
  'fix',
  'gateway',
  'sender',
  'stationLat',
  'stationLon',
  'sf',
  'bandwidth',
  'power',
  'frequency',
  'packet',
  'altitude',
  'fixTime',
  'distance',
] as const
export type ColumnRole = (typeof COLUMN_ROLES)[number]

/** Ways of writing an angle as a bare number, other than in degrees. */
export const NOTATIONS = ['ddmm', 'ddmmss', 'e7', 'e6', 'e5'] as const
export type Notation = (typeof NOTATIONS)[number]

export const POSITIVE_RSSI = ['negate', 'unwrap', 'keep'] as const
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

/** A column's name, or its number counted from 1. */
const columnSchema = z.string().min(1)

/** How to read a file. What it leaves null or unlisted is detected, or asked about. */
export const recipeSchema = z.object({
  sheet: z.string().nullable().default(null),
  /** A role that is null has no column. */
  columns: z.partialRecord(z.enum(COLUMN_ROLES), columnSchema.nullable()).default({}),
  /** A row is kept if, in every column named, it has one of the values given for that column. */
  where: z.array(z.object({ column: columnSchema, value: z.string() })).default([]),
  coordinates: z.enum(NOTATIONS).nullable().default(null),
  /** The EPSG code of projected positions. The role `lat` is then the northing, and `lon` the easting. */
  crs: z.int().positive().nullable().default(null),
  /** Positions are metres east and north of this. */
  origin: latLonSchema.nullable().default(null),
  /** Where every packet of the file was measured, for a test with a file for each spot. */
  position: latLonSchema.optional(),
  /** In a wide table, the columns that each hold one station's RSSI. */
  stationColumns: z.array(columnSchema).default([]),
  positiveRssi: z.enum(POSITIVE_RSSI).nullable().default(null),
  /** Accept a file that has SNR and no RSSI. */
  snrOnly: z.boolean().default(false),
  /** Keep fixes that lie far from all the others. */
  keepFar: z.boolean().default(false),
  /** Take the gateways that `where` names for one station, although the file does not put them at one site. */
  poolGateways: z.boolean().optional(),
  /** For times that state none: `UTC`, an offset such as `+09:00`, or a region such as `Asia/Tokyo`. */
  timeZone: z.string().max(100).nullable().default(null),
  dateOrder: z.enum(DATE_ORDERS).nullable().default(null),
  /** Added to the file's times, to set them by the track's clock. */
  clockOffsetS: z.number().min(-1e9).max(1e9).default(0),
  /** A packet between two fixes of a track that lie further apart in time gets no position. */
  maxGapS: z.number().positive().default(30),
})
export type Recipe = z.infer<typeof recipeSchema>

export const importingPreferencesSchema = z.object({
  /** What the user chose for earlier files, newest first. `shape` is a hash of a file's column names. */
  recipes: z.array(z.object({ shape: z.string(), recipe: recipeSchema })).default([]),
})

/** The code in `EPSG:6674`, `urn:ogc:def:crs:EPSG::6674` or `6674`. Null for anything else. */
export function parseEpsg(text: string): number | null {
  const code = /^(?:(?:.*\W)?EPSG\W*(?:[\d.]+[:/])?)?([1-9]\d{3,5})$/i.exec(
    text.normalize('NFKC').trim(),
  )?.[1]
  return code === undefined ? null : Number(code)
}
