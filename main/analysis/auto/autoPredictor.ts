import type { Points } from '../../../common/data/Cells'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { metresCrossed } from '../buildings/metresCrossed'
import type { Predictor } from '../model/Predictor'
import { logDistances, trendAt } from '../trend/trendAt'
import type { AutoModel } from './AutoModel'
import { mixMoments } from './blend/mixMoments'
import { FieldKriging } from './field/FieldKriging'
import type { Places } from './Observations'

export function autoPredictor(model: AutoModel, progress: Progress = noProgress): Predictor {
  const { candidates, weights, footprints, summary } = model
  const partOf = (whole: Progress, k: number) => stepOf(whole, k / weights.length, (k + 1) / weights.length)
  const krigings = candidates.map((each, k) => new FieldKriging(each, model.neighbourhood, partOf(progress, k)))
  const placesOf = ({ east, north }: Points): Places => ({
    east,
    north,
    crossedM: footprints.length > 0 ? metresCrossed(footprints, { east, north }) : east.map(() => 0),
  })

  return {
    predict(targets, options = {}) {
      const places = placesOf(targets)
      const predictions = krigings.map((kriging, k) =>
        kriging.predict(places, model.fadingShare, partOf(options.progress ?? noProgress, k)),
      )
      const { mean, variance } = mixMoments(model, predictions)
      const rssi = lossBeyondSurvey(model, targets).map((loss, i) => mean[i]! - loss)
      return {
        rssi,
        shadowing: trendAt(summary.trend, targets).map((trend, i) => rssi[i]! - trend),
        sd: options.sd ? variance.map(Math.sqrt) : null,
      }
    },

    weightsAt(eastM, northM) {
      const place = placesOf({ east: Float64Array.of(eastM), north: Float64Array.of(northM) })
      const shares = new Map<number, number>()
      krigings.forEach((kriging, k) => {
        const own = kriging.weightsAt(place)
        own.indices.forEach((index, i) => {
          const cell = candidates[k]!.observations.cell[index]!
          shares.set(cell, (shares.get(cell) ?? 0) + weights[k]! * own.weights[i]!)
        })
      })
      // A cell that heard nothing is not among the model's cells, so its share is missing from the sum.
      shares.delete(-1)
      return { indices: Uint32Array.from(shares.keys()), weights: Float64Array.from(shares.values()) }
    },
  }
}

/**
 * Past the farthest cell the candidates' trends stand still and the survey's path-loss exponent takes over,
 * because the floor of the receiver is no floor of the signal.
 */
function lossBeyondSurvey({ candidates, summary }: AutoModel, targets: Points): Float64Array {
  const edge = 10 * Math.log10(candidates[0]!.shape.farM)
  return logDistances(targets).map((distance) => Math.max(0, summary.trend.eta) * Math.max(0, distance - edge))
}
