import { parseNumber, parsePlainNumber } from './parseNumber'
import { MAX_VALUE_CHARACTERS, plainText } from './plainText'

export type Axis = 'lat' | 'lon'

const HEMISPHERES = {
  lat: { positive: /^(n|north|北緯|北)$/i, negative: /^(s|south|南緯|南)$/i },
  lon: { positive: /^(e|east|東経|東)$/i, negative: /^(w|west|西経|西)$/i },
}
const SIDE = '[NSEW]|north|south|east|west|[北南]緯?|[東西]経?'
const SIDED = new RegExp(`^(?:(${SIDE}) ?(?=\\d))?(.*?) ?(${SIDE})?$`, 'i')
const PART = String.raw`\d{1,2}(?:[.,]\d+)?`
const DEGREE_SIGN = String.raw`(?:[°度d*\uFFFD]|deg(?:rees)?)`
const SEXAGESIMAL = new RegExp(
  String.raw`^([-+]?)(\d{1,3})(?: ?${DEGREE_SIGN} ?|[ :-])(${PART})(?:(?: ?['′’分m] ?|[ :-])(${PART}))? ?(?:['′’]{1,2}|["”分秒m])?$`,
)
const TRAILING_DEGREE_SIGN = new RegExp(`(?: ?${DEGREE_SIGN}|,)$`)

/** 1 for north or east, -1 for south or west, and NaN for anything else. */
export function parseHemisphere(cell: string, axis: Axis): number {
  const text = plainText(cell)
  return HEMISPHERES[axis].positive.test(text) ? 1 : HEMISPHERES[axis].negative.test(text) ? -1 : NaN
}

/**
 * A coordinate with its sign. Degrees, minutes and seconds come out as degrees; a bare number comes out as
 * it stands, since only the whole column can tell its notation.
 */
export function parseCoordinate(cell: string, axis: Axis): number {
  const plain = parsePlainNumber(cell)
  if (!Number.isNaN(plain) || cell === '' || cell.length > MAX_VALUE_CHARACTERS) return plain
  if (/^-?\d+,\d+$/.test(cell)) return parseNumber(cell)
  // In 34d44m42s the last letter is seconds, not south.
  const text = plainText(cell).replace(/(m ?[\d.,]+)s/, '$1"')
  const [, before, body = '', after] = SIDED.exec(text) ?? []
  const side = before ?? after
  const value = parseMagnitude(body, side !== undefined)
  if (side === undefined) return value
  const sign = before && after ? NaN : parseHemisphere(side, axis)
  return value < 0 && sign > 0 ? NaN : sign * Math.abs(value)
}

function parseMagnitude(text: string, sided: boolean): number {
  const [, sign, degrees, minutesText, secondsText] = SEXAGESIMAL.exec(text) ?? []
  if (minutesText === undefined) return parseNumber(text.replace(TRAILING_DEGREE_SIGN, ''))
  // With nothing to mark them as an angle, 12:30:45 is a time and 34 44 a damaged number.
  if (!sided && /^[-+\d :]*$/.test(text) && text.split(' ').length < 3) return NaN
  const [minutes, seconds] = [parseNumber(minutesText), parseNumber(secondsText ?? '0')]
  if (minutes >= 60 || seconds > 60 || (secondsText !== undefined && !Number.isInteger(minutes))) return NaN
  return (sign === '-' ? -1 : 1) * (Number(degrees) + minutes / 60 + seconds / 3600)
}
