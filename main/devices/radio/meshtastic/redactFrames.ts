import type { RawLine } from '../../../../common/radio/devices'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import { rewriteMessages, type LinkEvent } from '../../serial/recording'
import { fromFrame, MeshFramer, toFrame } from './MeshFramer'
import {
  EVERY_NODE,
  FROM_RADIO,
  payloadOn,
  PORT,
  POSITION,
  relayByteOf,
  surveyText,
  TO_RADIO,
  type FromRadio,
  type MeshPacket,
  type MeshPosition,
  type ToRadio,
} from './meshMessages'
import { isPublicKey } from './MeshNode'
import { heardBefore, precisionOf, whereabouts } from './MeshReceiver'
import { decode, encode } from './protobuf'

const PRIVATE_LOG_LINE = /key|psk|passw|secret|ssid|msg=|[^\t -~]/i

/**
 * A frame in words, for the monitor and the logs. Its bytes are never shown: the settings hold the keys of the
 * channels and the Wi-Fi password, and packets hold other people's messages.
 */
export function describeFrame({ direction, text }: RawLine): string {
  const message: (FromRadio & ToRadio) | null =
    direction === 'in' ? fromFrame(FROM_RADIO, text) : fromFrame(TO_RADIO, text)
  if (!message) {
    // oxlint-disable-next-line no-control-regex -- the firmware colours its log
    const line = text.replace(/\x1b\[[\d;]*m/g, '')
    return PRIVATE_LOG_LINE.test(line) ? `(${text.length} bytes)` : line
  }
  const { packet, myInfo, nodeInfo, config, channel, queueStatus, wantConfigId, configCompleteId } = message
  if (packet) return describePacket(packet)
  if (myInfo) return `my_info ${meshNodeId(myInfo.number ?? 0)}`
  if (nodeInfo) return `node_info ${meshNodeId(nodeInfo.number ?? 0)}`
  if (config?.lora) return `lora ${pairs(config.lora)}`
  if (channel) return `channel ${pairs({ index: channel.index ?? 0, role: channel.role ?? 0 })}`
  if (queueStatus) return `queue ${pairs(queueStatus)}`
  if (wantConfigId !== undefined) return `want_config ${wantConfigId}`
  if (configCompleteId !== undefined) return `config_complete ${configCompleteId}`
  return Object.keys(message)[0] ?? `(${text.length} bytes)`
}

function describePacket(packet: MeshPacket): string {
  const { from, decoded, channel, rxRssi, rxSnr, hopStart, hopLimit, viaMqtt } = packet
  const fields = pairs({
    from: from && meshNodeId(from),
    channel,
    port: decoded?.port ?? 'encrypted',
    rssi: rxRssi,
    snr: rxSnr,
    hops: `${hopLimit ?? 0}/${hopStart ?? 0}`,
    mqtt: viaMqtt,
  })
  return `packet ${fields} ${surveyText(packet)}`.trimEnd()
}

function pairs(fields: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(fields)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
    .join(' ')
}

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

  return links.map((events) =>
    rewriteMessages(events, new MeshFramer(FROM_RADIO), (text) => {
      const message = fromFrame(FROM_RADIO, text)
      return message ? toFrame(FROM_RADIO, redact(message)) : `(${text.length} bytes of text)\n`
    }),
  )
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
