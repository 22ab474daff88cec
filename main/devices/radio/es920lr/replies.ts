import { notice, type Notice } from '../../../../common/messages/Notice'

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
