import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import type { Dialogue, Reader } from '../../serial/Dialogue'
import { LineFramer } from '../../serial/LineFramer'
import { modulePair } from '../emulation'
import { greet, order, SEND_PATIENCE_MS, SENT, type RadioDriver, type SendResult } from '../RadioDriver'
import { fromHex, radioPacket, toHex, type RadioPacket } from '../RadioPacket'
import { plainTiming } from '../schedule'
import { WioE5Emulator } from './WioE5Emulator'

const NAME = 'Seeed Wio-E5'
const FRAMING = { preambleSymbols: 12, overheadBytes: 0 }
const TIMING = plainTiming(FRAMING, 120)
const RECEIVE_PREAMBLE_SYMBOLS = 15

/** The line that starts with `success`, or the module's error. */
function replyStarting(success: string): Reader<string | Notice> {
  return (line) => {
    const code = /^\+\w+: (ERROR\(-?\d+\))/.exec(line)?.[1]
    if (code) return notice('radio.errorCode', { code })
    return line.startsWith(success) ? line : undefined
  }
}

async function tune(dialogue: Dialogue, { frequencyMhz, sf, bandwidthKhz, powerDbm }: RadioProfile) {
  const values = [
    frequencyMhz,
    `SF${sf}`,
    bandwidthKhz,
    FRAMING.preambleSymbols,
    RECEIVE_PREAMBLE_SYMBOLS,
    powerDbm,
  ]
  const reply = await order(
    dialogue,
    `AT+TEST=RFCFG,${values.join()},ON,OFF,OFF`,
    replyStarting('+TEST: RFCFG'),
  )
  const found = reply.slice('+TEST: RFCFG'.length).trim()
  const fields = found.split(/, */)
  const wanted = [
    `F:${Math.round(frequencyMhz * 1e6)}`,
    `SF${sf}`,
    `BW${bandwidthKhz}K`,
    `POW:${powerDbm}dBm`,
  ]
  const missing = wanted.find((field) => !fields.includes(field))
  if (missing) throw userError('radio.notKept', { setting: 'RFCFG', wanted: missing, found })
}

/** Seeed Wio-E5 with its factory AT firmware, in TEST mode. */
export const wioE5Driver: RadioDriver = {
  model: {
    name: NAME,
    signal: { bandwidths: [125, 250, 500].map((khz) => ({ khz, highestSf: 12 })), powerDbm: [-1, 22] },
    settings: ['region', 'baudRate'],
  },
  baudRate: 9600,
  timing: TIMING,
  signs: /^\+(AT|INFO|MODE|TEST): /m,
  framer: () => new LineFramer('\n'),
  packetLines: [/^(\+TEST: RX "?)(.*?)("?)$/s],
  emulate: (air) => modulePair(air, (antenna, speed) => new WioE5Emulator(antenna, speed)),

  async start({ dialogue, profile, role, onPacket }) {
    await greet(dialogue, /\+AT: OK/, NAME)
    await order(dialogue, 'AT+MODE=TEST', replyStarting('+MODE: TEST'))
    // An earlier program may have left it receiving, or sending a carrier.
    await order(dialogue, 'AT+TEST=STOP', replyStarting('+TEST: STOP'))
    await tune(dialogue, profile)
    const decoder = new WioE5Decoder()
    dialogue.lines.add((line) => {
      const packet = decoder.push(line)
      if (packet) onPacket(packet)
    })
    const listen = async () =>
      role === 'receiver' && order(dialogue, 'AT+TEST=RXLRPKT', replyStarting('+TEST: RXLRPKT'))
    await listen()

    async function send(payload: string): Promise<SendResult | undefined> {
      const command = `AT+TEST=TXLRPKT,"${toHex(payload)}"`
      const timeoutMs = TIMING.sendMs(profile) + SEND_PATIENCE_MS
      const reply = await dialogue.ask(command, replyStarting('+TEST: TX DONE'), timeoutMs)
      await listen()
      return typeof reply === 'string' ? SENT : reply && { outcome: 'failed', problem: reply }
    }
    return { detail: NAME, send }
  },
}

/** Reads the two lines of a packet: `+TEST: LEN:2, RSSI:-87, SNR:9`, then `+TEST: RX "4869"`. */
export class WioE5Decoder {
  private signal: { rssi: number; snr: number } | null = null

  push(line: string): RadioPacket | null {
    const head = /^\+TEST: LEN: ?\d+, ?RSSI: ?(-?\d{1,3}), ?SNR: ?(-?\d{1,3})\s*$/.exec(line)
    if (head) this.signal = { rssi: Number(head[1]), snr: Number(head[2]) }
    const hex = /^\+TEST: RX "?([\dA-F ]*)"?$/i.exec(line.trimEnd())?.[1]
    const { signal } = this
    if (hex === undefined || !signal) return null
    this.signal = null
    return radioPacket(signal.rssi, fromHex(hex.replaceAll(' ', '')), { snr: signal.snr })
  }
}
