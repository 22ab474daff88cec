import { hexId } from '../../../../common/radio/RadioProfile'
import type { Burst } from '../emulation'
import type { Es920lrSettings } from './es920lrSettings'

/** A packet on the air. `bw` and `channel` are the module's codes. */
export type Frame = Burst & Record<'bw' | 'channel' | 'panid' | 'srcid' | 'dstid', number>

export const FIRMWARE = 'VER 1.12'
export const MODE_PROMPT = '\r\nSelect Mode [1.terminal or 2.processor]\r\n'
export const TERMINAL_PROMPT = `\r\n${'\b'.repeat(20)}${' '.repeat(20)}${'\b'.repeat(20)}LORA > `
export const TERMINAL_BANNER = '\r\n ----- operation mode is ready ----- \r\n'

/** What terminal mode prints for each reply to a send. */
export const SEND_PROSE = {
  OK: '',
  'NG 100': 'send data length too long\r\n',
  'NG 101': 'send failed bacause now sending packet\r\n',
  'NG 102': 'carrier sense failed\r\n',
  'NG 103': 'Ack Timeout\r\n',
}

export function frameInfo({ panid, srcid, dstid, payload }: Frame): string {
  const ids = `panid = ${hexId(panid)}, srcid = ${hexId(srcid)}, dstid = ${hexId(dstid)}`
  return `data info[${ids}, length = ${hexId(payload.length).slice(2)}]\r\n`
}

/** A message of processor mode in operation, in ASCII or BINARY format. */
export function framed(text: string, { format }: Es920lrSettings): string {
  return format === 1 ? `${text}\r\n` : String.fromCharCode(text.length) + text
}

export function receivedText(
  frame: Frame,
  rssi: number,
  settings: Es920lrSettings,
  terminal: boolean,
): string {
  const [pan, source] = [hexId(frame.panid), hexId(frame.srcid)]
  const fields = (level: string, ids: string) =>
    (settings.rssi === 1 ? level : '') + (settings.rcvid === 1 ? ids : '')
  if (!terminal) return framed(fields(hexId(rssi & 0xffff), pan + source) + frame.payload, settings)
  const named = fields(`RSSI(${rssi}dBm):`, `PAN ID(${pan}):Src ID(${source}):`)
  return `--> receive ${frameInfo(frame)}${named}Receive Data(${frame.payload})\r\n`
}
