import { fromStation } from '../../../common/geo/Points'
import { dot, mean, rangeOf, sum, thinned } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import type { StandardLink } from '../../../common/results/methods'
import type { Trend } from '../../../common/results/ModelSummary'
import type { PathLoss, TrendFit } from '../../../common/results/PathLoss'
import type { StandardModel } from '../../../common/stored/model'
import { selectCells } from '../cells/selectCells'
import type { ModelBase } from '../estimators/StationModel'
import { limitsExceeded, standardLossDb } from '../propagation/standardModels'
import { distancesOf, shadowingOf } from '../propagation/trend'
import { etaErrorOf } from './etaError'

const CURVE_STEPS = 60

export function pathLossOf(model: ModelBase, link: StandardLink, models: StandardModel[]): PathLoss {
  const cells = fromStation(model.cells, model)
  const { trend } = model.summary
  const distancesM = distancesOf(cells)
  const [nearestM, farthestM] = rangeOf(distancesM)
  const steps = Array.from(
    { length: distancesM.length > 0 ? CURVE_STEPS + 1 : 0 },
    (_, step) => nearestM * (farthestM / nearestM) ** (step / CURVE_STEPS),
  )
  return {
    trend: trendFitOf(cells, trend),
    link,
    distancesM,
    lossDb: cells.rssi.map((level) => link.sourceDbm - level),
    residualsDb: shadowingOf(cells, trend),
    standard: models.map((method) => ({
      method,
      outsideRange: limitsExceeded(method, link, distancesM),
      curve: steps.map((metres) => [metres, standardLossDb(method, link, metres)]),
    })),
  }
}

/** Enough cells for a variogram, and for the sum over their pairs. */
const SAMPLED_CELLS = 1200

/** Of cells in metres from the station. */
export function trendFitOf(cells: Cells, trend: Trend): TrendFit {
  const count = cells.rssi.length
  if (count < 3) return { ...trend, sigma: null, r2: null, etaError: null }
  const residuals = shadowingOf(cells, trend)
  const squares = dot(residuals, residuals)
  const meanLevel = mean(cells.rssi)
  const total = sum(cells.rssi.map((level) => (level - meanLevel) ** 2))
  const sample = selectCells(cells, thinned(Array.from(cells.rssi.keys()), SAMPLED_CELLS))
  return {
    ...trend,
    sigma: Math.sqrt(squares / (count - 2)),
    r2: total > 0 ? 1 - squares / total : null,
    etaError: etaErrorOf(sample, count),
  }
}
