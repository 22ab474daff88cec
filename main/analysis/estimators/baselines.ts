import { fromStation, selectPoints, type Points } from '../../../common/geo/Points'
import { mean, pick, rootMeanSquare, sum, thinned } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import {
  describeLimits,
  describeStandardLink,
  methodName,
  paragraphOf,
  standardModelOf,
  type StandardLink,
} from '../../../common/results/methods'
import type { Trend } from '../../../common/results/ModelSummary'
import type { Baseline, ModelSettings, StandardModel } from '../../../common/stored/model'
import { countPackets, usableCells } from '../cells/selectCells'
import { NearestPoints } from '../geostat/NearestPoints'
import { limitsExceeded, standardLinkOf, standardLossDb } from '../propagation/standardModels'
import { distancesOf, fitTrend, trendAt } from '../propagation/trend'
import { receptionOfHeard, type ModelBase, type Predictor } from './StationModel'
import { surroundingsOf, type Training } from './Training'

const IDW_NEIGHBOURS = 12
const NEIGHBOURS: Partial<Record<Baseline, number>> = {
  nearest: 1,
  idw: IDW_NEIGHBOURS,
  'idw-residual': IDW_NEIGHBOURS,
}
/** Enough cells to measure the spread of an interpolation's errors. */
const SPREAD_SAMPLE = 2000

/** Its sd is that of its residuals, or of its leave-one-out errors where it interpolates. */
export function fitBaseline(method: Baseline, training: Training, settings: ModelSettings): BaselineModel {
  const { origin, station } = training
  const cells = usableCells(training.cells, settings.minPackets)
  const around = fromStation(cells, training)
  const { trend, warnings } = fitTrend(around)
  const link = standardLinkOf(surroundingsOf(training, settings))
  const standard = standardModelOf(method)
  const meanLevel = meanLevelOf(method, standard, trend, link)
  const left = meanLevels(meanLevel, around).map((level, i) => cells.rssi[i]! - level)
  const offsetDb = standard && method !== standard ? mean(left) : 0
  const neighbours = NEIGHBOURS[method] ?? 0
  const limits = standard ? limitsExceeded(standard, link, distancesOf(around)) : []
  const model: BaselineModel = {
    kind: 'baseline',
    origin,
    station,
    cells,
    meanLevel,
    offsetDb,
    residuals: left.map((each) => each - offsetDb),
    neighbours,
    reception: receptionOfHeard(cells),
    summary: {
      method,
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { model: 'nugget', nugget: 0, sill: 0, range: 0, bins: [] },
      neighbours: neighbours || 'all',
      explanation: standard
        ? paragraphOf([
            describeStandardLink(link),
            ...(method === standard ? [] : [notice('validation.offset', { db: offsetDb.toFixed(1) })]),
          ])
        : null,
      holdOut: null,
      warnings: [
        ...training.warnings,
        ...(meanLevel.kind === 'trend' ? warnings : []),
        notice('validation.baseline', { method: methodName(method) }),
        ...(standard && limits.length > 0 ? [describeLimits(standard, limits)] : []),
      ],
    },
  }
  model.summary.variogram.nugget = spreadOf(model) ** 2
  return model
}

function meanLevelOf(
  method: Baseline,
  model: StandardModel | undefined,
  trend: Trend,
  link: StandardLink,
): MeanLevel {
  if (model) return { kind: 'standard', model, link }
  return method === 'nearest' || method === 'idw' ? { kind: 'none' } : { kind: 'trend', trend }
}

function spreadOf(model: BaselineModel): number {
  const { cells, neighbours, residuals } = model
  if (neighbours === 0) return rootMeanSquare(residuals)
  const sample = thinned(Array.from(cells.rssi.keys()), SPREAD_SAMPLE)
  const { rssi } = baselinePredictor(model, true).predict(selectPoints(cells, sample))
  return rootMeanSquare(pick(cells.rssi, sample).map((level, i) => rssi[i]! - level))
}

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
