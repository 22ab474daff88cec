import { formatNumber } from '../format'
import { notice, type Notice } from '../messages/Notice'
import {
  scoredRegions,
  type ExperimentResult,
  type RegionDifference,
  type RegionResult,
  type Scores,
} from '../results/ExperimentResult'
import type { LearningCurve } from '../results/LearningCurve'
import { methodName } from '../results/methods'
import type { SurveyCurve } from '../results/SurveyErrors'
import { numberColumn, tableOf, textColumn, type FieldColumn, type Table, type TableCell } from './Table'
import { DIFFERENCE, METHOD, RMSE_INTERVAL, type Scored } from './validationTables'

export const REGION = textColumn(
  'region',
  'experiments.column.region',
  (row: { region: TableCell }) => row.region,
)
export const CELLS = numberColumn('cells', 'experiments.column.cells', 0, ({ cells }: Scored) => cells)
export const REASON = textColumn(
  'reason',
  'experiments.column.reason',
  (row: { failure: Notice | null }) => row.failure,
)

export const SCORES: Record<keyof Scores, FieldColumn<Scored>> = {
  rmse: numberColumn('rmse_db', 'experiments.column.rmse', 2, (row) => row.rmse),
  rmspe: numberColumn('rmspe_percent', 'experiments.column.rmspe', 2, (row) => row.rmspe),
  bias: numberColumn('bias_db', 'experiments.column.bias', 2, (row) => row.bias),
  mae: numberColumn('mae_db', 'experiments.column.mae', 2, (row) => row.mae),
  trendRmse: numberColumn('trend_rmse_db', 'experiments.column.trend', 2, (row) => row.trendRmse),
  meanNearestM: numberColumn('mean_nearest_m', 'experiments.column.nearest', 0, (row) => row.meanNearestM),
}

/** A row for each observation region. Where any could not be fitted, a last column gives the reasons. */
export function experimentTable({ evaluation, results }: ExperimentResult, name: string): Table {
  const level = numberColumn(
    'mean_rssi_dbm',
    'experiments.column.level',
    1,
    (row: RegionResult) => row.meanRssi,
  )
  const reasons = results.some(({ failure }) => failure) ? [REASON] : []
  return {
    name: 'experiment',
    title: notice('experiments.tableTitle', { name }),
    ...tableOf(results, [REGION, CELLS, level, ...Object.values(SCORES), ...reasons]),
    note: notice('experiments.tableNote', {
      cells: evaluation.cells.rssi.length,
      level: formatNumber(evaluation.meanRssi, 1),
    }),
  }
}

/** There is none for a single region. */
export function regionDifferenceTables<Name extends string>(
  differences: RegionDifference<Name>[],
  name = 'experiment-differences',
  nameOf: (region: Name) => TableCell = (region) => region,
): Table[] {
  const table = {
    name,
    title: notice('validation.regionDifferences'),
    ...tableOf(differences, [
      { ...REGION, of: ({ region }) => nameOf(region) },
      textColumn('against', 'validation.column.against', ({ against }) => nameOf(against)),
      ...DIFFERENCE,
    ]),
    note: notice('validation.regionDifferencesNote'),
  }
  return differences.length > 0 ? [table] : []
}

/** The intervals of the regions' RMSEs, for which the experiment's own table has no room, and of their differences. */
export function experimentIntervalTables(result: ExperimentResult): Table[] {
  const scored = scoredRegions(result).filter(({ rmseInterval }) => rmseInterval)
  const table = {
    name: 'experiment-intervals',
    title: notice('validation.regionIntervals'),
    ...tableOf(scored, [REGION, SCORES.rmse, ...RMSE_INTERVAL]),
    note: notice('validation.intervalNote'),
  }
  return [...(scored.length > 0 ? [table] : []), ...regionDifferenceTables(result.differences)]
}

/** A row for each point of both curves. */
export function learningCurveTable({ byCount, byDistance, seed }: LearningCurve): Table {
  const points = [...byCount, ...byDistance]
  const varied = (_: unknown, at: number) =>
    notice(`experiments.varied.${at < byCount.length ? 'count' : 'distance'}`)
  return {
    name: 'learning-curve',
    title: notice('experiments.curve'),
    ...tableOf(points, [
      textColumn('varied', 'experiments.column.varied', varied),
      CELLS,
      SCORES.meanNearestM,
      SCORES.rmse,
      numberColumn('rmse_low_db', 'experiments.column.low', 2, ({ rmseLow }) => rmseLow),
      numberColumn('rmse_high_db', 'experiments.column.high', 2, ({ rmseHigh }) => rmseHigh),
      numberColumn('draws', 'experiments.column.draws', 0, ({ draws }) => draws),
    ]),
    note: notice('experiments.curveNote', { seed: String(seed) }),
  }
}

export function surveyCurveTable(curves: SurveyCurve[]): Table {
  const rows = curves.flatMap(({ method, outsideRange, points }) =>
    points.map((point) => ({ ...point, name: methodName(method, outsideRange) })),
  )
  return {
    name: 'survey-learning-curve',
    title: notice('surveyCurve.title'),
    ...tableOf(rows, [METHOD, CELLS, SCORES.rmse, ...RMSE_INTERVAL]),
    note: notice('validation.intervalNote'),
  }
}
