import { cayennePosition } from '../../../devices/mqtt/cayennePosition'
import type { MqttMessage } from '../../../devices/mqtt/MqttLink'
import type { IgnoredReason } from '../../../devices/radio/RadioPacket'
import type { HeardUplink } from '../../../survey/capture/Recorder'
import type { Uplink } from '../../../survey/import/dialects/dialects'
import { readUplink } from '../../../survey/import/dialects/readUplink'

/** An uplink heard by a hundred gateways is a fifth of this. */
const LARGEST_BYTES = 256 * 1024
/** The most that a project stores of a station's name. */
const LONGEST_NAME = 200
const LOWEST_RSSI_DBM = -200

/** The uplink in a message, or why it is none to map. It never throws, whatever was published. */
export function readMessage({ bytes, retained }: MqttMessage): HeardUplink | IgnoredReason {
  if (retained) return 'replayed'
  if (bytes.length > LARGEST_BYTES) return 'oversized'
  try {
    const uplink = readUplink(JSON.parse(bytes.toString()))
    return uplink ? heardOf(uplink) : 'notUplink'
  } catch {
    return 'unreadable'
  }
}

function heardOf(uplink: Uplink): HeardUplink | 'unreadable' {
  const strongest = new Map<string, HeardUplink['receptions'][number]>()
  // A gateway reports once for each antenna, and again for each route to the server.
  for (const { gateway, position, rssi, snr } of uplink.receptions.toSorted((a, b) => b.rssi - a.rssi)) {
    const name = gateway.slice(0, LONGEST_NAME)
    if (rssi >= LOWEST_RSSI_DBM && !strongest.has(name))
      strongest.set(name, { station: { name, position }, rssi, snr: finite(snr) })
  }
  if (strongest.size === 0) return 'unreadable'
  return {
    device: uplink.device.slice(0, LONGEST_NAME),
    sentMs: uplink.timeMs,
    counter: finite(uplink.counter) ?? 0,
    payload: Buffer.from(uplink.payload).toString('base64'),
    position: uplink.position ?? (uplink.isStale ? null : cayennePosition(uplink.payload)),
    hdop: finite(uplink.hdop),
    tuning: uplink.radio,
    receptions: [...strongest.values()],
  }
}

const finite = (value: number | null) => (Number.isFinite(value) ? value : null)
