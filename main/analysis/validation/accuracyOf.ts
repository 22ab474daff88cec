import { selectPoints, type Points } from '../../../common/geo/Points'
import { mean, pick, rootMeanSquare, Z_95 } from '../../../common/maths/statistics'
import type { Accuracy, DistanceBand, ErrorSummary } from '../../../common/results/Validation'
import { rowsWhere } from '../../../common/survey/Packets'
import { rmseInterval, spatialBlocks } from './blockBootstrap'
import type { Estimate } from './estimateCells'

const MOST_BANDS = 6
const LEAST_BAND_CELLS = 20
/** An exact estimate with no sd lies within its interval, whatever the rounding. */
const ROUNDING_DB = 1e-6

export const errorsOf = (estimates: Float64Array, measured: Float64Array) =>
  estimates.map((estimate, i) => estimate - measured[i]!)

export function accuracyOf({ rssi, sd }: Estimate, measured: Float64Array): Accuracy {
  const errors = errorsOf(rssi, measured)
  const held = errors.filter((error, i) => Math.abs(error) <= Z_95 * sd[i]! + ROUNDING_DB)
  return { rmse: rootMeanSquare(errors), bias: mean(errors), coverage95: held.length / errors.length }
}

/** The errors at some of the places, which are resampled in blocks of their own. */
export function summariseErrors(errors: Float64Array, places: Points, rows: ArrayLike<number>): ErrorSummary {
  const own = pick(errors, rows)
  return {
    cells: own.length,
    rmse: rootMeanSquare(own),
    bias: mean(own),
    rmseInterval: rmseInterval(own, spatialBlocks(selectPoints(places, rows))),
  }
}

/** The errors in bands of distance that hold equal numbers of cells, nearest first. */
export function errorByDistance(
  errors: Float64Array,
  places: Points,
  distancesM: Float64Array,
): DistanceBand[] {
  const order = rowsWhere(errors.length, () => true).sort((a, b) => distancesM[a]! - distancesM[b]!)
  const bands = Math.max(1, Math.min(MOST_BANDS, Math.floor(order.length / LEAST_BAND_CELLS)))
  const edge = (band: number) => Math.round((band * order.length) / bands)
  return Array.from({ length: bands }, (_, band) => {
    const inside = order.subarray(edge(band), edge(band + 1))
    return { meanM: mean(pick(distancesM, inside)), ...summariseErrors(errors, places, inside) }
  })
}
