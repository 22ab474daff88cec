import type { ExperimentResult, RegionResult } from '../../common/results/ExperimentResult'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { translate } from '../../common/messages/translate'

const UNSCORED = {
  rmse: null,
  rmseInterval: null,
  rmspe: null,
  bias: null,
  mae: null,
  trendRmse: null,
  meanNearestM: null,
}

/** What `experiment --json` prints. A region's `estimates` are in the order of `evaluation.points`. */
export function experimentJson(
  { origin, settings, evaluation, results, differences }: ExperimentResult,
  name: string,
) {
  const frame = new LocalFrame(origin)
  const { east, north, rssi } = evaluation.cells
  const points = Array.from(rssi, (level, cell) => ({
    ...frame.toLatLon(east[cell]!, north[cell]!),
    rssi: level,
  }))
  return {
    name,
    method: settings.method,
    evaluation: { cells: points.length, meanRssi: evaluation.meanRssi, points },
    results: results.map(rowJson),
    differences,
  }
}

function rowJson(row: RegionResult) {
  if (row.failure) {
    const { failure, ...counts } = row
    return { ...counts, ...UNSCORED, reason: translate(failure, 'cli') }
  }
  const { failure, estimates, summary, ...scores } = row
  const { model, nugget, sill, range } = summary.variogram
  return {
    ...scores,
    reason: failure,
    trend: summary.trend,
    variogram: { model, nugget, sill, range },
    estimates: Array.from(estimates),
    explanation: summary.explanation && translate(summary.explanation, 'cli'),
    warnings: summary.warnings.map((warning) => translate(warning, 'cli')),
  }
}
