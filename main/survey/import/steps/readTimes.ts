import { notice } from '../../../../common/messages/Notice'
import { excerpt } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import { DATE_ORDERS, type DateOrder } from '../../../../common/stored/importing'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { sampleRows } from '../values/spread'
import { DAY_MS, dayMs, isoReader, parseStamp, wallClockOf, type Stamp } from '../values/times'

const ZONE_IN_NAME = /(?<![a-z])((?:UTC|GMT) ?[-+]\d\d?(?::\d\d)?|UTC|GMT|JST)(?![a-z])/i

type Triple = [number, number, number]

function dateIn(order: DateOrder, [first, second, third]: Triple): number {
  if (order === 'ymd') return third > 31 ? NaN : dayMs(first, second, third)
  return order === 'dmy' ? dayMs(third, second, first) : dayMs(third, first, second)
}

/**
 * Each row's time in UTC, or NaN. Throws a `Question` where zone or date order is in doubt. `nearMs` is a
 * span that the times should fall in, which gives a date to times that have none; without it they give null.
 */
export function readTimes(
  work: ImportState,
  { nearMs, assumeUtc }: { nearMs?: [from: number, to: number]; assumeUtc?: boolean } = {},
): Float64Array | null {
  const { table, recipe, roles } = work
  if (roles.time === undefined) return null
  const column = roles.time
  const stampOf = (cell: string, row: number): Stamp | null => {
    const stamp = parseStamp(cell)
    if (!stamp || stamp.clockMs === null) return null
    return roles.date === undefined
      ? stamp
      : { ...stamp, date: parseStamp(table.cell(row, roles.date))?.date ?? NaN }
  }

  const sample = Array.from(sampleRows(work.rowsInUse())).flatMap((row) => {
    const stamp = stampOf(table.cell(row, column), row)
    return stamp
      ? {
          ...stamp,
          text: excerpt(
            [roles.date, column].flatMap((at) => (at === undefined ? [] : table.cell(row, at))).join(' '),
          ),
        }
      : []
  })
  const isDated = sample.some(({ date }) => date !== null)
  if (sample.length === 0 || (!isDated && !nearMs)) return null

  const zoneless = sample.find(({ offsetMs }) => offsetMs === null)?.text
  const zone = recipe.timeZone ?? ZONE_IN_NAME.exec(work.name(column))?.[1]
  const stated = zone === undefined ? null : wallClockOf(zone)
  if (!stated && zoneless !== undefined && !assumeUtc) throw whichZone(zoneless)
  const toUtc = stated ?? ((wallMs: number) => (assumeUtc ? wallMs : NaN))
  const order = recipe.dateOrder ?? detectOrder(sample)
  if (!stated && zoneless !== undefined)
    work.warnings.push(notice('importing.assumedUtc', { example: zoneless }))
  const shiftMs = recipe.clockOffsetS * 1000
  const instant = (dateMs: number, { clockMs, offsetMs }: Stamp) =>
    shiftMs + (offsetMs === null ? toUtc(dateMs + clockMs!) : dateMs + clockMs! - offsetMs)
  if (isDated) {
    const isoMs = isoReader()
    return work.read(column, (cell, row) => {
      const ms = isoMs(cell)
      if (!Number.isNaN(ms)) return shiftMs + ms
      const stamp = stampOf(cell, row)
      return stamp
        ? instant(Array.isArray(stamp.date) ? dateIn(order, stamp.date) : (stamp.date ?? NaN), stamp)
        : NaN
    })
  }

  const [fromMs, toMs] = nearMs!
  if (toMs - fromMs > DAY_MS) throw userError('importing.datelessTimes', { example: sample[0]!.text })
  const middleMs = (fromMs + toMs) / 2
  const middleDay = middleMs - (middleMs % DAY_MS)
  return work.read(column, (cell, row) => {
    const stamp = stampOf(cell, row)
    const onDays = stamp ? [-1, 0, 1].map((day) => instant(middleDay + day * DAY_MS, stamp)) : []
    return onDays.find((ms) => Math.abs(ms - middleMs) <= DAY_MS / 2) ?? NaN
  })
}

function whichZone(example: string): Question {
  const zones = new Set([new Intl.DateTimeFormat().resolvedOptions().timeZone, 'UTC'])
  const choices = [...zones]
    .filter(wallClockOf)
    .map((timeZone) => ({ label: timeZone, change: { timeZone } }))
  return new Question(notice('importing.noZone', { example }), choices)
}

/** The order under which the most dates exist, as long as no other such order reads them differently. */
function detectOrder(sample: (Stamp & { text: string })[]): DateOrder {
  const dates = sample.flatMap(({ date, text }) => (Array.isArray(date) ? { date, text } : []))
  const counts = DATE_ORDERS.map(
    (order) => dates.filter(({ date }) => !Number.isNaN(dateIn(order, date))).length,
  )
  const best = DATE_ORDERS.filter((_, index) => counts[index] === Math.max(...counts))
  const doubtful = dates.find(({ date }) => new Set(best.map((order) => dateIn(order, date))).size > 1)
  if (!doubtful) return best[0]!
  const choices = best.flatMap((dateOrder) => {
    const ms = dateIn(dateOrder, doubtful.date)
    if (Number.isNaN(ms)) return []
    return {
      label: notice(`importing.choice.${dateOrder}`, { date: new Date(ms).toISOString().slice(0, 10) }),
      change: { dateOrder },
    }
  })
  throw new Question(
    notice('importing.whichDateOrder', { example: doubtful.text, list: best.join(', ') }),
    choices,
  )
}
