import { createHash, createPrivateKey, createPublicKey, sign, type KeyObject } from 'node:crypto'
import type { LatLon } from '../../../../common/geo/LatLon'
import { EmulatedRadio, SIMULATED_FIRMWARE, type Antenna } from '../emulation'
import {
  bodyOf,
  COMMAND,
  CompanionFramer,
  CONTACT,
  DEVICE_INFO,
  FROM_NODE,
  KEY_BYTES,
  PACKET_STATS,
  positionBytes,
  REPLY,
  SELF_INFO,
  STATS,
  TO_NODE,
  toFrame,
} from './frames'
import { ADVERT, headerOf, ROUTE, TYPE } from './packets'

/** What comes before the 32 bytes of an Ed25519 private key in PKCS #8. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex')
const UNSUPPORTED = 1
const TURN_MS = 100

/** A node of the simulated mesh. Its key follows from its name. */
export class Identity {
  readonly key: Buffer
  private readonly secret: KeyObject

  constructor(
    readonly name: string,
    readonly role: number,
    public place: LatLon | null,
  ) {
    const seed = createHash('sha256').update(name).digest()
    this.secret = createPrivateKey({ key: Buffer.concat([PKCS8_PREFIX, seed]), format: 'der', type: 'pkcs8' })
    this.key = createPublicKey(this.secret).export({ format: 'der', type: 'spki' }).subarray(-KEY_BYTES)
  }

  /** The payload of a signed advert. */
  advert(time: number): Buffer {
    const head = Buffer.concat([this.key], ADVERT.signature)
    head.writeUInt32LE(time, ADVERT.time)
    const flags = this.role | ADVERT.hasName | (this.place ? ADVERT.hasPosition : 0)
    const data = Buffer.concat([
      Buffer.of(flags),
      this.place ? positionBytes(this.place) : Buffer.of(),
      Buffer.from(this.name),
    ])
    return Buffer.concat([head, sign(null, Buffer.concat([head, data]), this.secret), data])
  }
}

/** A packet as it is on the air, on a route that has no transport codes. */
export function packetOf(route: number, type: number, payload: Buffer, path: Buffer[] = []): Buffer {
  const pathByte = (((path[0]?.length ?? 1) - 1) << 6) | path.length
  return Buffer.concat([Buffer.of(headerOf(route, type), pathByte), ...path, payload])
}

/** A companion node's serial interface at byte level. It takes no settings, and adds no contacts. */
export class CompanionEmulator extends EmulatedRadio<Buffer> {
  readonly baudRate = 115_200
  protocol = 13
  radio = { frequencyMhz: 920.8, bandwidthKhz: 125, sf: 9, powerDbm: 13 }
  private on = false
  private framer = new CompanionFramer(TO_NODE)
  private directSent = 0

  constructor(
    readonly self: Identity,
    private readonly contacts: Identity[],
    air: Antenna<Buffer>,
    speed?: number,
  ) {
    super(air, speed)
  }

  override halt(): void {
    super.halt()
    this.on = false
    this.framer = new CompanionFramer(TO_NODE)
  }

  input(bytes: string): void {
    if (!this.on) return
    for (const body of this.framer.push(Buffer.from(bytes, 'latin1')).map(bodyOf)) if (body) this.obey(body)
  }

  hear(packet: Buffer, rssi: number, snr: number): boolean {
    if (this.on) this.say(REPLY.reception, Math.round(4 * snr), rssi, packet)
    return this.on
  }

  protected booted(): void {
    this.on = true
    this.directSent = 0
  }

  private obey(body: Buffer): void {
    const [code, argument] = body
    if (code === COMMAND.deviceQuery) this.say(this.deviceInfo())
    else if (code === COMMAND.appStart) this.say(this.selfInfo(), Buffer.from(this.self.name))
    else if (code === COMMAND.getContacts) {
      this.say(REPLY.contactsStart, Buffer.of(this.contacts.length, 0, 0, 0))
      for (const contact of this.contacts) this.say(contactFrame(contact))
      this.say(REPLY.contactsEnd, Buffer.alloc(4))
    } else if (code === COMMAND.getStats && argument === PACKET_STATS) {
      const stats = Buffer.concat([Buffer.of(REPLY.stats, PACKET_STATS)], STATS.end)
      stats.writeUInt32LE(this.directSent, STATS.directSent)
      this.say(stats)
    } else if (code === COMMAND.sendControl) this.enqueue(TYPE.control, body.subarray(1))
    else if (code === COMMAND.sendRaw && argument === 0) this.enqueue(TYPE.raw, body.subarray(2))
    else this.say(REPLY.error, UNSUPPORTED)
  }

  private enqueue(type: number, payload: Buffer): void {
    const takeTurn = () => {
      if (this.air.isBusy()) return this.after(TURN_MS, takeTurn)
      this.directSent++
      this.air.carry(packetOf(ROUTE.direct, type, payload))
    }
    this.say(REPLY.ok)
    this.after(TURN_MS, takeTurn)
  }

  private deviceInfo(): Buffer {
    const info = Buffer.concat([Buffer.of(REPLY.deviceInfo, this.protocol)], DEVICE_INFO.end)
    info.writeUInt32LE(123_456, DEVICE_INFO.pin)
    info.write(SIMULATED_FIRMWARE, DEVICE_INFO.firmware)
    return info
  }

  private selfInfo(): Buffer {
    const { frequencyMhz, bandwidthKhz, sf, powerDbm } = this.radio
    const info = Buffer.concat(
      [
        Buffer.of(REPLY.selfInfo, this.self.role, powerDbm, 22),
        this.self.key,
        positionBytes(this.self.place),
      ],
      SELF_INFO.name,
    )
    info.writeUInt32LE(Math.round(1000 * frequencyMhz), SELF_INFO.khz)
    info.writeUInt32LE(1000 * bandwidthKhz, SELF_INFO.bandwidthHz)
    info.set([sf, 5], SELF_INFO.sf)
    return info
  }

  private say(...parts: (number | Uint8Array)[]): void {
    this.output.emit(toFrame(FROM_NODE, ...parts))
  }
}

function contactFrame({ key, role, name, place }: Identity): Buffer {
  const frame = Buffer.concat([Buffer.of(REPLY.contact), key, Buffer.of(role)], CONTACT.end)
  frame.write(name, CONTACT.name, CONTACT.advertTime - CONTACT.name - 1)
  frame.set(positionBytes(place), CONTACT.position)
  return frame
}
