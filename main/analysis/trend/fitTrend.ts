import type { Cells } from '../../../common/data/Cells'
import type { Trend } from '../../../common/data/ModelSummary'
import { rangeOf } from '../../../common/data/rangeOf'
import { notice, type Notice } from '../../../common/messages/Notice'
import { logDistances } from './trendAt'

/** Distances that differ by less than 1% are one distance: a slope through them is position error. */
const ONE_DISTANCE_DB = 10 * Math.log10(1.01)
/** Free space gives 2, and a dense town about 6. */
const PLAUSIBLE_ETA = [0, 10] as const

const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length

/** Fits `P = pc − 10·eta·log10(d)` to the cells by ordinary least squares. */
export function fitTrend(cells: Cells): { trend: Trend; warnings: Notice[] } {
  const distances = logDistances(cells)
  const [meanDistance, meanRssi] = [mean(distances), mean(cells.rssi)]
  const [nearest, farthest] = rangeOf(distances)
  if (farthest - nearest < ONE_DISTANCE_DB) {
    const metres = Math.round(10 ** (meanDistance / 10))
    return { trend: { pc: meanRssi, eta: 0 }, warnings: [notice('model.oneDistance', { metres })] }
  }

  const spread = mean(distances.map((distance) => (distance - meanDistance) ** 2))
  const fall = mean(distances.map((distance, i) => (distance - meanDistance) * (meanRssi - cells.rssi[i]!)))
  const eta = fall / spread
  const rounded = Number(eta.toFixed(2))
  const plausible = rounded >= PLAUSIBLE_ETA[0] && rounded <= PLAUSIBLE_ETA[1]
  return {
    trend: { pc: meanRssi + eta * meanDistance, eta },
    warnings: plausible ? [] : [notice('model.oddExponent', { eta: rounded })],
  }
}
