import { parseDigits, parsePlainNumber } from './numbers'
import { MAX_VALUE_CHARACTERS, plainText } from './plainText'

const MINUTE_MS = 60_000
const QUARTER_HOUR_MS = 15 * MINUTE_MS
export const DAY_MS = 1440 * MINUTE_MS

/** How far `Z`, `UTC`, `JST`, `+09:00` or `UTC+9` is ahead of UTC. NaN for any other text. */
function fixedOffsetMs(zone: string): number {
  if (/^(Z|UTC|GMT)$/i.test(zone)) return 0
  if (/^JST$/i.test(zone)) return 9 * 60 * MINUTE_MS
  const [, sign, hours, minutes = 0] = /^(?:UTC|GMT)? ?([-+])(\d\d?)(?::?([0-5]\d))?$/i.exec(zone) ?? []
  return Number(hours) <= 14
    ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS
    : NaN
}

/**
 * Turns a zone's wall-clock time, given as if it were UTC, into UTC. A time that the clocks skip or repeat
 * when they change gives NaN. Null for an unknown zone.
 */
export function wallClockOf(zone: string): ((wallMs: number) => number) | null {
  const fixed = fixedOffsetMs(zone)
  if (!Number.isNaN(fixed)) return (wallMs) => wallMs - fixed
  // Intl takes abbreviations, but reads BST as Bangladesh and CST as Chicago.
  const offsetAt = zone.includes('/') ? regionOffsets(zone) : null
  if (!offsetAt) return null
  return (wallMs) => {
    if (Number.isNaN(wallMs)) return NaN
    const [before, after] = [offsetAt(wallMs - DAY_MS), offsetAt(wallMs + DAY_MS)]
    if (before === after) return wallMs - before
    const fitting = [before, after].filter((offset) => offsetAt(wallMs - offset) === offset)
    return fitting.length === 1 ? wallMs - fitting[0]! : NaN
  }
}

function regionOffsets(timeZone: string): ((utcMs: number) => number) | null {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    return null
  }
  const known = new Map<number, number>()
  return (utcMs) => {
    const quarter = Math.floor(utcMs / QUARTER_HOUR_MS)
    if (!known.has(quarter)) known.set(quarter, fixedOffsetMs(format.format(utcMs).replace(/^.*GMT/, 'GMT')))
    return known.get(quarter)!
  }
}

/** As much of an instant as a cell states. */
export interface Stamp {
  /** Midnight of its date as if in UTC, or three numbers whose order is not evident. */
  date: number | [number, number, number] | null
  clockMs: number | null
  /** How far its clock is ahead of UTC. */
  offsetMs: number | null
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const ISO = /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d):(\d\d):(\d\d(?:\.\d+)?)(Z|[-+]\d\d(?::?\d\d)?)?$/
const COMPACT = /^(20\d\d)(\d\d)(\d\d)[T_ -]?(\d\d)(\d\d)(\d\d(?:\.\d+)?)(Z|[-+]\d\d(?::?\d\d)?)?$/
const CLOCK =
  /(?:(午前|午後) ?|T|_)?(?<!\d)(\d{1,2})[:時] ?(\d{1,2})(?:[:分] ?(\d{1,2})(?:[.,:](\d+))?秒?|分)?(?: ?([ap])\.?m\b\.?)?/i
const DOTTED_CLOCK = /(?<=\d)[_ T](\d\d)[.-](\d\d)[.-](\d\d)(?![\d-])/
const ZONE = /^ ?(Z\b|(?:UTC|GMT)? ?[-+]\d{1,2}(?::?\d\d)?|UTC|GMT|JST)(?: [A-Z]{3,4}\b| \(.*\))?/i
const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b|\([月火水木金土日]\)/i

/** Midnight UTC, or NaN if there is no such day. */
export function dayMs(year: number, month: number, day: number): number {
  const fullYear = year < 100 ? 2000 + year : year
  const ms = Date.UTC(fullYear, month - 1, day)
  return month >= 1 && month <= 12 && day >= 1 && ms < Date.UTC(fullYear, month, 1) ? ms : NaN
}

/** Reads a date, a time of day or both, in the usual numeric, English and Japanese forms, or a Unix time. */
export function parseStamp(cell: string): Stamp | null {
  if (cell === '' || cell.length > MAX_VALUE_CHARACTERS) return null
  const stamp = parseIso(cell) ?? parseEpoch(cell) ?? parseLoosely(plainText(cell))
  return stamp && ![stamp.date, stamp.clockMs, stamp.offsetMs].includes(NaN) ? stamp : null
}

function clockMs(hours: number, minutes: number, seconds: number): number {
  return hours < 24 && minutes < 60 && seconds < 61
    ? Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000)
    : NaN
}

function parseIso(text: string): Stamp | null {
  const parts = ISO.exec(text) ?? COMPACT.exec(text)
  if (!parts) return null
  return {
    date: dayMs(Number(parts[1]), Number(parts[2]), Number(parts[3])),
    clockMs: clockMs(Number(parts[4]), Number(parts[5]), Number(parts[6])),
    offsetMs: parts[7] === undefined ? null : fixedOffsetMs(parts[7]),
  }
}

/** Seconds, or a thousandth, millionth or billionth of them, from 2010 to 2049. Less is a logger's uptime. */
function parseEpoch(text: string): Stamp | null {
  const value = parsePlainNumber(text)
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => value / unit >= 1.2623e9 && value / unit < 2.5246e9)
  if (perSecond === undefined) return null
  const ms = Math.round((value / perSecond) * 1000)
  return { date: ms - (ms % DAY_MS), clockMs: ms % DAY_MS, offsetMs: 0 }
}

function parseLoosely(cell: string): Stamp | null {
  const text = cell.replace(/^\[(.*)\]$/, '$1').replace(DOTTED_CLOCK, ' $1:$2:$3')
  const clock = CLOCK.exec(text)
  if (!clock) return { date: parseDate(text) ?? NaN, clockMs: null, offsetMs: null }

  const [whole, japaneseHalf, hour, minutes, seconds = '0', fraction = '0', half = japaneseHalf] = clock
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (/p|後/i.test(half) ? 12 : 0)
  const after = text.slice(clock.index + whole.length)
  const [zoneText = '', zone] = ZONE.exec(after) ?? []
  return {
    date: parseDate(`${text.slice(0, clock.index)} ${after.slice(zoneText.length)}`),
    clockMs: clockMs(hours, Number(minutes), Number(`${seconds}.${fraction}`)),
    offsetMs: zone === undefined ? null : fixedOffsetMs(zone),
  }
}

function parseDate(text: string): Stamp['date'] {
  const words = text.replace(WEEKDAY, '').match(/[^-/., 年月日]+/g) ?? []
  if (words.length === 0) return null
  const isMonth = (word: string) =>
    /^[a-z]{3,9}$/i.test(word) && MONTHS.includes(word.slice(0, 3).toLowerCase())
  const monthName = words.find(isMonth)
  const numbers = words.filter((word) => /^(\d\d?|\d{4})$/.test(word)).map(Number)
  const [first = NaN, second = NaN, third = NaN] = numbers
  if (numbers.length + (monthName ? 1 : 0) !== words.length || words.length > 3) return NaN
  if (monthName) {
    const month = MONTHS.indexOf(monthName.slice(0, 3).toLowerCase()) + 1
    // A syslog stamp has no year, which leaves it no better than a time of day.
    if (numbers.length === 1) return null
    return first > 31 ? dayMs(first, month, second) : dayMs(second, month, first)
  }
  if (numbers.length < 3) return NaN
  return first > 99 || text.includes('年') ? dayMs(first, second, third) : [first, second, third]
}

const ZONED_ISO = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[-+]\d\d:\d\d)$/

/**
 * Reads the one form that servers write, `2024-05-14T03:20:00.123Z`, several times faster than `parseStamp`, by
 * remembering the day and the zone of the row before. Any other form gives NaN.
 */
export function isoReader(): (cell: string) => number {
  let [day, zone, startMs] = ['?', '?', NaN]
  return (cell) => {
    if (!ZONED_ISO.test(cell)) return NaN
    if (!cell.startsWith(day) || !cell.endsWith(zone)) {
      day = cell.slice(0, 10)
      zone = cell.endsWith('Z') ? 'Z' : cell.slice(-6)
      startMs =
        dayMs(parseDigits(day, 0, 4), parseDigits(day, 5, 7), parseDigits(day, 8, 10)) - fixedOffsetMs(zone)
    }
    const seconds = parseDigits(cell, 17, cell.length - zone.length)
    return startMs + clockMs(parseDigits(cell, 11, 13), parseDigits(cell, 14, 16), seconds)
  }
}

const DATE = String.raw`\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T _,]|(?:[A-Z][a-z]{2} +){1,2}\d\d? `
const TIME = String.raw`\d\d?:\d\d:\d\d(?:[.:]\d+|,\d{3}(?!\d))?(?:Z| ?[-+]\d\d:?\d\d| UTC| JST)?`
const EPOCH = String.raw`1\d{9}(?:\d{3})?(?:\.\d+)?(?!\w)`
const STAMPED = new RegExp(
  String.raw`^(?:\[([^\]]{0,40}\d:\d[^\]]{0,40}|${EPOCH})\]|((?:${DATE})?${TIME}|${EPOCH}))[\s,;:>|-]*`,
)

/** Parts a log line from the time that Tera Term, the Arduino monitor, minicom or `ts` put in front of it. */
export function splitStamp(line: string): { stamp: string; body: string } {
  const [prefix = '', bracketed, bare] = STAMPED.exec(line) ?? []
  return { stamp: bracketed ?? bare ?? '', body: line.slice(prefix.length) }
}
