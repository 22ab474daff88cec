import { hexId } from '../../../../common/radio/RadioProfile'
import { BANDWIDTHS_KHZ, es920lrChannels } from './module'

interface Row {
  letter: string
  label: string
  factory: number
  range: [lowest: number, highest: number]
  radix: number
  show: (value: number) => string
}

export const BAUD_RATES = [9600, 19_200, 38_400, 57_600, 115_200, 230_400]

function decimal(
  letter: string,
  label: string,
  factory: number,
  range: Row['range'],
  show: Row['show'] = String,
): Row {
  return { letter, label, factory, range, radix: 10, show }
}
function hex(letter: string, label: string, factory: number, range: Row['range']): Row {
  return { letter, label, factory, range, radix: 16, show: hexId }
}
function choice(letter: string, label: string, factory: number, words: unknown[]): Row {
  return decimal(letter, label, factory, [1, words.length], (value) => String(words[value - 1]))
}

const ROWS = {
  node: choice('a', 'Node', 2, ['Coordinator', 'EndDevice']),
  bw: decimal('b', 'Band Width', 4, [3, 6], (code) => `${BANDWIDTHS_KHZ[code]}kHz`),
  sf: decimal('c', 'Spreading Factor', 7, [7, 12]),
  channel: decimal('d', 'Channel', 1, [1, 15]),
  panid: hex('e', 'PAN ID', 1, [1, 0xfffe]),
  ownid: hex('f', 'Own Node ID', 1, [0, 0xfffe]),
  dstid: hex('g', 'Destination ID', 0, [0, 0xffff]),
  ack: choice('l', 'Acknowledge', 1, ['ON', 'OFF']),
  retry: decimal('m', 'Retry count', 3, [0, 10]),
  transmode: choice('n', 'Transfer Mode', 1, ['Payload', 'Frame']),
  rcvid: choice('o', 'Receive Node ID information', 2, ['ON', 'OFF']),
  rssi: choice('p', 'RSSI information', 2, ['ON', 'OFF']),
  operation: choice('q', 'Config/Operation', 1, ['Configuration', 'Operation']),
  baudrate: choice('r', 'UART baudrate', 5, BAUD_RATES),
  sleep: choice('s', 'Sleep Mode', 1, ['No Sleep', 'Timer Wakeup', 'INT Wakeup']),
  sleeptime: decimal('t', 'Sleep Time', 50, [1, 864_000]),
  power: decimal('u', 'Output Power', 13, [-4, 13], (dbm) => `${dbm}dBm`),
  format: choice('A', 'Format', 1, ['ASCII', 'BINARY']),
  sendtime: decimal('B', 'Send Time', 0, [0, 86_400]),
}

export type SettingName = keyof typeof ROWS
/** Each as the number that its command takes. */
export type Es920lrSettings = Record<SettingName, number>

const NAMES = Object.keys(ROWS) as SettingName[]

export const FACTORY_SETTINGS = Object.fromEntries(
  NAMES.map((name) => [name, ROWS[name].factory]),
) as Es920lrSettings

export function settingNamed(word: string): SettingName | undefined {
  return NAMES.find((name) => name === word || ROWS[name].letter === word)
}

/** Changes `settings`, and tells whether the value was accepted. */
export function applySetting(settings: Es920lrSettings, name: SettingName, text: string): boolean {
  const { radix, range } = ROWS[name]
  const channels = () => es920lrChannels(BANDWIDTHS_KHZ[settings.bw]!).length
  const value = (radix === 16 ? /^[\dA-F]{1,4}$/i : /^-?\d+$/).test(text) ? parseInt(text, radix) : NaN
  const accepted = value >= range[0] && value <= (name === 'channel' ? channels() : range[1])
  if (accepted) settings[name] = value
  if (name === 'bw' && (!accepted || settings.channel > channels())) settings.channel = 1
  return accepted
}

/** What `show` prints. */
export function listing(settings: Es920lrSettings): string {
  const { sf, bw } = settings
  const rows = NAMES.map((name): [string, string] => [ROWS[name].label, ROWS[name].show(settings[name])])
  rows.splice(3, 0, ['Effective Bitrate', `${Math.ceil((sf * BANDWIDTHS_KHZ[bw]! * 800) / 2 ** sf)}bps`])
  rows.push(['Send Data', ''])
  const body = rows.map(([label, value]) => `\r\n  ${label.padEnd(28)}: ${value}`).join('')
  return `\r\n  configuration setting is below.\r\n  ${'-'.repeat(37)}${body}\r\n\r\n`
}
