import type { ExperimentResult, Scores } from '../data/ExperimentResult'
import type { CurvePoint, LearningCurve } from '../data/LearningCurve'
import { formatNumber } from '../format'
import { notice } from '../messages/Notice'
import { CELLS, REASON, REGION, SCORES } from './scoreColumns'
import type { Table } from './Table'

const LEVEL = { id: 'mean_rssi_dbm', title: notice('experiment.column.level'), decimals: 1 }
const SCORE_NAMES = Object.keys(SCORES) as (keyof Scores)[]

/** A row for each observation region. Where any could not be fitted, a last column gives the reasons. */
export function experimentTable({ name, evaluation, results }: ExperimentResult): Table {
  const anyFailed = results.some(({ failure }) => failure)
  return {
    name: 'experiment',
    title: notice('experiment.tableTitle', { name }),
    columns: [REGION, CELLS, LEVEL, ...Object.values(SCORES), ...(anyFailed ? [REASON] : [])],
    rows: results.map((row) => [
      row.region,
      row.cells,
      row.meanRssi,
      ...SCORE_NAMES.map((score) => (row.failure ? null : row[score])),
      ...(anyFailed ? [row.failure] : []),
    ]),
    note: notice('experiment.tableNote', {
      cells: evaluation.cells.rssi.length,
      level: formatNumber(evaluation.meanRssi, 1),
    }),
  }
}

/** A row for each point of both curves. */
export function learningCurveTable({ byCount, byDistance, seed }: LearningCurve): Table {
  const rowsOf = (varied: 'count' | 'distance', points: CurvePoint[]) =>
    points.map(({ cells, meanNearestM, rmse, rmseLow, rmseHigh, draws }) => [
      notice(`experiment.varied.${varied}`),
      cells,
      meanNearestM,
      rmse,
      rmseLow,
      rmseHigh,
      draws,
    ])
  return {
    name: 'learning-curve',
    title: notice('experiment.curve'),
    columns: [
      { id: 'varied', title: notice('experiment.column.varied') },
      CELLS,
      SCORES.meanNearestM,
      SCORES.rmse,
      { id: 'rmse_low_db', title: notice('experiment.column.low'), decimals: 2 },
      { id: 'rmse_high_db', title: notice('experiment.column.high'), decimals: 2 },
      { id: 'draws', title: notice('experiment.column.draws'), decimals: 0 },
    ],
    rows: [...rowsOf('count', byCount), ...rowsOf('distance', byDistance)],
    note: notice('experiment.curveNote', { seed: String(seed) }),
  }
}
