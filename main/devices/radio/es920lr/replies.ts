import { notice, type Notice } from '../../../../common/messages/Notice'
import { radioPacket, type RadioPacket } from '../RadioPacket'

export const MODE_PROMPT = /Select Mode \[/
export const TERMINAL_PROMPT = /LORA > $/
export const OPERATION_BANNER = /operation mode is ready/

const NG_CODES = ['001', '002', '003', '004', '005', '006', '100', '101', '102', '103', '104', '105'] as const

/** Terminal mode says in prose what processor mode says with a code. "bacause" is the firmware's spelling. */
const PROSE: [RegExp, string][] = [
  [/send data length too (long|short)/i, '100'],
  [/send failed b[ae]cause now sending|send data failed/i, '101'],
  [/carrier sense failed/i, '102'],
  [/ack timeout/i, '103'],
  [/send failed/i, '104'],
]

/** `OK`, the three digits of an NG code, or undefined if the line is no reply. Junk from a reset may lead it. */
export function readReply(line: string): string | undefined {
  const match = /^[^ -~]*(?:OK|NG (\d{3}))$/.exec(line)
  return match ? (match[1] ?? 'OK') : PROSE.find(([prose]) => prose.test(line))?.[1]
}

export function explainNg(code: string): Notice {
  const known = NG_CODES.find((each) => each === code)
  return known ? notice(`es920lr.ng${known}`) : notice('radio.errorCode', { code: `NG ${code}` })
}

/** Whether the module was set to print the PAN and the source (`rcvid 1`), and the PAN if that is known. */
interface Es920lrLayout {
  ids: boolean
  panId?: number
}

const TERMINAL =
  /^RSSI\((-?\d+(?:\.\d+)?)dBm\):(?:PAN ID\([\dA-F]{4}\):Src ID\(([\dA-F]{4})\):)?Receive Data\((.*)\)$/s
const PROCESSOR = /^([\dA-F]{4})(.*)$/s
const PROCESSOR_WITH_IDS = /^([\dA-F]{4})([\dA-F]{4})([\dA-F]{4})(.*)$/s

/** A 16-bit two's complement number of whole dBm. */
const signed = (hex: string) => (parseInt(hex, 16) << 16) >> 16

/**
 * The packet on a line from a module with `rssi 1`, or null if there is none. Terminal output names its
 * fields. Processor output does not, and cannot be read without its layout.
 */
export function decodeEs920lrLine(line: string, layout: Es920lrLayout = { ids: true }): RadioPacket | null {
  const terminal = TERMINAL.exec(line)
  if (terminal) {
    const [, rssi, source, payload] = terminal
    return radioPacket(Number(rssi), payload!, { source: source ? parseInt(source, 16) : null })
  }
  if (!layout.ids) {
    const [, rssi, payload] = PROCESSOR.exec(line) ?? []
    return rssi ? radioPacket(signed(rssi), payload!) : null
  }
  const [, rssi, pan, source, payload] = PROCESSOR_WITH_IDS.exec(line) ?? []
  if (!rssi || (layout.panId !== undefined && parseInt(pan!, 16) !== layout.panId)) return null
  return radioPacket(signed(rssi), payload!, { source: parseInt(source!, 16) })
}
