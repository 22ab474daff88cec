import type { Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { SendOutcome } from '../../../common/radio/beacon'
import type { RawLine } from '../../../common/radio/devices'
import {
  SIGNAL_SETTINGS,
  type NodeReport,
  type RadioModel,
  type ScheduleCheck,
  type Signal,
} from '../../../common/radio/RadioModel'
import { radioProfileSchema, type RadioProfile, type RadioRole } from '../../../common/radio/RadioProfile'
import type { RssiKind, StatedStation } from '../../../common/survey/Survey'
import type { Dialogue, Reader } from '../serial/Dialogue'
import type { Framer } from '../serial/LineFramer'
import type { LinkEvent } from '../serial/recording'
import type { Air, EmulatedPair } from './emulation'
import type { FinishedRequest, IgnoredReason, RadioPacket } from './RadioPacket'
import type { Timing } from './schedule'

export interface SendResult {
  outcome: SendOutcome
  problem: Notice | null
}

export const SENT: SendResult = { outcome: 'sent', problem: null }

/** How long past its computed send time a module's answer is waited for. */
export const SEND_PATIENCE_MS = 2000

/** A module that is set up and listening. */
export interface Radio {
  /** Its model and firmware. */
  detail: string
  /** A radio that keeps its own settings reports them, and judges a schedule by them. */
  node?: NodeReport
  checkSchedule?(profile: RadioProfile): ScheduleCheck
  /** Tells the radio that the link is about to close. */
  leave?(): Promise<void>
  /** One at a time, with the next due in `intervalS`. Undefined if the module never answered. */
  send(payload: string, intervalS: number): Promise<SendResult | undefined>
}

/** What drivers keep beyond the end of a link. Each keeps one object, of a class of its own. */
export class Memory {
  private readonly kept = new Map<unknown, unknown>()

  of<Kept>(Kind: new () => Kept): Kept {
    if (!this.kept.has(Kind)) this.kept.set(Kind, new Kind())
    return this.kept.get(Kind) as Kept
  }
}

export interface DriverContext {
  dialogue: Dialogue
  profile: RadioProfile
  role: RadioRole
  /** Even a receiver that `asks` must transmit nothing. */
  listenOnly: boolean
  /** The first lasts as long as the program, and the second until the user stops. */
  portMemory: Memory
  runMemory: Memory
  onPacket: (packet: RadioPacket) => void
  onIgnored: (reason: IgnoredReason) => void
  /** News of a station that packets have named, which came without a packet of its own. */
  onStation: (station: StatedStation) => void
  onRequest: (request: FinishedRequest) => void
  /** Set-up cannot go on until the user does this. Null withdraws the request. */
  askUser: (request: Notice | null) => void
  /** The same, for what the device cannot show to be done. Resolves true when the user says so, and false if withdrawn. */
  confirm: (request: Notice) => Promise<boolean>
  /** Something is amiss, though the radio works. Null once it no longer is. */
  warn: (problem: Notice | null) => void
}

/** Everything that is peculiar to one make of radio. */
export interface RadioDriver {
  model: RadioModel
  /** Its factory rate. */
  baudRate: number
  /** Keeps DTR and RTS off, for boards that wire them to reset. */
  controlLinesOff?: true
  /** Only where the radio's documents or source say. */
  rssiKind?: RssiKind
  /** For a radio whose signal Kagemap sets. */
  timing?: Timing
  /** Why it cannot take a profile, beyond what its model rules out. */
  problem?(profile: RadioProfile): Notice | null
  /** Bytes that no other make sends, by which it is named when another driver has been chosen. */
  signs?: RegExp
  framer(): Framer
  /** A message as the monitor and the logs may show it, where that is not its bytes. */
  describe?(line: RawLine): string
  /** For a text protocol: its packets, in three groups, of which the doctor hides the second, the payload. */
  packetLines?: RegExp[]
  /** For a binary protocol: recorded links without their keys, positions and other people's messages. */
  redact?(links: LinkEvent[][], startedMs: number): LinkEvent[][]
  /** Sets the radio up without transmitting. To have that done again later, the driver ends the link. */
  start(context: DriverContext): Promise<Radio>
  /** Two factory-fresh radios for the simulated campus. */
  emulate(air: Air, profile: Pick<RadioProfile, 'mesh'>): EmulatedPair
}

const ATTEMPTS = 4

/** Says `AT` until the module agrees. It may still be starting, or have stray bytes before the first. */
export async function greet(dialogue: Dialogue, agreement: RegExp, module: string): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (await dialogue.ask('AT', (line) => agreement.test(line) || undefined, 1000)) return
  }
  throw userError('radio.notFound', { module, port: dialogue.link.path })
}

/** What `read` makes of the reply to a command. Throws if there is none, or `read` gives the reason for a refusal. */
export async function order(
  dialogue: Dialogue,
  command: string,
  read: Reader<string | Notice>,
): Promise<string> {
  const reply = await dialogue.ask(command, read)
  if (reply === undefined) throw userError('radio.noReply', { command, port: dialogue.link.path })
  if (typeof reply !== 'string') throw userError('radio.refused', { command, reason: reply })
  return reply
}

/** Whether the first version number in a firmware's name is before `version`. False if it has none. */
export function isOlderThan(firmware: string, version: string): boolean {
  const own = /\d+\.\d+\.\d+/.exec(firmware)?.[0]
  return own !== undefined && own.localeCompare(version, 'en', { numeric: true }) < 0
}

/** Those of a node's values that a profile can hold. */
export function soundSignal(stated: { [Setting in keyof Signal]?: number | null }): Partial<Signal> {
  const sound = SIGNAL_SETTINGS.filter(
    (name) => radioProfileSchema.shape[name].safeParse(stated[name] ?? null).success,
  )
  return Object.fromEntries(sound.map((name) => [name, stated[name]]))
}
