import { nearestRank } from '../../../../common/maths/statistics'
import type { ColumnRole } from '../../../../common/stored/importing'
import type { ImportState } from '../ImportState'
import { isUnnamed, most } from '../records/RecordTable'
import { isOfStation, type Meaning } from '../values/headings'
import {
  parseBandwidthKhz,
  parseBoolean,
  parseFixState,
  parseFrequencyMhz,
  parseLost,
  parseNumber,
  parsePowerDbm,
  parseSpreadingFactor,
} from '../values/numbers'
import { DAY_MS, parseStamp, type Stamp } from '../values/times'

/** Gives a column to each role that a survey can do without. A name is not enough: the values must fit. */
export function assignMinorRoles(work: ImportState): void {
  function assign(role: ColumnRole & Meaning, parse: (cell: string) => number, share = 0.5) {
    if (!work.isOpen(role)) return
    const fits = (column: number) => most(work.sample(column), (cell) => !Number.isNaN(parse(cell)), share)
    work.roles[role] = work.named(role).find(fits)
  }
  assign('snr', parseNumber)
  assign('hdop', parseNumber)
  assign('seq', parseNumber)
  assign('sf', parseSpreadingFactor)
  assign('bandwidth', parseBandwidthKhz)
  assign('power', parsePowerDbm)
  if (
    work.recipe.columns.power === undefined &&
    /\b(m ?w|index|idx)\b/.test(work.headings[work.roles.power ?? -1]?.path ?? '')
  )
    work.roles.power = undefined
  assign('frequency', parseFrequencyMhz)
  assign('fix', parseFixState, 0.9)
  assign('lost', parseLost, 0.9)
  if (work.roles.lost === undefined) assign('received', parseBoolean, 0.9)
  assignTime(work)
}

interface Clock {
  column: number
  hasDate: boolean
  hasClock: boolean
  merit: number
}

/** Of the times that run, the most complete wins: with a zone, then a date, and a network's before a gateway's. */
function assignTime(work: ImportState): void {
  const stated = work.roles.time
  if (stated === undefined && !work.isOpen('time')) return
  const named = work
    .named('time')
    .filter((column) => !/\b(updated?|fine|first|since|expir\w+)\b/.test(work.headings[column]!.leaf))
  let clocks = named.flatMap((column) => clockOf(work, column) ?? [])
  if (!clocks.some((clock) => clock.hasClock)) {
    const unix = unnamedUnixTime(work)
    const isWritten = (column: number) =>
      most(work.sample(column), (cell) => cell.includes(':')) || column === unix

    clocks = [
      ...clocks,
      ...work
        .named(null)
        .filter(isWritten)
        .flatMap((column) => clockOf(work, column) ?? []),
    ]
  }
  const [best] = clocks.filter((clock) => clock.hasClock).sort((a, b) => b.merit - a.merit)
  const time = stated === undefined ? best : clockOf(work, stated)
  if (!time) return
  work.roles.time = time.column
  if (time.hasDate || !work.isOpen('date')) return
  const unnamedDate =
    time.column > 0 && work.freeColumns().includes(time.column - 1) ? clockOf(work, time.column - 1) : null
  work.roles.date = [...clocks, unnamedDate].find((clock) => clock?.hasDate && !clock.hasClock)?.column
}

function clockOf(work: ImportState, column: number): Clock | null {
  const sample = work.sample(column)
  const stamps = sample.map(parseStamp)
  if (!most(stamps, (stamp) => stamp)) return null
  const has = (part: keyof Stamp) => most(stamps, (stamp) => stamp && stamp[part] !== null, 0.25)
  const heading = work.headings[column]!
  const completeness = (has('date') ? 1 : 0) + (has('offsetMs') ? 1 : 0)
  const depth = work.name(column).split('.').length
  const standsStill = sample.length > 1 && new Set(sample).size === 1
  const merit =
    1000 * completeness - (standsStill ? 3000 : 0) - (isOfStation(heading) ? 500 : 0) + sample.length - depth
  // Databases and pandas write a date as its midnight.
  const isOnlyDate = has('date') && stamps.every((stamp) => !stamp?.clockMs)
  return { column, hasDate: has('date'), hasClock: has('clockMs') && !isOnlyDate, merit }
}

/** An address or a microsecond counter may be as large as a Unix time, but does not creep one way. */
function unnamedUnixTime(work: ImportState): number | undefined {
  const spans = work.named(null).flatMap((column) => {
    if (!isUnnamed(work.table, column)) return []
    const stamps = work.sample(column).map(parseStamp)
    const times = stamps.flatMap((stamp) =>
      typeof stamp?.date === 'number' && stamp.clockMs !== null && stamp.offsetMs === 0
        ? stamp.date + stamp.clockMs
        : [],
    )
    const steps = times
      .slice(1)
      .map((ms, at) => ms - times[at]!)
      .filter((step) => step !== 0)
    const runs = [1, -1].some((sign) => most(steps, (step) => Math.sign(step) === sign, 0.9))
    const stepMs = nearestRank(steps.map(Math.abs), 0.5)
    // A longitude in Japan, in units of 10⁻⁷ degrees, is also such a number. A latitude stands beside it.
    const isDegrees =
      [column - 1, column + 1].some(
        (at) =>
          at >= 0 &&
          at < work.headings.length &&
          most(work.sample(at), (cell) => /^-?\d{9}$/.test(cell)) &&
          most(work.sample(column), (cell) => /^1[2-7]\d{8}$/.test(cell)),
      ) && work.roles.lon === undefined
    return times.length >= 0.95 * stamps.length && runs && stepMs < DAY_MS && !isDegrees
      ? { column, stepMs }
      : []
  })
  return spans.sort((a, b) => a.stepMs - b.stepMs)[0]?.column
}
