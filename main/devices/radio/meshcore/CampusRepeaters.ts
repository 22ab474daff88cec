import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { Air, EmulatedPair } from '../emulation'
import { CompanionEmulator, Identity, packetOf } from './CompanionEmulator'
import { RATE_LIMIT } from './Discovery'
import { ANSWER, CONTROL, headerOf, idOf, ROLE, ROUTE, TYPE } from './packets'

const EVERY_S = { message: 2, advert: 60 }
const MESSAGE = Buffer.alloc(19, 0x5a)

/**
 * MeshCore on the simulated campus: repeaters on three roofs, a companion node that walks, and one at the station.
 * The walker has the first two repeaters among its contacts, and must learn of the third from an advert.
 */
export class CampusRepeaters implements EmulatedPair {
  readonly transmitter: CompanionEmulator
  readonly receiver: CompanionEmulator
  private readonly repeaters: { identity: Identity; windowStart: number; requests: number }[]
  private second = 0

  constructor(private readonly air: Air) {
    this.repeaters = air.stations.map(({ name, place }) => ({
      identity: new Identity(name, ROLE.repeater, place),
      windowStart: -Infinity,
      requests: 0,
    }))
    const [fixed, walker] = [
      new Identity('Station', ROLE.companion, air.stations[0]!.place),
      new Identity('Walker', ROLE.companion, null),
    ]
    const contacts = [fixed, ...this.repeaters.slice(0, 2).map(({ identity }) => identity)]
    const isBusy = () => air.isBusy()
    const carry = (packet: Buffer) => this.toWalker(packet, 0, packet.toString('latin1', 2, 2 + BEACON_BYTES))
    this.transmitter = new CompanionEmulator(fixed, [], { isBusy, carry }, air.speed)
    this.receiver = new CompanionEmulator(
      walker,
      contacts,
      { isBusy, carry: (packet) => this.fromWalker(packet) },
      air.speed,
    )
  }

  /** A busy mesh. Every fifth message has hashes of one byte, which name nobody. */
  sendBuiltIn(): void {
    const second = this.second++
    this.repeaters.forEach(({ identity }, index) => {
      const turn = second + index
      if (turn % EVERY_S.advert === 10)
        this.toWalker(packetOf(ROUTE.direct, TYPE.advert, identity.advert(second)), index)
      else if (turn % EVERY_S.message === 1) {
        const hash = identity.key.subarray(0, turn % 5 === 0 ? 1 : 2)
        this.toWalker(packetOf(ROUTE.flood, TYPE.groupText, MESSAGE, [hash]), index)
      }
    })
  }

  private toWalker(
    packet: Buffer,
    station: number,
    payload = idOf(this.repeaters[station]!.identity.key),
  ): boolean {
    return this.air.cross(
      { ...this.receiver.radio, payload },
      (rssi, snr) => this.receiver.hear(packet, rssi, snr),
      station,
    )
  }

  private fromWalker(packet: Buffer): boolean {
    const request = packet.subarray(2)
    if (packet[0] !== headerOf(ROUTE.direct, TYPE.control) || (request[0]! & 0xf0) !== CONTROL.discover)
      return false
    this.repeaters.forEach((repeater, index) => {
      let snrThere = NaN
      const hear = (_: number, snr: number) => Number.isFinite((snrThere = snr))
      if (!this.air.cross({ ...this.receiver.radio, payload: 'request' }, hear, index)) return
      if (performance.now() >= repeater.windowStart + 1000 * RATE_LIMIT.windowS)
        Object.assign(repeater, { windowStart: performance.now(), requests: 0 })
      if (++repeater.requests > RATE_LIMIT.requests) return
      const head = Buffer.of(CONTROL.discovered | ROLE.repeater, Math.round(4 * snrThere))
      const answer = Buffer.concat(
        [head, request.subarray(ANSWER.tag, ANSWER.key), repeater.identity.key],
        ANSWER.end,
      )
      this.toWalker(packetOf(ROUTE.direct, TYPE.control, answer), index)
    })
    return true
  }
}
