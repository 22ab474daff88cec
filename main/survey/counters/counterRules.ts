/** A numbered packet that arrived. `ms` is NaN where there is no clock. */
export interface Numbered {
  seq: number
  ms: number
}

/** What is known of a counter. */
export interface Pace {
  /** LoRaWAN's frame counter, which counts in ones by definition, but need not be sent at an even pace. */
  isFrames: boolean
  /** The usual time between two numbers, where it has been seen. */
  periodMs: number | null
}

/** How far the time between two packets may be from what is expected, before the pace must have changed. */
const SLACK = { ms: 5000, share: 0.03 }
/** A step up to this needs no clock to be believed. */
export const SHORT_STEP = 10
const LONGEST_STEP = { timed: 16_384, untimed: 1000 }
const QUICKEST_FRAMES_MS = 1000
const WRAPS = [2 ** 8, 2 ** 16, 2 ** 32]
/** A silence is a pause if it lasts this long, and this many times what its numbers account for. */
const PAUSE = { ms: 30 * 60_000, times: 10 }

export function isNear(expectedMs: number, spanMs: number): boolean {
  return Math.abs(expectedMs - spanMs) <= SLACK.ms + SLACK.share * spanMs
}

/** Whether so many steps took the time that they usually do, so that it is known when each was due. */
export function isOnSchedule(steps: number, spanMs: number, { periodMs }: Pace): boolean {
  return Boolean(periodMs) && steps <= spanMs && isNear(steps * periodMs!, spanMs)
}

/** Whether the device or the logger rested, so that the numbers between may have been sent anywhere. */
export function isPause(steps: number, spanMs: number, { periodMs }: Pace): boolean {
  return spanMs > Math.max(PAUSE.ms, PAUSE.times * steps * (periodMs ?? 0))
}

/** How far a counter went on between two packets: 1 if none was lost, and 0 if it repeated, restarted or leapt. */
export function stepsBetween(last: Numbered, next: Numbered, pace: Pace): number {
  const [steps, spanMs] = [next.seq - last.seq, next.ms - last.ms]
  if (steps < 0) return stepsOverWrap(last, next, pace)
  if (steps <= 1) return steps
  if (Number.isNaN(spanMs)) return steps <= LONGEST_STEP.untimed ? steps : 0
  const most = pace.isFrames
    ? Math.max(SHORT_STEP, spanMs / QUICKEST_FRAMES_MS)
    : // A sender may double its pace, and a clock that counts whole seconds may hide one.
      (2 * (spanMs + 1000)) / (pace.periodMs ?? Infinity)
  return steps <= Math.min(most, LONGEST_STEP.timed) ? steps : 0
}

/**
 * A fall is a restart, unless the counter was near the top of its bits and the time fits.
 * With no clock, a fall to 0 or 1 is taken for a restart.
 */
function stepsOverWrap(last: Numbered, next: Numbered, pace: Pace): number {
  const wrap = WRAPS.find((each) => each > last.seq && !(pace.isFrames && each === WRAPS[0])) ?? Infinity
  const [steps, spanMs] = [next.seq + wrap - last.seq, next.ms - last.ms]
  const periodMs = pace.periodMs ?? NaN
  const fits = Number.isNaN(spanMs)
    ? steps <= SHORT_STEP && next.seq > 1
    : steps < WRAPS[0]! / 2 && Math.abs(steps * periodMs - spanMs) <= periodMs / 2 + SLACK.share * spanMs
  return fits || steps === 1 ? steps : 0
}
