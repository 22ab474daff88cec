import type { LatLon } from '../../../../common/geo/LatLon'
import { EmulatedRadio, SIMULATED_FIRMWARE, type Antenna } from '../emulation'
import { fromFrame, MeshFramer, toFrame } from './MeshFramer'
import {
  DUTY_CYCLE_ERROR,
  FROM_RADIO,
  OWN_SETTINGS_ONLY,
  PORT,
  relayByteOf,
  ROUTING,
  TO_RADIO,
  type FromRadio,
  type LoraConfig,
  type MeshPacket,
  type MeshPosition,
} from './meshMessages'
import { encode } from './protobuf'

const QUEUE_SIZE = 16
const KEPT_FOR_THE_HOST = 8
/** How long a packet waits in the queue, and how much longer each time that the channel is busy. */
const TURN_MS = 200

export interface EmulatedNode {
  number: number
  name: string
  place?: LatLon
}

export function exactPosition({ lat, lon }: LatLon): MeshPosition {
  return { latitudeI: Math.round(lat * 1e7), longitudeI: Math.round(lon * 1e7), precisionBits: 32 }
}

/** A Meshtastic node's client interface at byte level. It relays nothing, and takes no settings. */
export class MeshtasticEmulator extends EmulatedRadio<MeshPacket> {
  readonly baudRate = 115_200
  firmware = SIMULATED_FIRMWARE
  /** MediumFast in Japan. */
  lora: LoraConfig = { usePreset: true, preset: 4, region: 5, txEnabled: true, txPower: 13 }
  channels = [
    { psk: Uint8Array.of(1), name: '' },
    { psk: Buffer.from('simulated secret'), name: 'Survey' },
  ]
  rebroadcastMode = 0
  /** How many of the next sends it refuses for the duty cycle. */
  dutyRefusals = 0
  private state: 'off' | 'alone' | 'connected' = 'off'
  private framer = new MeshFramer(TO_RADIO)
  private queue: MeshPacket[] = []
  private backlog: MeshPacket[] = []

  constructor(
    readonly self: EmulatedNode,
    private readonly known: EmulatedNode[],
    air: Antenna<MeshPacket>,
    speed?: number,
  ) {
    super(air, speed)
  }

  override halt(): void {
    super.halt()
    this.state = 'off'
    this.framer = new MeshFramer(TO_RADIO)
    this.queue = []
    this.backlog = []
  }

  protected booted(): void {
    this.state = 'alone'
    this.output.emit('INFO  | ??:??:?? 0 Booting a simulated node\r\n')
    this.say({ rebooted: true })
  }

  input(bytes: string): void {
    if (this.state === 'off') return
    for (const frame of this.framer.push(Buffer.from(bytes, 'latin1'))) {
      const { wantConfigId, packet, heartbeat, disconnect } = fromFrame(TO_RADIO, frame) ?? {}
      if (wantConfigId !== undefined) this.introduce(wantConfigId)
      else if (disconnect) this.state = 'alone'
      else if (heartbeat) this.tellQueue()
      else if (packet) this.enqueue(packet)
    }
  }

  /** Passes a packet to the host, or keeps it for the next one. Tells whether a host got it now. */
  hear(packet: MeshPacket): boolean {
    const stamped = { rxTime: Math.floor(Date.now() / 1000), ...packet }
    if (this.state === 'connected') this.say({ packet: stamped })
    else if (this.state === 'alone') this.backlog = [...this.backlog, stamped].slice(-KEPT_FOR_THE_HOST)
    return this.state === 'connected'
  }

  private introduce(id: number): void {
    const others = id === OWN_SETTINGS_ONLY ? [] : this.known.filter((node) => node !== this.self)
    this.say({ myInfo: { number: this.self.number } })
    this.say({ metadata: { firmware: this.firmware } })
    for (const { number, name, place } of [this.self, ...others]) {
      this.say({ nodeInfo: { number, user: { longName: name }, position: place && exactPosition(place) } })
    }
    this.channels.forEach((settings, index) =>
      this.say({ channel: { index, settings, role: index === 0 ? 1 : 2 } }),
    )
    this.say({ config: { device: { rebroadcastMode: this.rebroadcastMode } } })
    this.say({ config: { lora: this.lora } })
    this.say({ configCompleteId: id })
    this.state = 'connected'
    for (const packet of this.backlog.splice(0)) this.say({ packet })
  }

  private enqueue(packet: MeshPacket): void {
    const { number } = this.self
    if (this.dutyRefusals > 0 && this.dutyRefusals-- > 0) {
      this.tellQueue(packet.id)
      const payload = encode(ROUTING, { errorReason: DUTY_CYCLE_ERROR })
      return this.say({
        packet: { from: number, to: number, decoded: { port: PORT.routing, payload, requestId: packet.id } },
      })
    }
    if (this.queue.length === QUEUE_SIZE) return this.tellQueue(packet.id, 32)
    const sent = {
      ...packet,
      from: number,
      hopStart: packet.hopLimit,
      relayNode: relayByteOf(number),
      decoded: { ...packet.decoded, bitfield: 0 },
    }
    if (this.queue.push(sent) === 1) this.takeTurn()
    this.tellQueue(packet.id)
  }

  private takeTurn(): void {
    this.after(TURN_MS, () => {
      if (!this.air.isBusy()) this.air.carry(this.queue.shift()!)
      if (this.queue.length > 0) this.takeTurn()
    })
  }

  private tellQueue(packetId?: number, result?: number): void {
    this.say({ queueStatus: { result, free: QUEUE_SIZE - this.queue.length, size: QUEUE_SIZE, packetId } })
  }

  private say(message: FromRadio): void {
    this.output.emit(toFrame(FROM_RADIO, message))
  }
}
