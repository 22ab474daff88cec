import type { Points } from '../../../common/data/Cells'
import type { VariogramBin } from '../../../common/data/ModelSummary'
import { noProgress, type Progress } from '../../../common/Progress'
import { Random } from '../../../common/random'
import { largestDistanceM } from '../cells/extent'
import { pick, selectPoints } from '../cells/selectCells'

export const MIN_PAIRS = 30
/** Above this many cells, the pairs are those within a seeded sample of this many. */
export const VARIOGRAM_SAMPLE = 10_000
const SEED = 1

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

  const { east, north } = points
  const { min, sqrt } = Math
  const count = values.length
  // One more bin takes the pairs past the cutoff, which is quicker than a branch that cannot be predicted.
  const pairs = new Float64Array(bins + 1)
  const distances = new Float64Array(bins + 1)
  const squares = new Float64Array(bins + 1)
  const binsPerM = bins / cutoff
  for (let i = 1; i < count; i++) {
    if (i % 256 === 0) progress((i / count) ** 2)
    const eastM = east[i]!
    const northM = north[i]!
    const value = values[i]!
    for (let j = 0; j < i; j++) {
      const dx = east[j]! - eastM
      const dy = north[j]! - northM
      const distance = sqrt(dx * dx + dy * dy)
      const bin = min(bins, distance * binsPerM) | 0
      const difference = values[j]! - value
      pairs[bin]!++
      distances[bin]! += distance
      squares[bin]! += difference * difference
    }
  }
  return Array.from(pairs.subarray(0, bins), (inBin, bin) => ({
    lag: distances[bin]! / inBin,
    gamma: squares[bin]! / (2 * inBin),
    pairs: inBin,
  })).filter((bin) => bin.pairs >= MIN_PAIRS)
}
