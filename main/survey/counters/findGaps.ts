import { quantile } from '../../../common/maths/statistics'
import { thinnedRows } from '../../../common/survey/Packets'
import { isOnSchedule, isPause, SHORT_STEP, stepsBetween, type Numbered, type Pace } from './counterRules'
import { MOST_UNPLACED, type Gap, type LossPlace } from './placeLosses'

/** One transmission of one device that a file shows to have arrived. Its `seq` is NaN if it cannot be read. */
export interface Arrival extends Numbered {
  /** Its row among the survey's packets, or -1 if it was set aside. */
  row: number
  /** The user left it out, and with it the stretch of the route around it. */
  isFiltered: boolean
}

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
  given: Arrival[],
  kind: CounterKind,
  placeAt?: (ms: number) => LossPlace | null,
): { gaps: Gap[]; sent: number[]; unplaced: number } | null {
  const isNewestFirst = given.every(({ ms }) => Number.isNaN(ms)) && shareFalling(given) > 1 - MOST_FALLS
  const { arrivals, late } = withoutStragglers(isNewestFirst ? given.toReversed() : given)
  const pace = paceOf(arrivals, kind)
  if (!pace || (kind !== 'frames' && shareFalling(given) > MOST_FALLS && !isNewestFirst)) return null

  const found = { gaps: [] as Gap[], sent: [] as number[], unplaced: 0 }
  let last: Arrival | undefined
  let unread = 0
  let open = { before: -1, places: [] as Gap['places'], skipped: 0 }
  for (const next of arrivals) {
    if (Number.isNaN(next.seq)) {
      unread++
      continue
    }
    const steps = last ? stepsBetween(last, next, pace) : 0
    const spanMs = next.ms - (last?.ms ?? NaN)
    const isTimed = isOnSchedule(steps, spanMs, pace)
    // A row that could not be read may be any of the missing numbers.
    const missing = Array.from({ length: Math.max(0, steps - 1) }, (_, at) => at + 1)
      .filter((step) => !late.get(last!)?.has(last!.seq + step))
      .slice(unread)
    if (last?.isFiltered || next.isFiltered) open.before = -1
    else {
      for (const step of missing)
        open.places.push((isTimed && placeAt?.(last!.ms + (spanMs * step) / steps)) || null)
      if (steps === 0 || isPause(steps, spanMs, pace)) open.before = -1
    }
    if (next.row < 0) open.skipped++
    else {
      const { before, places, skipped } = open
      const isPlaced = before >= 0 && (skipped <= MOST_UNPLACED || places.every(Boolean))
      if (!isPlaced) found.unplaced += places.length
      else if (places.length > 0) found.gaps.push({ before, after: next.row, places })
      found.sent.push(next.row)
      open = { before: next.row, places: [], skipped: 0 }
    }
    ;[last, unread] = [next, 0]
  }
  found.unplaced += open.places.length
  return found
}

/** The steps from each number to the next, or a sample of them. */
function pairsOf(arrivals: Arrival[]): { steps: number; spanMs: number }[] {
  const numbered = arrivals.filter(({ seq }) => !Number.isNaN(seq))
  return Array.from(thinnedRows(Math.max(0, numbered.length - 1), SAMPLED_STEPS), (at) => ({
    steps: numbered[at + 1]!.seq - numbered[at]!.seq,
    spanMs: numbered[at + 1]!.ms - numbered[at]!.ms,
  }))
}

function shareFalling(arrivals: Arrival[]): number {
  const moves = pairsOf(arrivals).filter(({ steps }) => steps !== 0)
  return moves.filter(({ steps }) => steps < 0).length / moves.length
}

/** Null unless the numbers count packets: a server's ids and a clock's ticks rise too, but not in ones. */
function paceOf(arrivals: Arrival[], kind: CounterKind): Pace | null {
  const rises = pairsOf(arrivals).filter(({ steps }) => steps > 0)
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
function withoutStragglers(all: Arrival[]) {
  const arrivals: Arrival[] = []
  const late = new Map<Arrival, Set<number>>()
  let last: Arrival | undefined
  all.forEach((next, at) => {
    if (last && next.seq === last.seq) {
      if (last.row < 0 && next.row >= 0) Object.assign(last, { row: next.row, isFiltered: false })
      return
    }
    if (last && next.seq !== last.seq + 1) {
      const [highest, following] = [last.seq, all[at + 1]?.seq ?? NaN]
      if (next.seq > highest + SHORT_STEP && following > highest && following < next.seq - SHORT_STEP) {
        arrivals.push({ ...next, seq: NaN })
        return
      }
      const ahead = all.slice(at + 1, at + 1 + LOOK_AHEAD)
      const isLastOfFile = ahead.length === 0
      if (next.seq < highest && (isLastOfFile || ahead.some(({ seq }) => seq > highest))) {
        const earlier = arrivals.slice(-4 * LOOK_AHEAD).findLast(({ seq }) => seq < next.seq)
        if (earlier) late.set(earlier, (late.get(earlier) ?? new Set<number>()).add(next.seq))
        return
      }
    }
    arrivals.push(next)
    if (!Number.isNaN(next.seq)) last = next
  })
  return { arrivals, late }
}
