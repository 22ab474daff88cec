import type { LatLon } from '../../../../common/geo/LatLon'
import { meshNodeId, type RadioProfile } from '../../../../common/radio/RadioProfile'
import type { Air, EmulatedPair } from '../emulation'
import { EVERY_NODE, PORT, POSITION, surveyText, type MeshPacket } from './meshMessages'
import { exactPosition, MeshtasticEmulator, type EmulatedNode } from './MeshtasticEmulator'
import { encode } from './protobuf'

const FIRST_NODE = 0x5100_0001
const WALKER: EmulatedNode = { number: 0x5100_00aa, name: 'Walker' }
/** Out of range, and known only through others. */
const FAR_NODE = 0x5100_00ff
const SIGNAL = { sf: 9, bandwidthKhz: 250, powerDbm: 13 }
const EVERY_S = { beacon: 2, hearsay: 30 }
const HOP_LIMIT = 3

/**
 * Meshtastic on the simulated campus: fixed nodes on three roofs, and one that walks. The receiver is the walker,
 * or with `way` set to `station` the first fixed node. The transmitter is the other of those two.
 */
export class CampusMesh implements EmulatedPair {
  readonly transmitter: MeshtasticEmulator
  readonly receiver: MeshtasticEmulator
  private readonly fixed: EmulatedNode[]
  private second = 0
  private packetId = 0

  constructor(
    private readonly air: Air,
    private readonly way: RadioProfile['mesh'],
  ) {
    this.fixed = air.stations.map((station, index) => ({ ...station, number: FIRST_NODE + index }))
    const [sender, listener] = way === 'walk' ? [this.fixed[0]!, WALKER] : [WALKER, this.fixed[0]!]
    const isBusy = () => air.isBusy()
    this.transmitter = new MeshtasticEmulator(
      sender,
      this.fixed,
      { isBusy, carry: (packet) => this.carry(packet) },
      air.speed,
    )
    this.receiver = new MeshtasticEmulator(listener, this.fixed, { isBusy, carry: () => false }, air.speed)
  }

  sendBuiltIn(fix: LatLon): void {
    const second = this.second++
    if (this.way === 'walk') {
      this.fixed.forEach(({ number }, index) => {
        if ((second + index) % EVERY_S.beacon !== 0) return
        this.carry(this.packet(number, PORT.private, Buffer.from(this.air.nextBeacon(index)), 0), index)
      })
    } else if (second % EVERY_S.beacon === 0) {
      this.carry(this.packet(WALKER.number, PORT.position, encode(POSITION, exactPosition(fix)), HOP_LIMIT))
    }
    if (second % EVERY_S.hearsay === EVERY_S.hearsay - 1) {
      const route =
        second % (2 * EVERY_S.hearsay) < EVERY_S.hearsay ? { hopLimit: HOP_LIMIT - 1 } : { viaMqtt: true }
      this.receiver.hear({
        ...this.packet(FAR_NODE, 1, Buffer.from('Hello'), HOP_LIMIT),
        rxRssi: -70,
        rxSnr: 9,
        ...route,
      })
    }
  }

  private packet(from: number, port: number, payload: Uint8Array, hops: number): MeshPacket {
    return {
      from,
      to: EVERY_NODE,
      id: ++this.packetId,
      decoded: { port, payload, bitfield: 0 },
      hopLimit: hops,
      hopStart: hops,
    }
  }

  private carry(packet: MeshPacket, station?: number): boolean {
    const signal = { ...SIGNAL, payload: surveyText(packet) || meshNodeId(packet.from!) }
    return this.air.cross(
      signal,
      (rssi, snr) => this.receiver.hear({ ...packet, rxRssi: rssi, rxSnr: snr, transport: 1 }),
      station,
    )
  }
}
