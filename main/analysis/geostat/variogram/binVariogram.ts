import { selectPoints, type Points } from '../../../../common/geo/Points'
import { Random } from '../../../../common/maths/random'
import { pick } from '../../../../common/maths/statistics'
import { noProgress, type Progress } from '../../../../common/Progress'
import type { VariogramBin } from '../../../../common/results/ModelSummary'
import { largestDistanceM } from '../../cells/extent'
import { withEngine } from '../kernels/Engine'

export const MIN_PAIRS = 30
/** Above this many cells, the pairs are those within a seeded sample of this many. */
export const VARIOGRAM_SAMPLE = 10_000
const SEED = 1
const ITEMS = 32
const PAIR_FLOPS = 40

export interface Binning {
  bins: number
  /** Null is half the largest distance between two cells. */
  cutoffM: number | null
}

/** Averages `½(Wi − Wj)²` in equal bins of distance. Pairs are streamed, never stored. */
export function binVariogram(
  points: Points,
  values: Float64Array,
  { bins, cutoffM }: Binning,
  progress: Progress = noProgress,
): VariogramBin[] {
  const cutoff = cutoffM ?? largestDistanceM(points) / 2
  if (values.length > VARIOGRAM_SAMPLE) {
    const sample = new Random(SEED).sample(values.length, VARIOGRAM_SAMPLE).sort()
    return binVariogram(
      selectPoints(points, sample),
      pick(values, sample),
      { bins, cutoffM: cutoff },
      progress,
    )
  }

  if (cutoff === 0) return []
  const widthM = cutoff / bins
  const inBins = {
    east: points.east.map((eastM) => eastM / widthM),
    north: points.north.map((northM) => northM / widthM),
  }
  const sums = sumPairs(inBins, values, bins, progress)
  return Array.from({ length: bins }, (_, bin) => {
    const [pairs = 0, distances = 0, squares = 0] = sums.subarray(3 * bin)
    return { lag: (widthM * distances) / pairs, gamma: squares / (2 * pairs), pairs }
  }).filter((bin) => bin.pairs >= MIN_PAIRS)
}

/** The three sums of assembly/pairs.ts for each bin. */
function sumPairs(points: Points, values: Float64Array, bins: number, progress: Progress): Float64Array {
  return withEngine((engine) => {
    const { arena } = engine
    const sums = new Float64Array(3 * bins)
    const totals = arena.reserveFloats(ITEMS * sums.length)
    const pairs = arena.putInts([...arena.putPoints(points), arena.put(values), bins])
    const flops = (PAIR_FLOPS * values.length ** 2) / 2
    engine.run(
      'binPairs',
      { items: ITEMS, flops, scratchBytes: 16 * (sums.length + 3), progress },
      pairs,
      ITEMS,
      totals,
    )
    arena.floats(totals, ITEMS * sums.length).forEach((total, i) => (sums[i % sums.length]! += total))
    return sums
  })
}
