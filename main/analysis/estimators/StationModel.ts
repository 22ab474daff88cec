import type { Points, StationFrame } from '../../../common/geo/Points'
import type { Cells } from '../../../common/results/Cells'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import type { PredictOptions, Weights } from '../geostat/kriging/Kriging'

/** What the model of every method holds. A model is plain data, so it can be posted to a worker. */
export interface ModelBase extends StationFrame {
  /** The cells that the estimate rests on. */
  cells: Cells
  summary: ModelSummary
}

export interface Prediction {
  /** dBm. */
  rssi: Float64Array
  /** The estimate less its trend, in dB. */
  shadowing: Float64Array
  /** dB. Null unless asked for. */
  sd: Float64Array | null
}

/** A model made ready for any number of predictions. */
export interface Predictor {
  predict(targets: Points, options?: PredictOptions): Prediction
  /** The kriging weights of the model's `cells` at one place. */
  weightsAt(eastM: number, northM: number): Weights
}
