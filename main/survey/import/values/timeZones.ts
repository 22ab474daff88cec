const MINUTE_MS = 60_000
const QUARTER_HOUR_MS = 15 * MINUTE_MS
export const DAY_MS = 1440 * MINUTE_MS

/** How far `Z`, `UTC`, `JST`, `+09:00` or `UTC+9` is ahead of UTC. NaN for any other text. */
export function fixedOffsetMs(zone: string): number {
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
