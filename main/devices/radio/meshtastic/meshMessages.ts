import { parseBeacon } from '../../../../common/radio/beacon'
import type { Decoded } from './protobuf'

// Field numbers of Meshtastic's client protocol. No message that changes a setting is listed, so none can be sent.

export const PORT = { position: 3, nodeInfo: 4, routing: 5, storeAndForward: 65, rangeTest: 66, private: 256 }
export const EVERY_NODE = 0xffff_ffff
export const DUTY_CYCLE_ERROR = 9
/** The rebroadcast mode in which a node drops packets on the private and range test ports, even for its host. */
export const CORE_PORTS_ONLY = 5
/** As `wantConfigId`, it leaves out the records of other nodes. */
export const OWN_SETTINGS_ONLY = 69_420

export const POSITION = {
  latitudeI: [1, 'sfixed32'],
  longitudeI: [2, 'sfixed32'],
  locationSource: [5, 'uint32'],
  precisionBits: [23, 'uint32'],
} as const

export const USER = { longName: [2, 'string'] } as const

export const ROUTING = { errorReason: [3, 'uint32'] } as const

const MESH_PACKET = {
  from: [1, 'fixed32'],
  to: [2, 'fixed32'],
  channel: [3, 'uint32'],
  decoded: [
    4,
    { port: [1, 'uint32'], payload: [2, 'bytes'], requestId: [6, 'fixed32'], bitfield: [9, 'uint32'] },
  ],
  id: [6, 'fixed32'],
  rxTime: [7, 'fixed32'],
  rxSnr: [8, 'float'],
  hopLimit: [9, 'uint32'],
  rxRssi: [12, 'int32'],
  viaMqtt: [14, 'bool'],
  hopStart: [15, 'uint32'],
  relayNode: [19, 'uint32'],
  transport: [21, 'uint32'],
} as const

const LORA_CONFIG = {
  usePreset: [1, 'bool'],
  preset: [2, 'uint32'],
  bandwidth: [3, 'uint32'],
  sf: [4, 'uint32'],
  codingRate: [5, 'uint32'],
  offsetMhz: [6, 'float'],
  region: [7, 'uint32'],
  txEnabled: [9, 'bool'],
  txPower: [10, 'int32'],
  slot: [11, 'uint32'],
  overrideMhz: [14, 'float'],
} as const

export const FROM_RADIO = {
  packet: [2, MESH_PACKET],
  myInfo: [3, { number: [1, 'uint32'] }],
  nodeInfo: [4, { number: [1, 'uint32'], user: [2, USER], position: [3, POSITION] }],
  config: [5, { device: [1, { rebroadcastMode: [6, 'uint32'] }], lora: [6, LORA_CONFIG] }],
  configCompleteId: [7, 'uint32'],
  rebooted: [8, 'bool'],
  channel: [
    10,
    { index: [1, 'int32'], settings: [2, { psk: [2, 'bytes'], name: [3, 'string'] }], role: [3, 'uint32'] },
  ],
  queueStatus: [
    11,
    { result: [1, 'int32'], free: [2, 'uint32'], size: [3, 'uint32'], packetId: [4, 'uint32'] },
  ],
  metadata: [13, { firmware: [1, 'string'] }],
} as const

export const TO_RADIO = {
  packet: [1, MESH_PACKET],
  wantConfigId: [3, 'uint32'],
  disconnect: [4, 'bool'],
  heartbeat: [7, {}],
} as const

export type FromRadio = Decoded<typeof FROM_RADIO>
export type ToRadio = Decoded<typeof TO_RADIO>
export type MeshPacket = Decoded<typeof MESH_PACKET>
export type MeshPosition = Decoded<typeof POSITION>
export type LoraConfig = Decoded<typeof LORA_CONFIG>

/** How `relayNode` names the node that put a packet on the air. Zero is kept for firmware that does not say. */
export const relayByteOf = (number: number) => number & 0xff || 0xff

/** Empty where the packet is for another port, or is encrypted with a key that the node lacks. */
export function payloadOn({ decoded }: MeshPacket, port: number): Uint8Array {
  return (decoded?.port === port && decoded.payload) || new Uint8Array()
}

/** The text of a Kagemap beacon or of the range test. Anything else is other people's traffic, and is never kept. */
export function surveyText(packet: MeshPacket): string {
  const text = (port: number) => Buffer.from(payloadOn(packet, port)).toString('latin1')
  if (parseBeacon(text(PORT.private))) return text(PORT.private)
  return /^seq \d{1,9}$/.test(text(PORT.rangeTest)) ? text(PORT.rangeTest) : ''
}
