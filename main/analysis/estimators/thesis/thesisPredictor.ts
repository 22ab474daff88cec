import { fromStation } from '../../../../common/geo/Points'
import { noProgress, type Progress } from '../../../../common/Progress'
import { createKriging } from '../../geostat/kriging/createKriging'
import type { Predictor } from '../StationModel'
import { trendAt } from '../../propagation/trend'
import type { ThesisModel } from './fitThesis'

const SKETCH_NEIGHBOURS = 16

/** The trend plus the ordinary kriging of the shadowing. */
export function thesisPredictor(model: ThesisModel, progress: Progress = noProgress): Predictor {
  const { trend, variogram } = model.summary
  // A variogram of zero has no system to solve. Its limit is a vanishing nugget: equal weights and no error.
  const certain = variogram.nugget + variogram.sill === 0
  const kriging = createKriging(
    {
      points: model.cells,
      values: model.shadowing,
      variogram: certain ? { model: 'nugget', nugget: 1, sill: 0, range: 0 } : variogram,
    },
    model.neighbourhood,
    progress,
  )
  return {
    predict(targets, options) {
      const { estimate, sd } = kriging.predict(targets, options)
      if (certain) sd?.fill(0)
      return {
        rssi: trendAt(trend, fromStation(targets, model)).map((level, i) => level + estimate[i]!),
        shadowing: estimate,
        sd,
      }
    },
    weightsAt: (eastM, northM) => kriging.weightsAt(eastM, northM),
  }
}

/** Nearly the same map from a few neighbours, with nothing to factor first. */
export function sketchPredictor(model: ThesisModel): Predictor {
  return thesisPredictor({ ...model, neighbourhood: { size: SKETCH_NEIGHBOURS, tapered: true } })
}
