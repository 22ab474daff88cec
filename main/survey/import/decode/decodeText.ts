import { isAscii, isUtf8 } from 'node:buffer'
import { userError } from '../../../../common/messages/UserError'

const HEAD_BYTES = 65_536
export const NMEA_FIX = /\$[A-Z]{2}(GGA|RMC|GLL|GNS),/
const EAST_ASIAN = ['shift_jis', 'euc-jp', 'gbk', 'big5', 'euc-kr']
const HEADER_WORDS = /緯度|纬度|위도|時刻|日時|时间|受信/

/** The text of a file in whichever encoding its bytes fit, with `\n` ending every line. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes, encodingOf(bytes))
  // GNSS receivers mix binary messages of their own with NMEA.
  if (isBinary(text) && !NMEA_FIX.test(text.slice(0, HEAD_BYTES))) throw userError('importing.binary')
  // Most Windows files need no copy: their `\r` goes with the spaces around a cell.
  return text.includes('\r') && /\r[^\r\n]/.test(text) ? text.replace(/\r\n?/g, '\n') : text
}

function decode(bytes: Uint8Array, encoding: string): string {
  // TextDecoder takes several times as long, and on Node 20 makes a copy of two bytes a character on the way.
  if (encoding === 'ascii')
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  const text = new TextDecoder(encoding).decode(bytes)
  return encoding === 'windows-1252' ? restorePunctuation(text) : text
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const unmarked = unmarkedUtf16(bytes.subarray(0, 2000))
  if (unmarked) return unmarked
  if (isAscii(bytes)) return 'ascii'
  if (isUtf8(bytes)) return 'utf-8'

  if (NMEA_FIX.test(Buffer.from(bytes.subarray(0, HEAD_BYTES)).toString('latin1'))) return 'windows-1252'

  const start = bytes.findIndex((byte) => byte > 0x7f)
  const read = (encoding: string) =>
    new TextDecoder(encoding).decode(bytes.subarray(start, start + HEAD_BYTES))
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb
  if (marked || count(read('utf-8'), /[^\p{ASCII}\uFFFD]/gu) > 2 * count(read('utf-8'), /\uFFFD/g))
    return 'utf-8'
  const named = ['utf-8', ...EAST_ASIAN].find((encoding) => HEADER_WORDS.test(read(encoding)))
  if (named) return named
  // An accent before a letter also decodes as one kanji, so only a run of them is evidence of Japanese.
  const japanese = read('shift_jis')
  const isSound = 5 * count(japanese, /\uFFFD/g) <= count(japanese, /[^\p{ASCII}]/gu)
  return isSound && /[\u3041-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2}|[°′″−]/.test(japanese)
    ? 'shift_jis'
    : 'windows-1252'
}

/** Text that is mostly ASCII has a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | null {
  const zerosAt = (parity: number) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  if (Math.abs(even - odd) <= head.length / 4) return null
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** Some Node 20 releases decode Windows-1252 as Latin-1, which lacks its quotes and dashes. */
function restorePunctuation(text: string): string {
  return text.replace(/[\x91-\x97]/g, (character) => '‘’“”•–—'.charAt(character.charCodeAt(0) - 0x91))
}

/** Loggers pad with NUL and terminals leave escape codes, so neither counts. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 4096).replaceAll('\0', '').replaceAll('\x1b', '').replaceAll('\b', '')
  return count(head, /(?=\p{ASCII})[^\P{Cc}\s]/gu) > 4 + head.length / 20
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0
}
