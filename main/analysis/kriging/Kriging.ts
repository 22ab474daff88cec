import type { Points } from '../../../common/data/Cells'
import type { Variogram } from '../../../common/data/ModelSummary'
import type { Progress } from '../../../common/Progress'

/** Values at distinct points, and how they vary with distance. */
export interface Field {
  points: Points
  values: Float64Array
  variogram: Variogram
}

export interface PredictOptions {
  /** The standard deviation costs far more than the estimate, so it is computed only when asked for. */
  sd?: boolean
  progress?: Progress
}

/** The share of each of some points in one estimate. The shares sum to 1. */
export interface Weights {
  indices: Uint32Array
  weights: Float64Array
}

/** Ordinary kriging of a field. */
export interface Kriging {
  predict(targets: Points, options?: PredictOptions): { estimate: Float64Array; sd: Float64Array | null }
  weightsAt(eastM: number, northM: number): Weights
}
