import { dot, mean } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import { largestDistanceM } from '../cells/extent'
import { fitTrend, logDistances, shadowingOf } from '../propagation/trend'

const LEAST_CELLS = 20
/** Ranges are tried from half a cell to half the survey, in equal ratios. */
const RANGE_STEPS = 10
/** Pairs are grouped by distance in equal ratios, this many to each doubling. */
const BINS_PER_OCTAVE = 4

/**
 * The standard error of the least-squares exponent under an exponential covariance with a nugget, for a survey of
 * `count` cells of which these are an even sample, in metres from the station.
 *
 * Residuals vary less than the shadowing does, since the line has taken out just the part that moves it. So the
 * covariance is fitted through what it would leave in residuals: γ less the variance of the line's own differences.
 */
export function etaErrorOf(cells: Cells, count: number): number | null {
  const size = cells.rssi.length
  const { trend } = fitTrend(cells)
  if (size < LEAST_CELLS || trend.eta === 0) return null
  const distances = logDistances(cells)
  const centre = mean(distances)
  const x = distances.map((each) => each - centre)
  const weights = x.map(
    (
      (spread) => (each: number) =>
        each / spread
    )(dot(x, x)),
  )
  const extentM = largestDistanceM(cells)
  const pairs = groupPairs(cells, shadowingOf(cells, trend), x, weights, extentM)

  const [leastM, mostM] = [cells.sizeM / 2, Math.max(cells.sizeM, extentM / 2)]
  const fits = Array.from({ length: RANGE_STEPS }, (_, step) =>
    fitAtRange(
      pairs,
      dot(weights, weights),
      leastM * (mostM / leastM) ** (step / (RANGE_STEPS - 1)),
      extentM,
    ),
  )
  const { nugget, sill, shared } = fits.reduce((best, each) => (each.misfit < best.misfit ? each : best))
  return Math.sqrt(Math.max(0, ((nugget + sill) * dot(weights, weights) * size) / count + sill * shared))
}

/** Sums over the pairs of cells that lie about one distance apart. */
interface PairGroup {
  pairs: number
  metres: number
  gamma: number
  /** Of the product of the two weights, and of half the squared difference in `x`. */
  product: number
  apart: number
}

function groupPairs(
  { east, north, sizeM }: Cells,
  residuals: Float64Array,
  x: Float64Array,
  weights: Float64Array,
  extentM: number,
) {
  const binOf = (metres: number) => Math.floor(BINS_PER_OCTAVE * Math.log2(Math.max(1, metres / sizeM)))
  const groups = Array.from({ length: binOf(2 * extentM) + 1 }, (): PairGroup => ({
    pairs: 0,
    metres: 0,
    gamma: 0,
    product: 0,
    apart: 0,
  }))
  for (let i = 0; i < east.length; i++)
    for (let j = 0; j < i; j++) {
      const metres = Math.sqrt((east[i]! - east[j]!) ** 2 + (north[i]! - north[j]!) ** 2)
      const group = groups[binOf(metres)]!
      group.pairs++
      group.metres += metres
      group.gamma += (residuals[i]! - residuals[j]!) ** 2 / 2
      group.product += weights[i]! * weights[j]!
      group.apart += (x[i]! - x[j]!) ** 2 / 2
    }
  return groups.filter(({ pairs }) => pairs > 0)
}

/** With the range held, the semivariance of residuals is linear in the nugget and the sill. */
function fitAtRange(groups: PairGroup[], ownWeight: number, rangeM: number, extentM: number) {
  const correlation = ({ metres, pairs }: PairGroup) => Math.exp(-metres / pairs / rangeM)
  const shared = groups.reduce((total, group) => total + 2 * group.product * correlation(group), 0)
  const bins = groups
    .filter(({ metres, pairs }) => metres / pairs <= extentM / 2)
    .map((group) => ({
      // Pairs share their cells, so a bin's worth grows far more slowly than its pairs.
      weight: Math.min(group.pairs, 200),
      gamma: group.gamma / group.pairs,
      shape: 1 - correlation(group) - ((ownWeight + shared) * group.apart) / group.pairs,
    }))
  const total = bins.reduce((all, { weight }) => all + weight, 0)
  const average = (of: (bin: (typeof bins)[number]) => number) =>
    bins.reduce((all, bin) => all + bin.weight * of(bin), 0) / total
  const [meanShape, meanGamma] = [average(({ shape }) => shape), average(({ gamma }) => gamma)]
  const slope =
    average(({ shape, gamma }) => (shape - meanShape) * gamma) /
    average(({ shape }) => (shape - meanShape) ** 2)
  const sill = Math.max(0, Math.min(slope || 0, meanGamma / meanShape))
  const nugget = meanGamma - sill * meanShape
  return { nugget, sill, shared, misfit: average(({ shape, gamma }) => (nugget + sill * shape - gamma) ** 2) }
}
