import type { Points } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import { clamp, mean, pick, rangeOf, rootMeanSquare } from '../../../common/maths/statistics'
import type { Interval } from '../../../common/results/Validation'

// 95% intervals for an RMSE and for a difference of two, by a bootstrap over spatial blocks.
// An error of NaN stands for a place that is not in the set.

/** Few and large, so that errors in different blocks are nearly independent. Student's t allows for so few. */
const MOST_BLOCKS = 10
const LEAST_BLOCKS = 6
/** Its 97.5% point for the least number of blocks, and for each more. */
const STUDENT_T = [2.571, 2.447, 2.365, 2.306, 2.262]
const LEAST_BLOCK_PLACES = 2
const USUAL_BLOCK_PLACES = 150
const RESAMPLES = 999
/** Where the places lie in so few blocks that more resamples than this miss them all, there is no interval. */
const MOST_EMPTY_SHARE = 0.05
const SEED = 1

/** The indices of the places in each block. Empty where they are too few to resample. */
export type Blocks = Uint32Array[]

/** Compact blocks that hold equal numbers of places, by cutting across the longer side again and again. */
export function spatialBlocks({ east, north }: Points): Blocks {
  function cut(indices: Uint32Array, count: number): Blocks {
    if (count === 1) return [indices]
    const span = (axis: Float64Array) => rangeOf(pick(axis, indices)).reduce((least, most) => most - least)
    const along = span(east) >= span(north) ? east : north
    indices.sort((a, b) => along[a]! - along[b]!)
    const first = count >> 1
    const at = Math.round((indices.length * first) / count)
    return [...cut(indices.subarray(0, at), first), ...cut(indices.subarray(at), count - first)]
  }
  if (east.length < LEAST_BLOCKS * LEAST_BLOCK_PLACES) return []
  const count = clamp(Math.floor(east.length / USUAL_BLOCK_PLACES), LEAST_BLOCKS, MOST_BLOCKS)
  return cut(Uint32Array.from(east.keys()), count)
}

/** It is symmetric in the logarithm, so it is never negative and reaches farther up than down. */
export function rmseInterval(errors: Float64Array, blocks: Blocks): Interval | null {
  const tallies = tally(errors, blocks)
  if (tallies.length > 0 && tallies.every(({ squares }) => squares === 0)) return { low: 0, high: 0 }
  const logs = bootstrap(blocks.length, (drawn) => Math.log(rmseOf(tallies, drawn)))
  return logs && { low: Math.exp(logs.low), high: Math.exp(logs.high) }
}

/** Of the first RMSE less the second. Both are taken from the same resampled blocks. */
export function differenceInterval(
  first: Float64Array,
  second: Float64Array,
  blocks: Blocks,
): Interval | null {
  const [ofFirst, ofSecond] = [tally(first, blocks), tally(second, blocks)]
  return bootstrap(blocks.length, (drawn) => rmseOf(ofFirst, drawn) - rmseOf(ofSecond, drawn))
}

interface Tally {
  count: number
  squares: number
}

function tally(errors: Float64Array, blocks: Blocks): Tally[] {
  return blocks.map((block) => {
    const known = pick(errors, block).filter((error) => !Number.isNaN(error))
    return { count: known.length, squares: known.reduce((total, error) => total + error * error, 0) }
  })
}

function rmseOf(tallies: Tally[], drawn: number[]): number {
  let [count, squares] = [0, 0]
  for (const block of drawn) {
    count += tallies[block]!.count
    squares += tallies[block]!.squares
  }
  return Math.sqrt(squares / count)
}

/**
 * The resamples give only the standard error. With so few blocks their percentiles are too narrow, and a
 * bootstrap-t is wild wherever one block holds most of the error, as the one around the station often does.
 */
function bootstrap(blocks: number, statistic: (drawn: number[]) => number): Interval | null {
  if (blocks === 0) return null
  const all = Array.from({ length: blocks }, (_, block) => block)
  const random = new Random(SEED)
  const values = Float64Array.from({ length: RESAMPLES }, () =>
    statistic(all.map(() => random.below(blocks))),
  ).filter(Number.isFinite)
  if (values.length < (1 - MOST_EMPTY_SHARE) * RESAMPLES) return null
  const centre = mean(values)
  const error = rootMeanSquare(values.map((each) => each - centre)) * Math.sqrt(blocks / (blocks - 1))
  const [value, reach] = [statistic(all), STUDENT_T[blocks - LEAST_BLOCKS]! * error]
  return { low: value - reach, high: value + reach }
}
