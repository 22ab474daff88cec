import type { Points, StationFrame } from '../../../common/geo/Points'
import { mean } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import type { Reception } from '../../../common/results/Network'
import type { PredictOptions, Weights } from '../geostat/kriging/Kriging'
import type { DeliveryCurve } from '../propagation/DeliveryCurve'

/** What the model of every method holds. A model is plain data, so it can be posted to a worker. */
export interface ModelBase extends StationFrame {
  /** The cells that the estimate rests on. */
  cells: Cells
  summary: ModelSummary
  reception: Reception
  /** Shadowing that other stations found, which fills in away from its own cells. */
  borrowed?: Borrowed | null
  /** What the judged link gains on the surveyed one. It is added to every level. */
  gainDb?: number
}

export const USUAL_FADING_DB = 4

/** For a method that knows nothing of lost packets. */
export function receptionOfHeard(cells: Cells): Reception {
  return {
    thresholdDbm: null,
    fadingDb: USUAL_FADING_DB,
    strayLoss: 0,
    fadingShare: mean(Float64Array.from(cells.packets, (packets) => 1 / packets)),
    heardOnly: true,
  }
}

/** Null where no losses show a threshold. */
export function curveOf({ thresholdDbm, fadingDb, strayLoss }: Reception): DeliveryCurve | null {
  return thresholdDbm === null ? null : { thresholdDbm, fadingDb, strayLoss }
}

/** In dB, at places in metres from the origin. */
export interface Borrowed extends Points {
  shadowingDb: Float64Array
  rangeM: number
}

export interface Prediction {
  /** dBm. */
  rssi: Float64Array
  /** The estimate less its trend, in dB. */
  shadowing: Float64Array
  /** dB. Null unless asked for. */
  sd: Float64Array | null
  /** Under a truncation: how far the mean of all packets sent probably lies below `rssi`. */
  truncationDb?: Float64Array
}

/** A model made ready for any number of predictions. */
export interface Predictor {
  predict(targets: Points, options?: PredictOptions): Prediction
  /** The kriging weights of the model's `cells` at one place. */
  weightsAt(eastM: number, northM: number): Weights
}
