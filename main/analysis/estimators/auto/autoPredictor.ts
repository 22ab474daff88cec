import { fromStation, type Points } from '../../../../common/geo/Points'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import { chooseNeighbourhood, type Neighbourhood } from '../../geostat/kriging/createKriging'
import { pathColumns } from '../../propagation/pathTerms'
import { trendAt } from '../../propagation/trend'
import type { Predictor } from '../StationModel'
import { mixMoments, type AutoModel } from './AutoModel'
import { FieldKriging, type FittedField } from './field/FieldKriging'
import type { Places } from './Observations'

export function autoPredictor(model: AutoModel, progress: Progress = noProgress): Predictor {
  const { candidates, weights, surroundings, summary } = model
  const partOf = (whole: Progress, k: number) => stepOf(whole, k / weights.length, (k + 1) / weights.length)
  const krigings = candidates.map(
    (each, k) => new FieldKriging(each, neighbourhoodFor(model.neighbours, each), partOf(progress, k)),
  )
  function placesOf(points: Points): Places {
    const around = fromStation(points, model)
    return { ...around, path: pathColumns(surroundings, around) }
  }

  return {
    predict(targets, options = {}) {
      const places = placesOf(targets)
      const predictions = krigings.map((kriging, k) =>
        kriging.predict(places, model.reception.fadingShare, {
          ...options,
          // Its sd is an estimate to far worse than that in any case.
          rough: true,
          progress: partOf(options.progress ?? noProgress, k),
        }),
      )
      const { mean: rssi, variance } = mixMoments(model, predictions)
      const [shadowing, sd] = [trendAt(summary.trend, places), variance]
      for (let i = 0; i < rssi.length; i++) {
        shadowing[i] = rssi[i]! - shadowing[i]!
        sd[i] = Math.sqrt(variance[i]!)
      }
      return { rssi, shadowing, sd: options.sd ? sd : null }
    },

    weightsAt(eastM, northM) {
      const place = fromStation({ east: Float64Array.of(eastM), north: Float64Array.of(northM) }, model)
      const shares = new Map<number, number>()
      krigings.forEach((kriging, k) => {
        const own = kriging.weightsAt(place)
        own.indices.forEach((index, i) => {
          const cell = candidates[k]!.observations.cell[index] ?? -1
          shares.set(cell, (shares.get(cell) ?? 0) + weights[k]! * own.weights[i]!)
        })
      })
      // A cell that heard too few packets is not among the model's cells, so its share is missing from the sum.
      shares.delete(-1)
      return { indices: Uint32Array.from(shares.keys()), weights: Float64Array.from(shares.values()) }
    },
  }
}

/** Up to this many cells, a map from them all costs no more than a map from the nearest. */
const GLOBAL_CELLS = 1200
const NEIGHBOURS = 32
const FEW_NEIGHBOURS = 16

export function neighbourhoodFor(
  asked: AutoModel['neighbours'],
  { observations, shape }: FittedField,
): Neighbourhood {
  const cells = observations.level.length
  // A field that leans on a prior returns to it only when it is kriged from all its cells.
  if (asked === 'few' && (!shape.priors || cells > GLOBAL_CELLS))
    return { size: FEW_NEIGHBOURS, tapered: true }
  if (asked !== 'auto' && asked !== 'few') return chooseNeighbourhood(asked, cells)
  return cells <= GLOBAL_CELLS ? { size: 'all' } : { size: NEIGHBOURS, tapered: true }
}
