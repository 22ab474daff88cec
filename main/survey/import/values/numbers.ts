import { POWERS_OF_TEN } from '../../../../common/maths/statistics'
import { foldedText, MAX_VALUE_CHARACTERS, plainText } from './plainText'

const UNIT = /\s?[([]?(dbm?|[km]?hz)[)\]]?$/i
const DECIMAL = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i
/** Thousands separators. Tried last, so that a lone comma or point is always the decimal one. */
const GROUPED = /^([-+]?\d{1,3}(?:([,. '])\d{3})(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/

/** A number as programs write it, or NaN. This is the path that nearly every cell takes. */
export function parsePlainNumber(text: string): number {
  const value = parseDigits(text, 0, text.length)
  return Number.isNaN(value) ? parseSlowly(text) : value
}

/** A stretch of text that holds up to 15 digits, and at most a minus sign and a point besides. Otherwise NaN. */
export function parseDigits(text: string, from: number, to: number): number {
  const start = text.charCodeAt(from) === 0x2d ? from + 1 : from
  let digits = 0
  let point = -1
  for (let at = start; at < to; at++) {
    const code = text.charCodeAt(at)
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + (code - 0x30)
    else if (code === 0x2e && point < 0) point = at
    else return NaN
  }
  // Up to 15 digits are exact in a double, and so one division rounds as `Number` does.
  const count = to - start - (point < 0 ? 0 : 1)
  if (count <= 0 || count > 15) return NaN
  return (start > from ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : to - 1 - point]!
}

function parseSlowly(text: string): number {
  const value = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN
  return Number.isFinite(value) ? value : NaN
}

/** Also reads what people and spreadsheets write: `−98 dBm`, `-98,5`, `(98)`, `98-`. Otherwise NaN. */
export function parseNumber(cell: string): number {
  const plain = parsePlainNumber(cell)
  if (!Number.isNaN(plain) || cell === '' || cell.length > MAX_VALUE_CHARACTERS) return plain
  if (DECIMAL.test(cell)) return parsePlainNumber(cell.replace(',', '.'))
  const text = plainText(cell)
    .replace(/^'(.*?)'?$|^="(.*)"$/, '$1$2')
    .replace(UNIT, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$|^[-▲△] ?([\d.,]+)$/, '-$1$2$3')
  if (DECIMAL.test(text)) return parsePlainNumber(text.replace(',', '.'))
  const [, whole, , fraction = '0'] = GROUPED.exec(text) ?? []
  return whole === undefined ? NaN : Number(`${whole.replace(/[,. ']/g, '')}.${fraction}`)
}

/** Also reads the 16-bit hexadecimal that an ES920LR prints, such as `FFA9`. */
export function parseLevel(cell: string): number {
  const value = parseNumber(cell)
  return Number.isNaN(value) && /^(0x)?FF[\dA-F]{2}$/i.test(cell) ? parseInt(cell, 16) - 0x10000 : value
}

/** A whole number, in which a comma or a point can only separate thousands. */
export function parseCount(cell: string): number {
  const value = parseNumber(
    cell.length > 4 && /^\d{1,3}[,.](?!000$)\d{3}$/.test(cell) ? cell.replace(/[,.]/, '') : cell,
  )
  return Number.isInteger(value) ? value : NaN
}

/** 1 for yes, 0 for no, and NaN for anything else. */
export function parseBoolean(cell: string): number {
  const value = parsePlainNumber(cell)
  if (!Number.isNaN(value)) return value === 0 || value === 1 ? value : NaN
  const word = foldedText(cell)
  if (/^(1|true|t|yes|y|ok|はい|wahr|vrai|[○◯〇✓])$/.test(word)) return 1
  return /^(0|false|f|no|n|ng|lost|いいえ|falsch|faux|[×✕])$/.test(word) ? 0 : NaN
}

/** From `10`, `SF10` or `SF10BW125`. A LoRaWAN data rate number, which depends on the region, gives NaN. */
export function parseSpreadingFactor(cell: string): number {
  const written = /\bSF ?[=:]? ?(\d\d?)(?!\d)/i.exec(cell)?.[1]
  const value = written === undefined ? parseNumber(cell) : Number(written)
  return Number.isInteger(value) && value >= (written === undefined ? 6 : 5) && value <= 12 ? value : NaN
}

/** From `125`, `125000` or `SF10BW125`. */
export function parseBandwidthKhz(cell: string): number {
  const value = parseNumber(/BW ?[=:]? ?([\d.]+)/i.exec(cell)?.[1] ?? cell)
  const khz = value > 2000 ? value / 1000 : value
  return khz >= 7.8 && khz <= 2000 ? khz : NaN
}

/** 1 if a receiver's status says that it had a fix, 0 if it says not, and otherwise NaN. */
export function parseFixState(cell: string): number {
  if (/^([1-9]|A|[23]D( fix)?|valid|fix(ed)?)$/i.test(cell)) return 1
  return /^(V|invalid|no ?fix|none)$/i.test(cell) ? 0 : parseBoolean(cell)
}

/** 1 for a lost packet, 0 for one that arrived. Under "lost", OK is good news and a cross marks the loss. */
export function parseLost(cell: string): number {
  const word = foldedText(cell)
  if (/^(lost|ng|x|×|✕|欠損)$/.test(word)) return 1
  return word === 'ok' ? 0 : /^[○◯〇]$/.test(word) ? NaN : parseBoolean(cell)
}

/** From megahertz, kilohertz or hertz. A channel number, or a rate of logging, is too low to pass. */
export function parseFrequencyMhz(cell: string): number {
  const value = parseNumber(cell)
  return [1, 1e3, 1e6].map((unit) => value / unit).find((mhz) => mhz >= 130 && mhz <= 100_000) ?? NaN
}

/** Below the thermal noise of any channel that a packet could be decoded in. */
export const LOWEST_DBM = -170
/** Only a packet from arm's length is stronger, whereas every SNR lies above it. */
export const STRONGEST_USUAL_DBM = -25

/** Levels are corrected by it, so a received power or a beacon's calibration must not pass for one. */
export function parsePowerDbm(cell: string): number {
  const dbm = parseNumber(cell)
  return dbm >= -20 && dbm <= 60 ? dbm : NaN
}
