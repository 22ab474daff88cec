import { createContext, Script } from 'node:vm'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { showBytes } from '../../../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../../../common/radio/RadioProfile'
import { LineFramer } from '../../serial/LineFramer'
import { AtEmulator, modulePair, type TunedFrame } from '../emulation'
import type { RadioDriver } from '../RadioDriver'
import { radioPacket, type RadioPacket } from '../RadioPacket'

/** A pattern can backtrack for hours. Only a script can be cut short. */
const MATCH = { script: new Script('pattern.exec(line)'), timeoutMs: 1000 }

function numberIn(text: string | undefined): number | null {
  return text !== undefined && /^\s*[-+]?\d{1,15}(\.\d+)?\s*$/.test(text) ? Number(text) : null
}

/** Reads lines by a user's pattern: undefined for one that does not match, null for one with no usable RSSI. */
function patternDecoder(source: string): (line: string) => RadioPacket | null | undefined {
  // Lines hold a character a byte, so a pattern with Japanese in it must too.
  const scope = createContext({ pattern: new RegExp(Buffer.from(source).toString('latin1'), 'i'), line: '' })
  return (line) => {
    scope.line = line
    const match = MATCH.script.runInContext(scope, { timeout: MATCH.timeoutMs }) as RegExpExecArray | null
    if (!match) return undefined
    const groups: Partial<Record<string, string>> = match.groups ?? { rssi: match[1] }
    const { rssi, snr, seq, payload = '' } = groups
    const counter = numberIn(seq)
    const extras = { snr: numberIn(snr), seq: Number.isInteger(counter) && counter! >= 0 ? counter : null }
    return radioPacket(numberIn(rssi) ?? NaN, payload, extras)
  }
}

function patternProblem(pattern: string): Notice | null {
  try {
    RegExp(pattern)
  } catch (error) {
    return notice('profile.badPattern', { detail: (error as Error).message })
  }
  // The empty alternative always matches, which shows the pattern's groups.
  const { length, groups } = new RegExp(`|${pattern}`).exec('')!
  return (groups ? 'rssi' in groups : length > 1) ? null : notice('profile.patternNeedsGroup')
}

/** A home-made receiver, whose lines the default pattern reads. */
class SketchEmulator extends AtEmulator {
  readonly baudRate = 115_200

  frameOf(payload: string): TunedFrame {
    return { ...DEFAULT_PROFILE, tuning: '', payload }
  }

  protected booted(): void {
    this.state = 'receiving'
  }

  protected print({ payload }: TunedFrame, rssi: number): void {
    this.say(`Received '${payload}' with RSSI ${rssi}`)
  }

  protected obey(): void {}
}

/** Any device that prints an RSSI on a line. Nothing is ever written to it. */
export const patternDriver: RadioDriver = {
  model: {
    name: notice('profile.patternDriver'),
    signal: 'unknown',
    settings: ['pattern', 'baudRate'],
    receiveOnly: true,
  },
  baudRate: 115_200,
  problem: ({ pattern }) => patternProblem(pattern),
  framer: () => new LineFramer('\n'),
  emulate: (air) => modulePair(air, (antenna, speed) => new SketchEmulator(antenna, speed)),

  async start({ dialogue, profile, onPacket, warn }) {
    const decode = patternDecoder(profile.pattern)
    dialogue.lines.add((line) => {
      let packet
      try {
        packet = decode(line)
      } catch {
        return warn(notice('radio.slowPattern'))
      }
      if (packet === undefined) return
      warn(packet ? null : notice('radio.notAnRssi', { line: showBytes(line).slice(0, 80) }))
      if (packet) onPacket(packet)
    })
    return { detail: profile.pattern, send: () => Promise.reject(userError('schedule.receiveOnly')) }
  },
}
