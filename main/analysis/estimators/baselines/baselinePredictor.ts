import { fromStation, type Points } from '../../../../common/geo/Points'
import { sum } from '../../../../common/maths/statistics'
import type { StandardLink } from '../../../../common/results/methods'
import type { Trend } from '../../../../common/results/ModelSummary'
import type { StandardModel } from '../../../../common/stored/model'
import { NearestPoints } from '../../geostat/NearestPoints'
import { standardLossDb } from '../../propagation/standardModels'
import { distancesOf, trendAt } from '../../propagation/trend'
import type { ModelBase, Predictor } from '../StationModel'

/** The level that distance alone gives. */
export type MeanLevel =
  | { kind: 'none' }
  | { kind: 'trend'; trend: Trend }
  | { kind: 'standard'; model: StandardModel; link: StandardLink }

/**
 * A mean level and an offset, plus the nearest residuals weighted by inverse square distance.
 * Its errors are taken as independent, so their variance is the nugget of its summary.
 */
export interface BaselineModel extends ModelBase {
  kind: 'baseline'
  meanLevel: MeanLevel
  offsetDb: number
  /** Each cell's value less the mean level and the offset. */
  residuals: Float64Array
  /** 0 interpolates nothing. */
  neighbours: number
}

/** At places in metres from the station. */
export function meanLevels(level: MeanLevel, places: Points): Float64Array {
  if (level.kind === 'none') return new Float64Array(places.east.length)
  if (level.kind === 'trend') return trendAt(level.trend, places)
  const { model, link } = level
  return distancesOf(places).map((metres) => link.sourceDbm - standardLossDb(model, link, metres))
}

/** Keeps a target that lies on a cell from dividing by zero. */
const TINY_M2 = 1e-9
const PROGRESS_STEP = 4096

/** With `leavingOut`, each target is one of the model's cells, and is estimated from the others. */
export function baselinePredictor(model: BaselineModel, leavingOut = false): Predictor {
  const { cells, neighbours, residuals, summary } = model
  const nearest = neighbours > 0 ? new NearestPoints(cells) : null
  const skipped = Number(leavingOut)
  function weigh(eastM: number, northM: number) {
    const indices = nearest?.around(eastM, northM, neighbours + skipped).slice(skipped) ?? []
    const inverse = indices.map(
      (cell) => 1 / ((cells.east[cell]! - eastM) ** 2 + (cells.north[cell]! - northM) ** 2 + TINY_M2),
    )
    const total = sum(inverse)
    return { indices, weights: inverse.map((each) => each / total) }
  }
  return {
    predict(targets, options) {
      const around = fromStation(targets, model)
      const rssi = meanLevels(model.meanLevel, around).map((level, i, { length }) => {
        if (i % PROGRESS_STEP === 0) options?.progress?.(i / length)
        const { indices, weights } = weigh(targets.east[i]!, targets.north[i]!)
        return indices.reduce(
          (total, cell, k) => total + weights[k]! * residuals[cell]!,
          level + model.offsetDb,
        )
      })
      return {
        rssi,
        shadowing: trendAt(summary.trend, around).map((level, i) => rssi[i]! - level),
        sd: options?.sd ? rssi.map(() => Math.sqrt(summary.variogram.nugget)) : null,
      }
    },
    weightsAt(eastM, northM) {
      const { indices, weights } = weigh(eastM, northM)
      return { indices: Uint32Array.from(indices), weights: Float64Array.from(weights) }
    },
  }
}
