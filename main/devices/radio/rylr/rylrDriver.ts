import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { showBytes } from '../../../../common/radio/devices'
import type { Dialogue } from '../../serial/Dialogue'
import { LineFramer } from '../../serial/LineFramer'
import { modulePair } from '../emulation'
import {
  greet,
  order,
  SEND_PATIENCE_MS,
  SENT,
  type DriverContext,
  type Radio,
  type RadioDriver,
  type SendResult,
} from '../RadioDriver'
import { radioPacket, type RadioPacket } from '../RadioPacket'
import { plainTiming } from '../schedule'
import { RylrEmulator } from './RylrEmulator'
import { BANDWIDTH_CODES, MAX_PAYLOAD_BYTES, RYLR896, RYLR998, type Variant } from './variants'

const CODING_RATE_4_5 = 1
const BROADCAST = 0
const EXPLAINED_ERRORS = ['1', '2', '4', '5', '10', '13', '17'] as const

/** It is no reply, and can come at any time. */
const CORRUPT_PACKET = '+ERR=12'

/** `ok`, or why not. */
function readReply(line: string): 'ok' | Notice | undefined {
  if (line === '+OK') return 'ok'
  const code = /^\+ERR=(\d+)$/.exec(line)?.[1]
  if (code === undefined || line === CORRUPT_PACKET) return undefined
  const explained = EXPLAINED_ERRORS.find((each) => each === code)
  return explained ? notice(`rylr.error${explained}`) : notice('radio.errorCode', { code: line })
}

/** The module writes settings to its flash, so one that is already right is left alone. */
async function ensure(dialogue: Dialogue, name: string, wanted: string): Promise<void> {
  const port = dialogue.link.path
  const query = () =>
    dialogue.ask(`AT+${name}?`, (line) =>
      line.startsWith(`+${name}=`) ? line.slice(name.length + 2) : undefined,
    )
  const isWanted = (value?: string) => value?.split(',').map(Number).join() === wanted
  if (isWanted(await query())) return
  await order(dialogue, `AT+${name}=${wanted}`, readReply)
  const found = await query()
  if (found === undefined) throw userError('radio.noReply', { command: `AT+${name}?`, port })
  if (!isWanted(found)) throw userError('radio.notKept', { setting: name, wanted, found: showBytes(found) })
}

const timingOf = ({ framing }: Variant) => plainTiming(framing, 30)

async function start(
  variant: Variant,
  { dialogue, profile, role, onPacket, onIgnored }: DriverContext,
): Promise<Radio> {
  const decoder = new RylrDecoder()
  let tuned = false
  dialogue.intercept = (line) => {
    const packet = decoder.push(line)
    if (tuned && packet && packet !== 'more') onPacket(packet)
    if (tuned && !packet && (line === CORRUPT_PACKET || line.startsWith('+RCV='))) onIgnored('unreadable')
    return packet !== null
  }

  await greet(dialogue, /\+OK$/, variant.name)
  const parameters = [
    profile.sf,
    BANDWIDTH_CODES.get(profile.bandwidthKhz),
    CODING_RATE_4_5,
    variant.framing.preambleSymbols,
  ]
  await ensure(dialogue, 'BAND', String(Math.round(profile.frequencyMhz * 1e6)))
  // Before the network: the RYLR998 allows another preamble than 12 in network 18 only.
  await ensure(dialogue, 'PARAMETER', parameters.join())
  await ensure(dialogue, 'NETWORKID', String(profile.networkId))
  tuned = true
  await ensure(
    dialogue,
    'ADDRESS',
    String(role === 'transmitter' ? profile.transmitterId : profile.receiverId),
  )
  await ensure(dialogue, 'CRFOP', String(profile.powerDbm))
  dialogue.lines.add((line) => {
    if (line.endsWith('+READY')) dialogue.link.end(notice('radio.restarted', { port: dialogue.link.path }))
  })

  async function send(payload: string): Promise<SendResult | undefined> {
    const command = `AT+SEND=${BROADCAST},${payload.length},${payload}`
    const reply = await dialogue.ask(command, readReply, timingOf(variant).sendMs(profile) + SEND_PATIENCE_MS)
    return reply === 'ok' ? SENT : reply && { outcome: 'failed', problem: reply }
  }
  return { detail: variant.name, send }
}

function driverOf(variant: Variant): RadioDriver {
  const { name, signal, networks } = variant
  return {
    model: { name, signal, settings: ['region', 'networkId', 'transmitterId', 'receiverId', 'baudRate'] },
    baudRate: 115_200,
    timing: timingOf(variant),
    problem: ({ networkId }) =>
      networks.has(networkId)
        ? null
        : notice('rylr.badNetwork', { module: name, networkId, choices: networks.text }),
    signs: /^\+(OK\r|ERR=\d|RCV=\d|READY)/m,
    framer: () => new LineFramer('\r\n'),
    packetLines: [/^(\+RCV=\d+,\d+,)(.*?)((?:, ?-?\d{1,3}){2}|)$/s],
    start: (context) => start(variant, context),
    emulate: (air) => modulePair(air, (antenna, speed) => new RylrEmulator(variant, antenna, speed)),
  }
}

export const rylr896Driver = driverOf(RYLR896)
export const rylr998Driver = driverOf(RYLR998)

/** Reads `+RCV=addr,len,data,rssi,snr`. The data is cut by its length: it may hold commas and line ends. */
export class RylrDecoder {
  private held: string | null = null

  /** `more` if the packet goes on in the next line, and null if the line is no part of one. */
  push(line: string): RadioPacket | 'more' | null {
    const text = this.held === null || line.startsWith('+RCV=') ? line : `${this.held}\r\n${line}`
    this.held = null
    const head = /^\+RCV=(\d{1,5}),(\d{1,3}),/.exec(text)
    const length = Number(head?.[2])
    if (!head || length > MAX_PAYLOAD_BYTES) return null
    const body = text.slice(head[0].length)
    if (body.length + 2 <= length) {
      this.held = text
      return 'more'
    }
    const tail = /^, ?(-?\d{1,3}), ?(-?\d{1,3})$/.exec(body.slice(length))
    return (
      tail &&
      radioPacket(Number(tail[1]), body.slice(0, length), { snr: Number(tail[2]), source: Number(head[1]) })
    )
  }
}
