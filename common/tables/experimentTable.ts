import { formatNumber } from '../format'
import { notice } from '../messages/Notice'
import {
  scoredRegions,
  type ExperimentResult,
  type RegionDifference,
  type Scores,
} from '../results/ExperimentResult'
import type { CurvePoint, LearningCurve } from '../results/LearningCurve'
import { methodName } from '../results/methods'
import type { SurveyCurve } from '../results/SurveyErrors'
import type { Table, TableCell, TableColumn } from './Table'
import { DIFFERENCE, differenceCells, intervalCells, RMSE_INTERVAL } from './validationTables'

export const REGION = { id: 'region', title: notice('experiments.column.region') }
export const CELLS = { id: 'cells', title: notice('experiments.column.cells'), decimals: 0 }
export const REASON = { id: 'reason', title: notice('experiments.column.reason') }
export const SCORES: Record<keyof Scores, TableColumn> = {
  rmse: { id: 'rmse_db', title: notice('experiments.column.rmse'), decimals: 2 },
  rmspe: { id: 'rmspe_percent', title: notice('experiments.column.rmspe'), decimals: 2 },
  bias: { id: 'bias_db', title: notice('experiments.column.bias'), decimals: 2 },
  mae: { id: 'mae_db', title: notice('experiments.column.mae'), decimals: 2 },
  trendRmse: { id: 'trend_rmse_db', title: notice('experiments.column.trend'), decimals: 2 },
  meanNearestM: { id: 'mean_nearest_m', title: notice('experiments.column.nearest'), decimals: 0 },
}
const LEVEL = { id: 'mean_rssi_dbm', title: notice('experiments.column.level'), decimals: 1 }
const SCORE_NAMES = Object.keys(SCORES) as (keyof Scores)[]

/** A row for each observation region. Where any could not be fitted, a last column gives the reasons. */
export function experimentTable({ evaluation, results }: ExperimentResult, name: string): Table {
  const anyFailed = results.some(({ failure }) => failure)
  return {
    name: 'experiment',
    title: notice('experiments.tableTitle', { name }),
    columns: [REGION, CELLS, LEVEL, ...Object.values(SCORES), ...(anyFailed ? [REASON] : [])],
    rows: results.map((row) => [
      row.region,
      row.cells,
      row.meanRssi,
      ...SCORE_NAMES.map((score) => (row.failure ? null : row[score])),
      ...(anyFailed ? [row.failure] : []),
    ]),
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
    columns: [REGION, { id: 'against', title: notice('validation.column.against') }, ...DIFFERENCE],
    rows: differences.map(({ region, against, difference, interval }) => [
      nameOf(region),
      nameOf(against),
      ...differenceCells(difference, interval),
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
    columns: [REGION, SCORES.rmse, ...RMSE_INTERVAL],
    rows: scored.map(({ region, rmse, rmseInterval }) => [region, rmse, ...intervalCells(rmseInterval)]),
    note: notice('validation.intervalNote'),
  }
  return [...(scored.length > 0 ? [table] : []), ...regionDifferenceTables(result.differences)]
}

/** A row for each point of both curves. */
export function learningCurveTable({ byCount, byDistance, seed }: LearningCurve): Table {
  const rowsOf = (varied: 'count' | 'distance', points: CurvePoint[]) =>
    points.map(({ cells, meanNearestM, rmse, rmseLow, rmseHigh, draws }) => [
      notice(`experiments.varied.${varied}`),
      cells,
      meanNearestM,
      rmse,
      rmseLow,
      rmseHigh,
      draws,
    ])
  return {
    name: 'learning-curve',
    title: notice('experiments.curve'),
    columns: [
      { id: 'varied', title: notice('experiments.column.varied') },
      CELLS,
      SCORES.meanNearestM,
      SCORES.rmse,
      { id: 'rmse_low_db', title: notice('experiments.column.low'), decimals: 2 },
      { id: 'rmse_high_db', title: notice('experiments.column.high'), decimals: 2 },
      { id: 'draws', title: notice('experiments.column.draws'), decimals: 0 },
    ],
    rows: [...rowsOf('count', byCount), ...rowsOf('distance', byDistance)],
    note: notice('experiments.curveNote', { seed: String(seed) }),
  }
}

export function surveyCurveTable(curves: SurveyCurve[]): Table {
  return {
    name: 'survey-learning-curve',
    title: notice('surveyCurve.title'),
    columns: [
      { id: 'method', title: notice('validation.column.method') },
      CELLS,
      SCORES.rmse,
      ...RMSE_INTERVAL,
    ],
    rows: curves.flatMap(({ method, outsideRange, points }) =>
      points.map(({ cells, rmse, rmseInterval }) => [
        methodName(method, outsideRange),
        cells,
        rmse,
        ...intervalCells(rmseInterval),
      ]),
    ),
    note: notice('validation.intervalNote'),
  }
}
