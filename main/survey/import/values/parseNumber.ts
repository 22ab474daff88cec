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
