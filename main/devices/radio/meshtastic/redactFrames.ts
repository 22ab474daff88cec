import type { LinkEvent } from '../../serial/recording'
import { precisionOf, whereabouts } from './MeshFindings'
import { fromFrame, MeshFramer, toFrame } from './MeshFramer'
import {
  EVERY_NODE,
  FROM_RADIO,
  payloadOn,
  PORT,
  POSITION,
  relayByteOf,
  surveyText,
  type FromRadio,
  type MeshPacket,
  type MeshPosition,
} from './meshMessages'
import { heardBefore } from './MeshReceiver'
import { isPublicKey } from './nodeSettings'
import { decode, encode } from './protobuf'

/** 1° N, 1° E, in the Atlantic. */
const NOWHERE = 10_000_000
const FAR_FUTURE = 0xffff_ffff

/**
 * Rewrites recorded links from the fields that Kagemap reads, so that whatever else they held is gone. Of those
 * fields, keys and positions are replaced, and so are node numbers, which public maps would give a place.
 */
export function redactFrames(links: LinkEvent[][], startedMs: number): LinkEvent[][] {
  const aliases = new Map([[EVERY_NODE, EVERY_NODE]])
  function alias(number: number | undefined): number | undefined {
    if (number && !aliases.has(number)) aliases.set(number, aliases.size)
    return number && aliases.get(number)
  }

  function redact({ packet, myInfo, nodeInfo, channel, ...rest }: FromRadio): FromRadio {
    const psk = channel?.settings?.psk
    const standIn = psk?.length ? (isPublicKey(psk) ? Uint8Array.of(1) : new Uint8Array(16)) : undefined
    return {
      ...rest,
      myInfo: myInfo && { number: alias(myInfo.number) },
      nodeInfo: nodeInfo && { number: alias(nodeInfo.number), position: redactPosition(nodeInfo.position) },
      channel: channel && { ...channel, settings: { name: channel.settings?.name, psk: standIn } },
      packet: packet && {
        ...packet,
        from: alias(packet.from),
        to: alias(packet.to),
        id: undefined,
        relayNode: redactRelay(packet, alias(packet.from) ?? 0),
        // A replay comes later, when every time would be an old one.
        rxTime: heardBefore(packet, startedMs) ? 1 : packet.rxTime && FAR_FUTURE,
        decoded: packet.decoded && { ...packet.decoded, payload: redactPayload(packet) },
      },
    }
  }

  return links.map((events) => {
    const framer = new MeshFramer(FROM_RADIO)
    return events.flatMap((event): LinkEvent[] => {
      if (event[1] !== 'in') return [event]
      const messages = framer.push(Buffer.from(event[2], 'latin1')).map((text) => {
        const message = fromFrame(FROM_RADIO, text)
        return message ? toFrame(FROM_RADIO, redact(message)) : `(${text.length} bytes of text)\n`
      })
      return messages.length > 0 ? [[event[0], 'in', messages.join('')]] : []
    })
  })
}

/** Keeps only whether it was the sender itself. */
function redactRelay({ from = 0, relayNode }: MeshPacket, alias: number): number | undefined {
  return relayNode && relayByteOf(relayNode === relayByteOf(from) ? alias : alias ^ 0x80)
}

function redactPosition(position: MeshPosition | null | undefined): MeshPosition | undefined {
  if (!position || !whereabouts(position)) return undefined
  return {
    ...position,
    latitudeI: NOWHERE,
    longitudeI: NOWHERE + 1,
    precisionBits: Math.max(1, precisionOf(position)),
  }
}

function redactPayload(packet: MeshPacket): Uint8Array {
  const position = redactPosition(decode(POSITION, payloadOn(packet, PORT.position)))
  return position ? encode(POSITION, position) : Buffer.from(surveyText(packet))
}
