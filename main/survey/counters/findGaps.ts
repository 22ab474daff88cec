import { quantile } from '../../../common/maths/statistics'
import { rowsWhere, thinnedRows } from '../../../common/survey/Packets'
import { isOnSchedule, isPause, SHORT_STEP, stepsBetween, type Numbered, type Pace } from './counterRules'
import { MOST_UNPLACED, type Gap, type LossPlace } from './placeLosses'

/** The transmissions of one device that a file shows to have arrived. `findGaps` writes to these. */
export interface Arrivals {
  /** NaN where it cannot be read. */
  seq: Float64Array
  /** NaN where there is no clock. */
  ms: Float64Array
  /** Each one's row among the survey's packets, or else `SET_ASIDE` or `FILTERED`. */
  row: Int32Array
}

export const SET_ASIDE = -1
/** The user left it out, and with it the stretch of the route around it. */
export const FILTERED = -2

/** What a column's name says: LoRaWAN's `frames`, some `counter`, or an `id` that may count or not. */
export type CounterKind = 'frames' | 'counter' | 'id'

/** A counter is seen to count in ones in at least this share of its steps, and falls in at most this share. */
const LEAST_ONES = 0.25
const MOST_FALLS = 1 / 3
const LEAST_STEPS = 5
const SAMPLED_STEPS = 20_000
/** The share of its gaps that an id must have taken the time for. */
const LEAST_ON_SCHEDULE = 0.8
/** A counter that is back above its highest within so many packets never restarted. */
const LOOK_AHEAD = 8

/**
 * The gaps among one device's arrivals, which are in order of time or else of the file. `unplaced` are the lost
 * packets that have no gap to lie in. Null if the numbers do not behave as a counter does.
 */
export function findGaps(
  arrivals: Arrivals,
  kind: CounterKind,
  placeAt?: (ms: number) => LossPlace | null,
): { gaps: Gap[]; sent: number[]; unplaced: number } | null {
  const { seq, ms, row } = arrivals
  const given = rowsWhere(seq.length, () => true)
  const moves = pairsOf(arrivals, given).filter(({ steps }) => steps !== 0)
  const falling = moves.filter(({ steps }) => steps < 0).length / moves.length
  const isNewestFirst = ms.every(Number.isNaN) && falling > 1 - MOST_FALLS
  const { order, late } = withoutStragglers(arrivals, isNewestFirst ? given.reverse() : given)
  const pace = paceOf(pairsOf(arrivals, order), kind)
  if (!pace || (kind !== 'frames' && falling > MOST_FALLS && !isNewestFirst)) return null

  const found = { gaps: [] as Gap[], sent: [] as number[], unplaced: 0 }
  const numbered = (at: number): Numbered => ({ seq: seq[at]!, ms: ms[at]! })
  let [last, unread, before, skipped] = [-1, 0, -1, 0]
  let places: Gap['places'] = []
  for (const next of order) {
    if (Number.isNaN(seq[next])) {
      unread++
      continue
    }
    const steps = last < 0 ? 0 : stepsBetween(numbered(last), numbered(next), pace)
    const spanMs = last < 0 ? NaN : ms[next]! - ms[last]!
    const isFiltered = (last >= 0 && row[last] === FILTERED) || row[next] === FILTERED
    for (let step = 1; step < steps && !isFiltered; step++) {
      // A row that could not be read may be any of the missing numbers.
      if (late.get(last)?.has(seq[last]! + step) || unread-- > 0) continue
      const isTimed = isOnSchedule(steps, spanMs, pace)
      places.push((isTimed && placeAt?.(ms[last]! + (spanMs * step) / steps)) || null)
    }
    if (isFiltered || steps === 0 || isPause(steps, spanMs, pace)) before = -1

    if (row[next]! < 0) skipped++
    else {
      if (places.length > 0) {
        const isPlaced = before >= 0 && (skipped <= MOST_UNPLACED || places.every(Boolean))
        // A copy, since a list that has grown keeps room for more.
        if (isPlaced) found.gaps.push({ before, after: row[next]!, places: places.slice() })
        else found.unplaced += places.length
        places = []
      }
      found.sent.push((before = row[next]!))
      skipped = 0
    }
    last = next
    unread = 0
  }
  found.unplaced += places.length
  return found
}

/** The steps from each number to the next, or a sample of them. */
function pairsOf({ seq, ms }: Arrivals, order: Uint32Array): { steps: number; spanMs: number }[] {
  const numbered = rowsWhere(order.length, (at) => !Number.isNaN(seq[order[at]!]))
  return Array.from(thinnedRows(Math.max(0, numbered.length - 1), SAMPLED_STEPS), (at) => {
    const [from, to] = [order[numbered[at]!]!, order[numbered[at + 1]!]!]
    return { steps: seq[to]! - seq[from]!, spanMs: ms[to]! - ms[from]! }
  })
}

/** Null unless the numbers count packets: a server's ids and a clock's ticks rise too, but not in ones. */
function paceOf(pairs: ReturnType<typeof pairsOf>, kind: CounterKind): Pace | null {
  const rises = pairs.filter(({ steps }) => steps > 0)
  const ones = rises.filter(({ steps }) => steps === 1)
  const periods = (ones.length > 0 ? ones : rises)
    .map(({ steps, spanMs }) => spanMs / steps)
    .filter((ms) => !Number.isNaN(ms))
  // Where several packets share each tick of the clock, only the mean shows their pace.
  const meanMs = periods.reduce((total, ms) => total + ms, 0) / periods.length
  const periodMs = periods.length > 0 ? quantile(Float64Array.from(periods), 0.5) || meanMs || null : null
  const pace = { isFrames: kind === 'frames', periodMs }
  if (pace.isFrames) return pace
  if (ones.length < Math.max(LEAST_STEPS, LEAST_ONES * rises.length)) return null
  const gaps = rises.filter(({ steps }) => steps > 1)
  // The time that passed must grow with the numbers that are missing.
  const timed = gaps.filter(({ steps, spanMs }) => spanMs >= (steps - 0.5) * (periodMs ?? NaN))
  const least = kind === 'id' ? LEAST_ON_SCHEDULE : periodMs ? 0.5 : 0
  return timed.length >= least * gaps.length ? pace : null
}

/**
 * Without repeats, packets that were overtaken, and single numbers that were garbled. `late` has the numbers that
 * did arrive, out of turn, after each packet.
 */
function withoutStragglers({ seq, row }: Arrivals, all: Uint32Array) {
  const order = new Uint32Array(all.length)
  const late = new Map<number, Set<number>>()
  let [kept, last, highest] = [0, -1, NaN]
  all.forEach((next, at) => {
    const number = seq[next]!
    if (number === highest) {
      if (row[last]! < 0 && row[next]! >= 0) row[last] = row[next]!
      return
    }
    if (number > highest + SHORT_STEP) {
      const following = seq[all[at + 1] ?? -1] ?? NaN
      if (following > highest && following < number - SHORT_STEP) seq[next] = NaN
    } else if (number < highest) {
      const ahead = all.subarray(at + 1, at + 1 + LOOK_AHEAD)
      if (ahead.length === 0 || ahead.some((each) => seq[each]! > highest)) {
        const recent = order.subarray(Math.max(0, kept - 4 * LOOK_AHEAD), kept)
        const earlier = recent.findLast((each) => seq[each]! < number)
        if (earlier !== undefined) late.set(earlier, (late.get(earlier) ?? new Set<number>()).add(number))
        return
      }
    }
    order[kept++] = next
    if (Number.isNaN(seq[next])) return
    last = next
    highest = number
  })
  return { order: order.subarray(0, kept), late }
}
