import type { LatLon } from '../../../../common/geo/LatLon'
import type { Notice } from '../../../../common/messages/Notice'
import type { ImportState } from '../ImportState'
import type { RecordTable } from '../records/RecordTable'
import { gNetTrack } from './gNetTrack'
import { chirpStack, loraWan } from './loraWan'
import { meshcore } from './meshcore'
import { meshtastic } from './meshtastic'
import { postgresDump } from './postgresDump'
import { signalMeter } from './signalMeter'
import { thingsStack } from './thingsStack'

/** One gateway's reception of an uplink. */
interface UplinkReception {
  gateway: string
  position: LatLon | null
  rssi: number
  snr: number
}

/** What a network server says of one transmission. */
export interface Uplink {
  device: string
  /** UTC milliseconds since 1970. */
  timeMs: number | null
  counter: number
  /** From the device's decoder, and never a registered or remembered place. Null with no fix. */
  position: LatLon | null
  /** The decoder gave a position, but an earlier one than this packet's. */
  isStale?: true
  hdop: number | null
  payload: Uint8Array
  radio: { sf?: number; bandwidthKhz?: number; frequencyMhz?: number }
  /** Only those that have an RSSI. */
  receptions: UplinkReception[]
}

/** Where a server keeps each part of an uplink, as paths. The first that is filled counts. */
export interface UplinkLayout {
  /** The list of receptions, by which the layout is also recognised. */
  receptions: string
  device: string[]
  time: string[]
  counter: string
  decoded: string
  /** In base64. */
  payload: string
  sf: string
  bandwidth: string
  frequency: string
  /** Present if the whole uplink came through a LoRaWAN relay. */
  relay?: string
  /** From the fields of a reception, within which the paths below lie too. */
  gateway: (field: (path: string) => string) => string
  rssi: string[]
  /** Names the gateway that measured it, where another only passed it on. */
  remoteGateway?: string
}

/** What is peculiar to one vendor or app. Each part recognises its own files, and leaves others alone. */
export interface Dialect {
  uplink?: UplinkLayout
  /** Mends text that would not split into the right cells. Null where there is nothing to mend. */
  repairText?(text: string): { text: string; warning?: Notice } | null
  /** Says what columns mean where their names would mislead. */
  adapt?(table: RecordTable): RecordTable
  /** Sets aside rows that only look like measurements, once the columns have their roles. */
  sift?(work: ImportState): void
  /** Whether the column of levels holds the signal alone, whatever its name. */
  givesSignal?(table: RecordTable): boolean
}

export const DIALECTS: Dialect[] = [
  thingsStack,
  chirpStack,
  loraWan,
  meshtastic,
  meshcore,
  signalMeter,
  gNetTrack,
  postgresDump,
]
