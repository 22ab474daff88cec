import { createPublicKey, verify } from 'node:crypto'
import type { LatLon } from '../../../../common/geo/LatLon'
import { BEACON_BYTES, parseBeacon } from '../../../../common/radio/beacon'
import { KEY_BYTES, positionIn, REPLY, textIn } from './frames'

export const ROUTE = { scopedFlood: 0, flood: 1, direct: 2, scopedDirect: 3 }
export const TYPE = { advert: 4, groupText: 5, trace: 9, control: 11, raw: 15 }
export const ROLE = { companion: 1, repeater: 2 }
/** The upper half of a control payload's first byte. */
export const CONTROL = { discover: 0x80, discovered: 0x90 }
export const ADVERT = { time: 32, signature: 36, data: 100, hasPosition: 0x10, hasName: 0x80 }
/** A node is known by this much of its public key, as in the wardriving apps' files. */
export const ID_BYTES = 4
/** A discovery's answer: its kind, the SNR of the request, the request's tag, and the start of the key. */
export const ANSWER = { snr: 1, tag: 2, key: 6, end: 14 }

export interface Reception {
  rssi: number
  snr: number
  route: number
  type: number
  /** The starts of the keys of those that have relayed a flood, or have yet to relay any other packet. */
  path: Buffer[]
  payload: Buffer
}

export const idOf = (key: Buffer) => key.toString('hex', 0, ID_BYTES).toUpperCase()
export const headerOf = (route: number, type: number) => (type << 2) | route
export const isFlood = (route: number) => route === ROUTE.flood || route === ROUTE.scopedFlood

/** Reads a `reception` frame. Null if it is cut short, or of a version of the format that is not known. */
export function readReception(body: Buffer): Reception | null {
  const [code, , level = 0, header = 0xff] = body
  if (code !== REPLY.reception || header >> 6 !== 0) return null
  const route = header & 3
  const pathAt = route === ROUTE.scopedFlood || route === ROUTE.scopedDirect ? 8 : 4
  const [hops, hashBytes] = [(body[pathAt] ?? 0) & 0x3f, ((body[pathAt] ?? 0) >> 6) + 1]
  const payloadAt = pathAt + 1 + hops * hashBytes
  if (hashBytes > 3 || body.length <= payloadAt) return null
  return {
    // A signed byte, which wraps round below −128 dBm.
    rssi: level > 30 ? level - 256 : level,
    snr: body.readInt8(1) / 4,
    route,
    type: header >> 2,
    path: Array.from({ length: hops }, (_, hop) =>
      body.subarray(pathAt + 1 + hop * hashBytes).subarray(0, hashBytes),
    ),
    payload: body.subarray(payloadAt),
  }
}

/** What a node has announced of itself. */
export interface Advert {
  key: Buffer
  /** By its own clock, which tells one advert from the next but may be far out. */
  time: number
  role: number
  name: string
  position: LatLon | null
}

/** Null unless its signature holds. The node passes a packet on before it checks that itself. */
export function readAdvert(payload: Buffer): Advert | null {
  const [key, data] = [payload.subarray(0, KEY_BYTES), payload.subarray(ADVERT.data)]
  const [flags = 0] = data
  const hasPosition = (flags & ADVERT.hasPosition) !== 0
  // Two optional fields of two bytes each lie between the position and the name.
  const nameAt = 1 + (hasPosition ? 8 : 0) + (flags & 0x20 ? 2 : 0) + (flags & 0x40 ? 2 : 0)
  if (data.length < nameAt) return null
  const signed = Buffer.concat([payload.subarray(0, ADVERT.signature), data])
  try {
    const signer = createPublicKey({
      format: 'jwk',
      key: { kty: 'OKP', crv: 'Ed25519', x: key.toString('base64url') },
    })
    if (!verify(null, signed, signer, payload.subarray(ADVERT.signature, ADVERT.data))) return null
  } catch {
    return null
  }
  return {
    key,
    time: payload.readUInt32LE(ADVERT.time),
    role: flags & 0x0f,
    name: flags & ADVERT.hasName ? textIn(data, nameAt) : '',
    position: hasPosition ? positionIn(data, 1) : null,
  }
}

/** The tag of a discovery request or of an answer to one. Null for any other packet. */
export function discoveryTag({ type, payload }: Reception): number | null {
  const kind = payload[0]! & 0xf0
  const isDiscovery = type === TYPE.control && (kind === CONTROL.discover || kind === CONTROL.discovered)
  return isDiscovery && payload.length >= ANSWER.key ? payload.readUInt32LE(ANSWER.tag) : null
}

/** A Kagemap beacon is a raw packet: its usual text, then its sender's ID. Empty for any other packet. */
export function beaconIn({ type, payload }: Reception): string {
  const text = payload.toString('latin1', 0, BEACON_BYTES)
  return type === TYPE.raw && payload.length === BEACON_BYTES + ID_BYTES && parseBeacon(text) ? text : ''
}
