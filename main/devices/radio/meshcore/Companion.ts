import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { airTimeMs, type Signal } from '../../../../common/radio/RadioModel'
import type { Dialogue } from '../../serial/Dialogue'
import { SEND_PATIENCE_MS, SENT, type SendResult } from '../RadioDriver'
import {
  bodyOf,
  COMMAND,
  CONTACT,
  DEVICE_INFO,
  DISCOVERY_PROTOCOL,
  KEY_BYTES,
  PACKET_STATS,
  positionIn,
  REPLY,
  SELF_INFO,
  STATS,
  textIn,
  TO_NODE,
  toFrame,
} from './frames'
import type { Advert } from './packets'

/** Opening the port restarts some boards, which then take several seconds to listen. */
const GREETING = { attempts: 5, waitMs: 2000 }
const APP_PROTOCOL = 3
const APP_START = Buffer.from('\0\0\0\0\0\0\0kagemap')
const POLL_MS = 300
/** A node waits for a busy channel to clear for up to 4 s. */
const LONGEST_WAIT_MS = 5000
/** The header and the length of the path. */
const PACKET_OVERHEAD_BYTES = 2

/** A node as it describes itself. Its Bluetooth PIN and its position are not read. */
export interface NodeSettings extends Signal {
  key: Buffer
  name: string
  model: string
  firmware: string
  codingRate: number
  /** Its protocol has discovery and statistics. */
  isRecent: boolean
}

/** Counted with the longer preamble, which newer firmware uses up to SF8. */
export function packetAirMs(node: NodeSettings, payloadBytes: number): number {
  return airTimeMs(
    { preambleSymbols: node.sf <= 8 ? 32 : 16, overheadBytes: PACKET_OVERHEAD_BYTES },
    node,
    payloadBytes,
  )
}

/** The commands of a node with the USB or Wi-Fi companion firmware. */
export class Companion {
  constructor(private readonly dialogue: Dialogue) {}

  async readSettings(): Promise<NodeSettings> {
    let device: Buffer | undefined
    for (let attempt = 0; attempt < GREETING.attempts && !device; attempt++) device = await this.query()
    const self = device && (await this.ask([REPLY.selfInfo], COMMAND.appStart, APP_START))
    if (!device || !self || self.length < SELF_INFO.name)
      throw userError('meshcore.notFound', { port: this.dialogue.link.path })
    return {
      key: self.subarray(SELF_INFO.key, SELF_INFO.key + KEY_BYTES),
      name: textIn(self, SELF_INFO.name),
      model: textIn(device, DEVICE_INFO.model, DEVICE_INFO.firmware),
      firmware: textIn(device, DEVICE_INFO.firmware, DEVICE_INFO.end),
      isRecent: (device[DEVICE_INFO.protocol] ?? 0) >= DISCOVERY_PROTOCOL,
      frequencyMhz: self.readUInt32LE(SELF_INFO.khz) / 1000,
      bandwidthKhz: self.readUInt32LE(SELF_INFO.bandwidthHz) / 1000,
      sf: self[SELF_INFO.sf]!,
      codingRate: self[SELF_INFO.codingRate]!,
      powerDbm: self.readInt8(SELF_INFO.power),
    }
  }

  /** The last advert of each node that it has stored. */
  async readContacts(): Promise<Advert[]> {
    const contacts: Advert[] = []
    const stopReading = this.dialogue.lines.add((frame) => {
      const body = bodyOf(frame)
      if (body?.[0] !== REPLY.contact || body.length < CONTACT.end) return
      contacts.push({
        key: body.subarray(CONTACT.key, CONTACT.key + KEY_BYTES),
        role: body[CONTACT.role]!,
        name: textIn(body, CONTACT.name, CONTACT.advertTime),
        time: body.readUInt32LE(CONTACT.advertTime),
        position: positionIn(body, CONTACT.position),
      })
    })
    try {
      let isDone = await this.ask([REPLY.contactsEnd, REPLY.error], COMMAND.getContacts)
      // Hundreds of contacts take longer than one wait.
      for (let count = 0; !isDone && count < contacts.length;) {
        count = contacts.length
        isDone = await this.dialogue.expect(replyIn([REPLY.contactsEnd]), GREETING.waitMs)
      }
      return contacts
    } finally {
      stopReading()
    }
  }

  /** Ends the link of a node that has hung or left the network. */
  async checkAlive(): Promise<boolean> {
    const { link } = this.dialogue
    if ((await this.query()) ?? (await this.query())) return true
    link.end(notice('mesh.silent', { port: link.path }))
    return false
  }

  /** The node's `ok` only means queued. A packet is sent once its count of direct packets has risen. */
  async transmit(
    node: NodeSettings,
    airMs: number,
    ...command: (number | Uint8Array)[]
  ): Promise<SendResult | undefined> {
    const before = node.isRecent ? await this.directSent() : undefined
    const reply = await this.ask([REPLY.ok, REPLY.error], ...command)
    if (!reply) return undefined
    if (reply[0] === REPLY.error)
      return { outcome: 'failed', problem: notice('meshcore.refused', { code: reply[1] ?? 0 }) }
    const deadline = performance.now() + airMs + LONGEST_WAIT_MS
    for (let waitMs = airMs; before !== undefined && performance.now() < deadline; waitMs = POLL_MS) {
      await this.dialogue.pause(waitMs)
      if (((await this.directSent()) ?? 0) > before) return SENT
    }
    return { outcome: 'queued', problem: notice('mesh.onlyQueued') }
  }

  private async directSent(): Promise<number | undefined> {
    const stats = await this.ask([REPLY.stats, REPLY.error], COMMAND.getStats, PACKET_STATS)
    return stats && stats.length >= STATS.end ? stats.readUInt32LE(STATS.directSent) : undefined
  }

  private query(): Promise<Buffer | undefined> {
    return this.dialogue.ask(
      toFrame(TO_NODE, COMMAND.deviceQuery, APP_PROTOCOL),
      replyIn([REPLY.deviceInfo]),
      GREETING.waitMs,
    )
  }

  private ask(replies: number[], ...command: (number | Uint8Array)[]): Promise<Buffer | undefined> {
    return this.dialogue.ask(toFrame(TO_NODE, ...command), replyIn(replies), SEND_PATIENCE_MS)
  }
}

function replyIn(codes: number[]): (frame: string) => Buffer | undefined {
  return (frame) => {
    const body = bodyOf(frame)
    return body && codes.includes(body[0]!) ? body : undefined
  }
}
