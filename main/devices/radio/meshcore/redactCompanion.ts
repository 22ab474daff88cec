import { createHmac, randomBytes } from 'node:crypto'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { RawLine } from '../../../../common/radio/devices'
import { rewriteMessages, type LinkEvent } from '../../serial/recording'
import {
  bodyOf,
  COMMAND,
  CompanionFramer,
  CONTACT,
  DEVICE_INFO,
  FROM_NODE,
  KEY_BYTES,
  positionBytes,
  positionIn,
  REPLY,
  SELF_INFO,
  toFrame,
} from './frames'
import { ANSWER, beaconIn, discoveryTag, readReception } from './packets'

/** A frame in words. Its bytes are never shown: they hold the Bluetooth PIN, and other people's messages. */
export function describeFrame({ direction, text }: RawLine): string {
  const body = bodyOf(text)
  if (!body) return `(${text.length} bytes)`
  const reception = direction === 'in' && readReception(body)
  if (reception) {
    const { type, route, path, rssi, snr } = reception
    return `packet type=${type} route=${route} hops=${path.length} rssi=${rssi} snr=${snr} ${beaconIn(reception)}`.trimEnd()
  }
  const [name] =
    Object.entries(direction === 'in' ? REPLY : COMMAND).find(([, code]) => code === body[0]) ?? []
  return `${name ?? `code ${body[0]}`} (${body.length} bytes)`
}

const KEPT_WHOLE = [REPLY.ok, REPLY.error, REPLY.contactsStart, REPLY.contactsEnd, REPLY.stats]

/**
 * Rewrites recorded links so that each frame is zeros but for the fields that Kagemap reads. Of those, names are
 * dropped, and positions and keys are replaced, since public maps would give a key a place.
 */
export function redactCompanion(links: LinkEvent[][]): LinkEvent[][] {
  const secret = randomBytes(16)
  /** Keys and hashes that start alike still do. */
  const alias = (key: Buffer) =>
    key.map(
      (_, at) =>
        createHmac('sha256', secret)
          .update(key.subarray(0, at + 1))
          .digest()[0]!,
    )

  function redact(body: Buffer): Buffer {
    if (KEPT_WHOLE.includes(body[0]!)) return body
    const safe = Buffer.alloc(body.length)
    const keep = (from: number, to = body.length) =>
      safe.set(body.subarray(from, to), Math.min(from, body.length))
    const hide = (key: Buffer) => safe.set(alias(key), key.byteOffset - body.byteOffset)
    keep(0, 1)
    const reception = readReception(body)
    if (body[0] === REPLY.deviceInfo) {
      keep(0, DEVICE_INFO.pin)
      keep(DEVICE_INFO.model, DEVICE_INFO.end)
    } else if (body[0] === REPLY.selfInfo) {
      keep(0, SELF_INFO.key)
      hide(body.subarray(SELF_INFO.key, SELF_INFO.key + KEY_BYTES))
      keep(SELF_INFO.khz, SELF_INFO.name)
    } else if (body[0] === REPLY.contact && body.length >= CONTACT.end) {
      hide(body.subarray(CONTACT.key, CONTACT.role))
      keep(CONTACT.role, CONTACT.role + 1)
      safe.set(positionBytes(positionIn(body, CONTACT.position) && { lat: 1, lon: 1 }), CONTACT.position)
    } else if (reception) {
      const { path, payload } = reception
      const payloadAt = body.length - payload.length
      const pathAt = payloadAt - Buffer.concat(path).length
      keep(0, 4)
      keep(pathAt - 1, pathAt)
      path.forEach(hide)
      const keyAt = beaconIn(reception) ? BEACON_BYTES : discoveryTag(reception) === null ? null : ANSWER.key
      if (keyAt !== null) {
        keep(payloadAt, payloadAt + keyAt)
        hide(payload.subarray(keyAt))
      }
    }
    return safe
  }

  return links.map((events) =>
    rewriteMessages(events, new CompanionFramer(FROM_NODE), (text) => {
      const body = bodyOf(text)
      return body ? toFrame(FROM_NODE, redact(body)) : `(${text.length} bytes)`
    }),
  )
}
