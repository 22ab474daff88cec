import { receptionAt } from '../propagation/DeliveryCurve'
import { curveOf, type ModelBase, type Prediction } from './StationModel'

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
