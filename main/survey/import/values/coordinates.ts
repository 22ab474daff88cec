import type { Notation } from '../../../../common/stored/importing'
import { parseNumber, parsePlainNumber } from './numbers'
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

function fromDdmm(value: number): number {
  const minutes = Math.abs(value) % 100
  return minutes < 60 ? Math.trunc(value / 100) + (Math.sign(value) * minutes) / 60 : NaN
}

function fromDdmmss(value: number): number {
  const [minutes, seconds] = [Math.trunc(Math.abs(value) / 100) % 100, Math.abs(value) % 100]
  if (minutes >= 60 || seconds >= 60) return NaN
  return Math.trunc(value / 10_000) + Math.sign(value) * (minutes / 60 + seconds / 3600)
}

const scaledBy = (scale: number) => (value: number) => (Number.isInteger(value) ? value / scale : NaN)

/** Turns a bare number into degrees, or into NaN if that notation could not have written it. */
export const TO_DEGREES: Record<Notation | 'degrees', (value: number) => number> = {
  degrees: (value) => value,
  ddmm: fromDdmm,
  ddmmss: fromDdmmss,
  // Beyond this lies a negative angle that was printed as unsigned, not a longitude from 0 to 360°.
  e7: (value) => (value < 2 ** 31 ? scaledBy(1e7)(value) : NaN),
  e6: scaledBy(1e6),
  e5: scaledBy(1e5),
}

const WKT_POINT = /^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) ([^\s)]+)[^)]*\)$/i
const DECIMAL_PAIR =
  /^[([]? ?([-+]?\d{1,3}\.\d+)°?(?: ?[,;/] ?| )([-+]?\d{1,3}\.\d+)°?(?:, ?[-\d.]+)? ?[)\]]?$/
const SIDED_PAIR = /^(\d[^NS]*[NS]|[NS] ?\d[^EW]*?)[,; ]+(\d.*[EW]|[EW] ?\d.*)$/

/** The latitude and longitude of a cell that holds both, as in `34.745, 136.524` or `POINT (136.5 34.7)`. */
export function splitPosition(cell: string, lonFirst: boolean): [lat: string, lon: string] | null {
  if (cell.length > MAX_VALUE_CHARACTERS) return null
  const text = plainText(cell)
  const point = WKT_POINT.exec(text)
  if (point) return [point[2]!, point[1]!]
  const pair = DECIMAL_PAIR.exec(text)
  if (pair) return lonFirst ? [pair[2]!, pair[1]!] : [pair[1]!, pair[2]!]
  const [, lat = '', lon = ''] = SIDED_PAIR.exec(text) ?? []
  return Number.isNaN(parseCoordinate(lat, 'lat') + parseCoordinate(lon, 'lon')) ? null : [lat, lon]
}
