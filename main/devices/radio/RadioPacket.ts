import type { IgnoredCounts } from '../../../common/bridge/capture'
import type { LatLon } from '../../../common/geo/LatLon'
import { parseBeacon } from '../../../common/radio/beacon'
import type { StatedStation } from '../../../common/survey/Survey'

/** A packet as a radio reports it. */
export interface RadioPacket {
  /** dBm. */
  rssi: number
  /** dB, where the radio measures it. */
  snr: number | null
  /** Read as UTF-8 where it is that, and otherwise as one character a byte. */
  payload: string
  /** The sender's node ID, where the radio has such. */
  source: number | null
  /** Set for Kagemap's beacons only. */
  run: string | null
  /** A beacon's number, or the counter that a pattern picked out. Null for a foreign payload. */
  seq: number | null
  /** Where one receiver hears several stations, as in a mesh: the one that this packet links it with. */
  station?: StatedStation
  /** Where the moving end was, if the packet itself says so. It takes the place of the GNSS fix. */
  position?: LatLon
  /** For a station's answer to one of the receiver's requests: that request's number, and the SNR that it came at. */
  answer?: { request: number; snrThere: number }
}

/** A request that went out to every station in range, told once the time for answers is over. */
export interface FinishedRequest {
  number: number
  agoMs: number
  /** False where a station that heard it may have kept silent, as for its rate limit. */
  obliging: boolean
}

/** Why a reception says nothing of the direct path, or cannot be placed. It is counted and never mapped. */
export type IgnoredReason = keyof IgnoredCounts

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

function asText(bytes: string): string {
  try {
    return utf8.decode(Buffer.from(bytes, 'latin1'))
  } catch {
    return bytes
  }
}

/** Null if no receiver could have measured `rssi`, which means that the line was misread. */
export function radioPacket(
  rssi: number,
  payloadBytes: string,
  { snr = null, source = null, seq = null }: Partial<Pick<RadioPacket, 'snr' | 'source' | 'seq'>> = {},
): RadioPacket | null {
  if (!(rssi >= -200 && rssi <= 30)) return null
  return { rssi, snr, payload: asText(payloadBytes), source, run: null, seq, ...parseBeacon(payloadBytes) }
}

/** Bytes, a character each, as upper-case hex digits, and back. */
export const toHex = (bytes: string) => Buffer.from(bytes, 'latin1').toString('hex').toUpperCase()
export const fromHex = (hex: string) => Buffer.from(hex, 'hex').toString('latin1')

/** A name that a device gave, fit to be shown. */
export const plainName = (text = '') =>
  text
    .replace(/\p{Cc}/gu, '')
    .trim()
    .slice(0, 40)
