import type { Model } from '../../model/Model'
import type { Prediction } from '../../model/Predictor'
import { receptionAt } from './DeliveryCurve'

/** Steps of half a standard deviation, out to four. */
const OFFSETS = Array.from({ length: 17 }, (_, step) => step / 2 - 4)

/**
 * A model that allows for losses estimates the level of all packets, but a cell's mean is of those that arrived.
 * This gives the mean that a cell which hears anything would show, for comparing with measured cells.
 */
export function asHeard(model: Model, prediction: Prediction & { sd: Float64Array }): typeof prediction {
  const curve = model.kind === 'auto' && model.delivery
  if (!curve) return prediction
  const [rssi, sd] = [prediction.rssi.slice(), prediction.sd.slice()]
  prediction.rssi.forEach((level, i) => {
    let [total, first, second] = [0, 0, 0]
    for (const offset of OFFSETS) {
      const { delivery, mean, variance } = receptionAt(curve, level + offset * prediction.sd[i]!)
      const weight = Math.exp(-(offset * offset) / 2) * (delivery + 1e-9)
      // Passing the sd through the curve narrows its fading by more than the threshold does. This restores it.
      const squeezed = variance * (1 - variance / curve.fadingDb ** 2) * model.fadingShare
      total += weight
      first += weight * (mean - level)
      second += weight * ((mean - level) ** 2 + squeezed)
    }
    rssi[i] = level + first / total
    sd[i] = Math.sqrt(Math.max(0, second / total - (first / total) ** 2))
  })
  return { rssi, sd, shadowing: prediction.shadowing.map((each, i) => each + rssi[i]! - prediction.rssi[i]!) }
}
