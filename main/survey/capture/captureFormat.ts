import { z } from 'zod'
import { IGNORED_REASONS, type CaptureSource } from '../../../common/bridge/capture'
import { latLonSchema } from '../../../common/geo/LatLon'
import { staysAtStation } from '../../../common/radio/RadioModel'
import { radioProfileSchema } from '../../../common/radio/RadioProfile'
import type { Migration } from '../../../common/stored/StoredFormat'
import { modelOf } from '../../devices/radio/drivers'

export const CAPTURE_FILE = 'capture.jsonl'
export const CAPTURE_FORMAT = 'kagemap-capture-log'
const MIGRATIONS: Migration[] = [
  // 2: stations, uplinks and further kinds of record. A record of version 1 is one of version 2 as it stands.
  { value: (header) => ({ ...header, rssiKind: null }) },
  // 3: further drivers, stations' labels, and requests with their answers. Earlier records stand as they are.
  {},
]
export const CAPTURE_VERSION = MIGRATIONS.length + 1

/** The first line. Every other line is a record. */
const captureHeaderSchema = z.object({
  format: z.literal(CAPTURE_FORMAT),
  version: z.literal(CAPTURE_VERSION),
  simulated: z.boolean(),
  station: latLonSchema.nullable(),
  /** Null where the packets came from a LoRaWAN network server. */
  profile: radioProfileSchema.nullable(),
  rssiKind: z.enum(['withNoise', 'signal']).nullable(),
})
export type CaptureHeader = z.infer<typeof captureHeaderSchema>

const time = z.iso.datetime()
const device = z.enum(['radio', 'gnss'])
const position = latLonSchema.nullable()
const measure = z.number().nullable()

/** When and where something happened, as far as that was known at the time. */
const stamp = { time, clock: z.enum(['gnss', 'computer']), position }

const station = z.object({ name: z.string(), label: z.string().optional(), position })
const tuning = {
  frequencyMhz: z.number().optional(),
  sf: z.number().optional(),
  bandwidthKhz: z.number().optional(),
}

const uplink = z.object({
  device: z.string(),
  /** UTC milliseconds by the server's clock. */
  sentMs: measure,
  /** How long before `ms` that was, where GNSS could tell. */
  lateMs: z.number().min(0),
  ...tuning,
  /** The weaker receptions. They share a line with the strongest, so that a crash cannot turn one into a miss. */
  alsoHeard: z.array(z.object({ station, rssi: z.number(), snr: measure })),
})

/** `ms` counts from the latest `start`, by a clock that cannot be set and that runs on through sleep. */
function record<Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) {
  return z.object({ type: z.literal(type), ms: z.number().min(0), ...fields })
}

export const captureRecordSchema = z.discriminatedUnion('type', [
  record('start', { time }),
  record('packet', {
    ...stamp,
    rssi: z.number(),
    snr: measure,
    run: z.string().nullable(),
    seq: measure,
    source: measure,
    payload: z.string(),
    hdop: measure,
    fixAgeMs: measure,
    marked: z.boolean(),
    paused: z.boolean(),
    station: station.optional(),
    /** The position is the packet's own. */
    stated: z.literal(true).optional(),
    uplink: uplink.optional(),
    /** It answers the `request` of that number, which the station heard with `snrThere`. */
    answer: z.object({ request: z.number(), snrThere: z.number() }).optional(),
  }),
  /** The receiver asked at `askedMs`, and answers are over. Unless `obliging`, a station may have chosen silence. */
  record('request', { number: z.number(), askedMs: z.number(), obliging: z.boolean() }),
  /** A name or place that was learnt of a station after its packets. */
  record('station', { station }),
  record('ignored', { reason: z.enum(IGNORED_REASONS) }),
  /** The user chose whose uplinks the survey is of. The latest choice holds for the whole log. */
  record('follow', { device: z.string() }),
  /** What a radio that Kagemap does not set turned out to be set to. */
  record('tuning', { ...tuning, simulated: z.literal(true).optional() }),
  record('fix', {
    time: time.nullable(),
    position,
    hdop: measure,
    satellites: measure,
    simulated: z.literal(true).optional(),
  }),
  record('mark', { position }),
  record('note', { ...stamp, text: z.string() }),
  record('pause', {}),
  record('resume', {}),
  record('device', { device, state: z.string(), port: z.string(), detail: z.string().nullable() }),
  /** The program did not run between `sinceMs` and `ms`, as when the computer sleeps. */
  record('gap', { sinceMs: z.number() }),
  record('line', { device, direction: z.enum(['in', 'out']), text: z.string() }),
  record('end', {}),
])
export type CaptureRecord = z.infer<typeof captureRecordSchema>
export type RecordOf<Type extends CaptureRecord['type']> = Extract<CaptureRecord, { type: Type }>

export type Tuning = Omit<RecordOf<'tuning'>, 'type' | 'ms' | 'simulated'>

export function sourceOf({ profile }: Pick<CaptureHeader, 'profile'>): CaptureSource {
  if (!profile) return 'lorawan'
  const model = modelOf(profile)
  if (!model.onMesh) return 'radio'
  return staysAtStation(model, profile) ? 'meshStation' : 'meshWalk'
}

/** What the GNSS receiver printed. It is most of a log's bytes, and the `fix` records hold its meaning. */
export function isGnssChatter(record: CaptureRecord): boolean {
  return record.type === 'line' && record.device === 'gnss'
}

export const CAPTURE_LOG = { name: CAPTURE_FORMAT, schema: captureHeaderSchema, migrations: MIGRATIONS }
