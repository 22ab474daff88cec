import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { Dialogue } from '../../serial/Dialogue'
import { Framer } from '../../serial/LineFramer'
import { rewriteHeard } from '../../serial/recording'
import { modulePair } from '../emulation'
import type { DriverContext, Radio, RadioDriver } from '../RadioDriver'
import { radioPacket, toHex } from '../RadioPacket'
import { CONFIGURATION, E220Emulator, NORMAL, switchedTo, type Mode } from './E220Emulator'
import {
  CHOICES,
  EXTENSION,
  isInternational,
  OP,
  READABLE_REGISTERS,
  registersFor,
  REJECTION,
  TIMING,
} from './registers'

const NAME = 'E220-900T22S(JP)'
/** A command that follows another at once is garbled. */
const COMMAND_GAP_MS = 50
const REPLY_MS = 1000
/** For a receiver that is already running, or an emulator, to make the first question needless. */
const FIRST_LISTEN_MS = 600

/** The settings are in the module's flash, so one that comes back after a pulled cable still has them. */
class RunState {
  settings: 'unknown' | 'written' | 'takenAsFound' = 'unknown'
}

/** The values that the module answers with. Undefined if it is silent or rejects the command. */
async function command(
  dialogue: Dialogue,
  op: number,
  address: number,
  values: number[] | number,
): Promise<number[] | undefined> {
  const [count, sent] = typeof values === 'number' ? [values, []] : [values.length, values]
  const head = String.fromCharCode(OP.read, address, count)
  let heard = ''
  await dialogue.pause(COMMAND_GAP_MS)
  const reply = await dialogue.ask(
    String.fromCharCode(op, address, count, ...sent),
    (bytes) => {
      heard += bytes
      // Stray bytes may come first.
      const start = heard.indexOf(head) + head.length
      if (start < head.length) return heard.includes(REJECTION) ? null : undefined
      return heard.length < start + count ? undefined : heard.slice(start, start + count)
    },
    REPLY_MS,
  )
  return reply ? [...Buffer.from(reply, 'latin1')] : undefined
}

/** Always writes, since the key cannot be read. False if the module does not answer the first, harmless command. */
async function configure({ dialogue, profile }: DriverContext): Promise<boolean> {
  const port = dialogue.link.path
  const before = await command(dialogue, OP.read, 0, READABLE_REGISTERS)
  if (!before) return false
  if (isInternational(before)) throw userError('e220.international', { port })
  const [extension = 0] = (await command(dialogue, OP.read, EXTENSION.address, 1)) ?? []
  const plain = extension & EXTENSION.strict
  const wanted = registersFor(profile)
  const writes = [...(extension === plain ? [] : [[EXTENSION.address, plain]]), [0, ...wanted]]
  for (const [address, ...values] of writes) {
    if (!(await command(dialogue, OP.writeFlash, address!, values)))
      throw userError('e220.notWritten', { port })
  }
  const [expected, found] = [wanted, await command(dialogue, OP.read, 0, READABLE_REGISTERS)].map(
    (values = []) => toHex(String.fromCharCode(...values.slice(0, READABLE_REGISTERS))),
  )
  if (found !== expected)
    throw userError('radio.notKept', { setting: '00-05', wanted: expected!, found: found || '?' })
  return true
}

/**
 * Nothing shows which mode the switches select, and in mode 0 every byte that the module is given goes on the air.
 * So nothing is written to it until the user has said that it is in mode 3, and never a second time unasked.
 */
async function start(context: DriverContext): Promise<Radio> {
  const { dialogue, profile, role } = context
  const port = dialogue.link.path
  const state = context.runMemory.of(RunState)
  let mode: Mode | undefined
  let awaited: Mode | 'any' | undefined

  function see(shown: Mode): void {
    mode = shown
    if (awaited === shown || awaited === 'any') context.askUser(null)
  }

  async function haveSwitched(wanted: Mode, request: Notice): Promise<void> {
    // A receiver that hears beacons needs no setting up, and nobody may be there to answer.
    awaited = wanted === CONFIGURATION && role === 'receiver' ? 'any' : wanted
    if (mode !== wanted && !(awaited === 'any' && mode === NORMAL)) await context.confirm(request)
    awaited = undefined
  }

  let running = false
  dialogue.unterminated = FINISHED
  dialogue.intercept = (bytes) => {
    if (RECEPTION.test(bytes)) {
      if (role === 'receiver') {
        see(NORMAL)
        context.onPacket(radioPacket(bytes.charCodeAt(BEACON_BYTES) - 256, bytes.slice(0, BEACON_BYTES))!)
      }
      return true
    }
    const announced = [CONFIGURATION, NORMAL].find((each) => bytes.includes(switchedTo(each)))
    if (announced !== undefined) see(announced)
    if (running && announced === CONFIGURATION) {
      state.settings = 'unknown'
      dialogue.link.end(notice('radio.restarted', { port }))
    } else if (running && announced === undefined && role === 'receiver') context.onIgnored('unreadable')
    return false
  }

  if (state.settings === 'unknown') {
    await dialogue.expect(() => mode, FIRST_LISTEN_MS)
    for (
      let request = notice('e220.toConfiguration', { port });
      ;
      request = notice('e220.noAnswer', { port })
    ) {
      await haveSwitched(CONFIGURATION, request)
      if (mode === NORMAL && role === 'receiver') state.settings = 'takenAsFound'
      else if (await configure(context)) {
        await haveSwitched(NORMAL, notice('e220.toNormal', { port }))
        state.settings = 'written'
      }
      if (state.settings !== 'unknown') break
      mode = undefined
    }
  }
  if (state.settings === 'takenAsFound') context.warn(notice('e220.takenAsFound', { port }))
  running = true

  return {
    detail: NAME,
    async send(payload) {
      const isRejection = (bytes: string) => bytes.includes(REJECTION) || undefined
      return (await dialogue.ask(payload, isRejection, TIMING.airMs(profile)))
        ? { outcome: 'failed', problem: notice('e220.stillConfiguring', { port }) }
        : { outcome: 'queued', problem: notice('e220.unconfirmed') }
    },
  }
}

/** Beacons and the answers to Kagemap's own commands stay. Whatever else was received is other people's. */
function redact(heard: string): string {
  const answers = String.raw`\xC1\0\x06.{6}|\xC1\0\x08.{6}|\xC1\x09\x01.|\xFF{3}|\(simulated switches: mode \d\)`
  return heard.replace(
    new RegExp(`(${RECEPTION.source}|${answers})|.`, 'gs'),
    (_, kept?: string) => kept ?? '\0',
  )
}

/** The E220-900T22S(JP), whose mode is set by hand. */
export const e220Driver: RadioDriver = {
  model: { name: NAME, signal: CHOICES, settings: ['region'], queues: true, hint: notice('e220.hint') },
  // Configuration always runs at this rate, so the module is set to work at it too.
  baudRate: 9600,
  timing: TIMING,
  // Two rejections in a row, and nothing else.
  signs: /^\xFF{6}/,
  framer: () => new E220Framer(),
  redact: (links) => links.map((events) => rewriteHeard(events, redact)),
  start,
  emulate: (air) => modulePair(air, (antenna, speed) => new E220Emulator(antenna, speed)),
}

/** A beacon and its RSSI. A byte below 0x60 would be under −160 dBm, and is the start of something else. */
export const RECEPTION = /K[A-Z]{4}\d{6}[\x60-\xFF]/
/** Bytes that do not end as a beacon begins, and so are complete once the module pauses. */
const FINISHED = /^(?!.*K(?:[A-Z]{0,4}|[A-Z]{4}\d{1,6})$)./s

const LONGEST_PACKET = 201

/** The module marks no packet's start or end, so beacons are found by their shape. The bytes between come out too. */
export class E220Framer extends Framer {
  push(bytes: Buffer): string[] {
    const messages = (this.partial + bytes.toString('latin1')).split(new RegExp(`(${RECEPTION.source})`))
    this.partial = messages.pop()!
    if (this.partial.length > LONGEST_PACKET + BEACON_BYTES) {
      messages.push(this.partial.slice(0, -BEACON_BYTES))
      this.partial = this.partial.slice(-BEACON_BYTES)
    }
    return messages.filter(Boolean)
  }

  override afterStall(): string[] {
    return [this.flush()]
  }
}
