import type { RawLine } from '../../../../common/radio/devices'
import { meshNodeId } from '../../../../common/radio/RadioProfile'
import { fromFrame } from './MeshFramer'
import {
  FROM_RADIO,
  surveyText,
  TO_RADIO,
  type FromRadio,
  type MeshPacket,
  type ToRadio,
} from './meshMessages'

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
