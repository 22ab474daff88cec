import type { Points, StationFrame } from '../../../common/geo/Points'
import { mean } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import type { Reception } from '../../../common/results/Network'
import type { PredictOptions, Weights } from '../geostat/kriging/Kriging'
import { receptionAt, type DeliveryCurve } from '../propagation/DeliveryCurve'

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

/** Steps of half a standard deviation, out to four. */
const OFFSETS = Array.from({ length: 17 }, (_, step) => step / 2 - 4)

/**
 * A model that allows for losses estimates the level of all packets, but a cell's mean is of those that arrived.
 * This gives the mean that a cell which hears anything would show, for comparing with measured cells.
 */
export function asHeard(
  { reception }: ModelBase,
  prediction: Prediction & { sd: Float64Array },
): typeof prediction {
  const curve = curveOf(reception)
  if (!curve) return prediction
  const [rssi, sd] = [prediction.rssi.slice(), prediction.sd.slice()]
  const { fadingShare } = reception
  prediction.rssi.forEach((level, i) => {
    // The sd holds a cell's fading, which the curve adds in its own way.
    const levelSd = Math.sqrt(Math.max(0, prediction.sd[i]! ** 2 - fadingShare * curve.fadingDb ** 2))
    let [total, first, second] = [0, 0, 0]
    for (const offset of OFFSETS) {
      const { delivery, mean, variance } = receptionAt(curve, level + offset * levelSd)
      const hearsAny = 1 - (1 - delivery) ** (1 / fadingShare)
      const weight = Math.exp(-(offset * offset) / 2) * (hearsAny + 1e-9)
      const packets = Math.max(1, delivery / (1 - curve.strayLoss) / fadingShare)
      total += weight
      first += weight * (mean - level)
      second += weight * ((mean - level) ** 2 + variance / packets)
    }
    rssi[i] = level + first / total
    sd[i] = Math.sqrt(Math.max(0, second / total - (first / total) ** 2))
  })
  return { rssi, sd, shadowing: prediction.shadowing.map((each, i) => each + rssi[i]! - prediction.rssi[i]!) }
}
