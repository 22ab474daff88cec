import type { Points } from '../../../../common/geo/Points'
import type { Progress } from '../../../../common/Progress'
import type { Variogram } from '../../../../common/results/ModelSummary'

/** Values at distinct points, and how they vary with distance. */
export interface Field {
  points: Points
  values: Float64Array
  variogram: Variogram
  /** The variance of each value's own error, beyond the nugget. Estimates filter it out, and `sd` leaves it out. */
  noise?: Float64Array
}

export interface PredictOptions {
  /** The standard deviation costs far more than the estimate, so it is computed only when asked for. */
  sd?: boolean
  /** Lets the standard deviation be out by 0.01 dB, which no screen shows and is several times quicker. */
  rough?: boolean
  progress?: Progress
}

export interface Estimates {
  estimate: Float64Array
  sd: Float64Array | null
}

/** The share of each of some points in one estimate. The shares sum to 1. */
export interface Weights {
  indices: Uint32Array
  weights: Float64Array
}

/** Ordinary kriging of a field. */
export interface Kriging {
  predict(targets: Points, options?: PredictOptions): Estimates
  weightsAt(eastM: number, northM: number): Weights
}
