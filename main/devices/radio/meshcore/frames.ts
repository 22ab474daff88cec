import type { LatLon } from '../../../../common/geo/LatLon'
import { positionOf } from '../../gnss/Fix'
import { Framer } from '../../serial/LineFramer'
import { plainName } from '../RadioPacket'

// MeshCore's companion protocol. No command that changes a setting is listed, so none can be sent.

export const COMMAND = {
  appStart: 1,
  getContacts: 4,
  deviceQuery: 22,
  sendRaw: 25,
  sendControl: 55,
  getStats: 56,
}
export const REPLY = {
  ok: 0,
  error: 1,
  contactsStart: 2,
  contact: 3,
  contactsEnd: 4,
  selfInfo: 5,
  deviceInfo: 13,
  stats: 24,
  /** Pushed unasked, for every packet that is received. */
  reception: 0x88,
}
export const PACKET_STATS = 2
/** The first protocol version with discovery and statistics. */
export const DISCOVERY_PROTOCOL = 8
export const KEY_BYTES = 32

/** Where the fields of the longer replies start. */
export const DEVICE_INFO = { protocol: 1, pin: 4, model: 20, firmware: 60, end: 80 }
export const SELF_INFO = {
  power: 2,
  key: 4,
  position: 36,
  khz: 48,
  bandwidthHz: 52,
  sf: 56,
  codingRate: 57,
  name: 58,
}
export const CONTACT = { key: 1, role: 33, name: 100, advertTime: 132, position: 136, end: 148 }
export const STATS = { directSent: 14, end: 26 }

export const [TO_NODE, FROM_NODE] = ['<', '>'] as const
type Marker = typeof TO_NODE | typeof FROM_NODE

const HEADER_BYTES = 3
const MAX_BODY_BYTES = 176

export function toFrame(marker: Marker, ...parts: (number | Uint8Array)[]): string {
  const body = Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : part)))
  return `${marker}${String.fromCharCode(body.length)}\0${body.toString('latin1')}`
}

/** Null for anything but a whole frame. */
export function bodyOf(frame: string): Buffer | null {
  const isWhole = /^[<>].\0./s.test(frame) && frame.length === HEADER_BYTES + frame.charCodeAt(1)
  return isWhole ? Buffer.from(frame.slice(HEADER_BYTES), 'latin1') : null
}

/** Cuts a stream into frames and the bytes between. Text has no zero byte, so it never passes for a header. */
export class CompanionFramer extends Framer {
  constructor(private readonly marker: Marker) {
    super()
  }

  push(bytes: Buffer): string[] {
    this.partial += bytes.toString('latin1')
    const messages: string[] = []
    for (;;) {
      const start = this.headerAt()
      // The last two bytes may begin a header.
      const strays = start >= 0 ? start : this.partial.length > MAX_BODY_BYTES ? this.partial.length - 2 : 0
      if (strays > 0) messages.push(this.flush(strays))
      const length = HEADER_BYTES + this.partial.charCodeAt(1)
      if (start < 0 || this.partial.length < length) return messages
      messages.push(this.flush(length))
    }
  }

  override afterStall(): string[] {
    return [this.flush()]
  }

  private headerAt(): number {
    const { partial, marker } = this
    for (let at = partial.indexOf(marker); at >= 0; at = partial.indexOf(marker, at + 1)) {
      const length = partial.charCodeAt(at + 1)
      if (length >= 1 && length <= MAX_BODY_BYTES && partial[at + 2] === '\0') return at
    }
    return -1
  }
}

/** Text that ends at its first zero byte. */
export const textIn = (bytes: Buffer, from: number, to?: number) =>
  plainName(bytes.toString('utf8', from, to).split('\0')[0])

/** Two counts of millionths of a degree. */
export const positionIn = (bytes: Buffer, at: number) =>
  positionOf(bytes.readInt32LE(at) / 1e6, bytes.readInt32LE(at + 4) / 1e6)

export function positionBytes(place: LatLon | null): Buffer {
  const bytes = Buffer.alloc(8)
  bytes.writeInt32LE(Math.round(1e6 * (place?.lat ?? 0)))
  bytes.writeInt32LE(Math.round(1e6 * (place?.lon ?? 0)), 4)
  return bytes
}
