import { fromStation, selectPoints } from '../../../../common/geo/Points'
import { mean, pick, rootMeanSquare, thinned } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import {
  describeLimits,
  describeStandardLink,
  methodName,
  paragraphOf,
  standardModelOf,
  type StandardLink,
} from '../../../../common/results/methods'
import type { Trend } from '../../../../common/results/ModelSummary'
import type { Baseline, ModelSettings, StandardModel } from '../../../../common/stored/model'
import { countPackets, usableCells } from '../../cells/selectCells'
import { limitsExceeded, standardLinkOf } from '../../propagation/standardModels'
import { distancesOf, fitTrend } from '../../propagation/trend'
import { receptionOfHeard } from '../StationModel'
import { surroundingsOf, type Training } from '../Training'
import { baselinePredictor, meanLevels, type BaselineModel, type MeanLevel } from './baselinePredictor'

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
