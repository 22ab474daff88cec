import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { showBytes } from '../../../../common/radio/devices'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import type { Dialogue, Reader } from '../../serial/Dialogue'
import { LineFramer } from '../../serial/LineFramer'
import { modulePair } from '../emulation'
import {
  greet,
  isOlderThan,
  order,
  SEND_PATIENCE_MS,
  SENT,
  type RadioDriver,
  type SendResult,
} from '../RadioDriver'
import { fromHex, plainName, radioPacket, toHex, type RadioPacket } from '../RadioPacket'
import { plainTiming } from '../schedule'
import { Rak3172Emulator } from './Rak3172Emulator'

const NAME = 'RAKwireless RAK3172'
const FRAMING = { preambleSymbols: 8, overheadBytes: 0 }
const TIMING = plainTiming(FRAMING, 50)
/** Earlier firmware takes a packet with `OK`, and never says `TXP2P DONE`. */
const FIRST_TO_CONFIRM = '4.0.2'
/** The position of each is its code. */
const BANDWIDTHS_KHZ = [125, 250, 500]
const CODING_RATE_4_5 = 0
/** 65535 would stop after one packet. */
const RECEIVE_FOR_EVER = 65_534
const REBOOT_MS = 2000

const isError = (line: string) => /^AT_[A-Z_]+$/.test(line)

/** The last line before `OK`, less the command's name, or the module's error. */
function replyTo(command: string): Reader<string | Notice> {
  let value = ''
  return (line) => {
    if (line === 'OK') return value
    if (isError(line)) return notice('radio.errorCode', { code: line })
    if (line !== '' && line !== command) value = line.replace(/^AT\+\w+=/, '')
    return undefined
  }
}

const demand = (dialogue: Dialogue, command: string) => order(dialogue, command, replyTo(command))

/** For a command that some firmware or mode refuses. Empty if it does, or is silent. */
async function attempt(dialogue: Dialogue, command: string): Promise<string> {
  const reply = await dialogue.ask(command, replyTo(command))
  return typeof reply === 'string' ? reply : ''
}

async function leaveLorawan(dialogue: Dialogue): Promise<void> {
  if ((await demand(dialogue, 'AT+NWM=?')) === '0') return
  // Its `OK` has no line end, and the module then restarts.
  dialogue.write('AT+NWM=0')
  await dialogue.pause(REBOOT_MS)
  await greet(dialogue, /OK$/, NAME)
  const found = await demand(dialogue, 'AT+NWM=?')
  if (found !== '0')
    throw userError('radio.notKept', { setting: 'NWM', wanted: '0', found: showBytes(found) })
  await attempt(dialogue, 'AT+PRECV=0')
}

/** The module writes settings to its flash, so they are left alone if they are already right. */
async function tune(
  dialogue: Dialogue,
  { frequencyMhz, sf, bandwidthKhz, powerDbm }: RadioProfile,
): Promise<void> {
  const settings = (bandwidth: number) =>
    [Math.round(frequencyMhz * 1e6), sf, bandwidth, CODING_RATE_4_5, FRAMING.preambleSymbols, powerDbm].join(
      ':',
    )
  // Every RUI3 takes the bandwidth in kHz. Later ones also take a code, and answer with that.
  const wanted = settings(bandwidthKhz)
  const read = async () => (await demand(dialogue, 'AT+P2P=?')).split(/[:,]/).slice(0, 6).join(':')
  const isWanted = (found: string) =>
    found === wanted || found === settings(BANDWIDTHS_KHZ.indexOf(bandwidthKhz))
  if (isWanted(await read())) return
  await demand(dialogue, `AT+P2P=${wanted}`)
  const found = await read()
  if (!isWanted(found)) throw userError('radio.notKept', { setting: 'P2P', wanted, found: showBytes(found) })
}

/** Reads `+EVT:RXP2P:rssi:snr:HEX`. */
function decodeRak3172Line(line: string): RadioPacket | null {
  const match = /^\+EVT:RXP2P:(-?\d{1,3}):(-?\d{1,3}):((?:[\dA-F]{2})*)$/i.exec(line.trimEnd())
  return match && radioPacket(Number(match[1]), fromHex(match[3]!), { snr: Number(match[2]) })
}

function readSendReply(line: string): SendResult | undefined {
  if (line.startsWith('+EVT:TXP2P DONE')) return SENT
  if (line === 'AT_BUSY_ERROR') return { outcome: 'busy', problem: notice('rak3172.busy') }
  return isError(line) ? { outcome: 'failed', problem: notice('radio.errorCode', { code: line }) } : undefined
}

/** RAK3172 with RUI3 firmware, point to point. */
export const rak3172Driver: RadioDriver = {
  model: {
    name: NAME,
    signal: { bandwidths: BANDWIDTHS_KHZ.map((khz) => ({ khz, highestSf: 12 })), powerDbm: [5, 22] },
    settings: ['region', 'baudRate'],
  },
  baudRate: 115_200,
  timing: TIMING,
  signs: /^(AT_[A-Z_]+\r|\+EVT:|RAKwireless|Current Work Mode)/m,
  framer: () => new LineFramer('\n'),
  packetLines: [/^(\+EVT:RXP2P:-?\d+:-?\d+:)(.*)()$/s],
  emulate: (air) => modulePair(air, (antenna, speed) => new Rak3172Emulator(antenna, speed)),

  async start({ dialogue, profile, role, onPacket, onIgnored }) {
    const restart = () => dialogue.link.end(notice('radio.restarted', { port: dialogue.link.path }))
    let tuned = false
    dialogue.intercept = (line) => {
      if (!line.startsWith('+EVT:RXP2P')) return false
      if (!tuned) return true
      const packet = decodeRak3172Line(line)
      if (packet) onPacket(packet)
      else if (line.includes('TIMEOUT')) restart()
      else onIgnored('unreadable')
      return true
    }

    await greet(dialogue, /OK$/, NAME)
    const firmware = plainName(await attempt(dialogue, 'AT+VER=?'))
    // Settings are refused while it receives. In LoRaWAN mode this fails, to no harm.
    await attempt(dialogue, 'AT+PRECV=0')
    await leaveLorawan(dialogue)
    await tune(dialogue, profile)
    if ((await attempt(dialogue, 'AT+ENCRY=?')) === '1') await demand(dialogue, 'AT+ENCRY=0')
    tuned = true
    if (role === 'receiver') await demand(dialogue, `AT+PRECV=${RECEIVE_FOR_EVER}`)
    dialogue.lines.add((line) => /Current Work Mode|RAKwireless/i.test(line) && restart())

    const confirms = !isOlderThan(firmware, FIRST_TO_CONFIRM)
    async function send(payload: string): Promise<SendResult | undefined> {
      const command = `AT+PSEND=${toHex(payload)}`
      if (confirms) return dialogue.ask(command, readSendReply, TIMING.sendMs(profile) + SEND_PATIENCE_MS)
      const taken = await dialogue.ask(command, (line) => line === 'OK' || readSendReply(line))
      if (taken !== true) return taken
      const problem = notice('rak3172.unconfirmed', { firmware, version: FIRST_TO_CONFIRM })
      return (await dialogue.expect(readSendReply, TIMING.airMs(profile))) ?? { outcome: 'queued', problem }
    }
    return { detail: `${NAME} ${firmware}`.trim(), send }
  },
}
