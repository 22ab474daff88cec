import type { Points } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import { clamp, pick, rangeOf } from '../../../common/maths/statistics'
import type { Interval } from '../../../common/results/Validation'

// 95% intervals for an RMSE and for a difference of two, by a symmetric bootstrap-t over spatial blocks.
// An error of NaN stands for a place that is not in the set.

/** Few and large, so that errors in different blocks are nearly independent. Studentising allows for so few. */
const MOST_BLOCKS = 10
const LEAST_BLOCKS = 6
const LEAST_BLOCK_PLACES = 2
const USUAL_BLOCK_PLACES = 150
const RESAMPLES = 999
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
  const logs = bootstrap(blocks.length, (drawn) => {
    const { rmse, influences } = rmseOf(tallies, drawn)
    return { value: Math.log(rmse), error: Math.hypot(...influences) / rmse }
  })
  return logs && Number.isFinite(Math.exp(logs.high))
    ? { low: Math.exp(logs.low), high: Math.exp(logs.high) }
    : null
}

/** Of the first RMSE less the second. Both are taken from the same resampled blocks. */
export function differenceInterval(
  first: Float64Array,
  second: Float64Array,
  blocks: Blocks,
): Interval | null {
  const [ofFirst, ofSecond] = [tally(first, blocks), tally(second, blocks)]
  return bootstrap(blocks.length, (drawn) => {
    const [a, b] = [rmseOf(ofFirst, drawn), rmseOf(ofSecond, drawn)]
    const influences = a.influences.map((each, i) => each - b.influences[i]!)
    return { value: a.rmse - b.rmse, error: Math.hypot(...influences) }
  })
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

/** A block's influence is how far it moves the RMSE, to first order. */
function rmseOf(tallies: Tally[], drawn: number[]) {
  let [count, squares] = [0, 0]
  for (const block of drawn) {
    count += tallies[block]!.count
    squares += tallies[block]!.squares
  }
  const rmse = Math.sqrt(squares / count)
  const influences = drawn.map((block) =>
    rmse === 0 ? 0 : (tallies[block]!.squares - rmse * rmse * tallies[block]!.count) / (2 * rmse * count),
  )
  return { rmse, influences }
}

function bootstrap(
  blocks: number,
  statistic: (drawn: number[]) => { value: number; error: number },
): Interval | null {
  if (blocks === 0) return null
  const all = Array.from({ length: blocks }, (_, block) => block)
  const { value, error } = statistic(all)
  if (error === 0) return { low: value, high: value }
  const random = new Random(SEED)
  const ratios = Float64Array.from({ length: RESAMPLES }, () => {
    const again = statistic(all.map(() => random.below(blocks)))
    return Math.abs(again.value - value) / again.error
  })
  // A resample without a value sorts last, so too many of them leave no interval.
  const reach = error * ratios.sort()[Math.round(0.95 * (RESAMPLES + 1)) - 1]!
  return Number.isFinite(reach) ? { low: value - reach, high: value + reach } : null
}
