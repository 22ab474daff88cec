import type { Scores } from '../data/ExperimentResult'
import { notice } from '../messages/Notice'
import type { TableColumn } from './Table'

export const REGION = { id: 'region', title: notice('experiment.column.region') }
export const CELLS = { id: 'cells', title: notice('experiment.column.cells'), decimals: 0 }
export const REASON = { id: 'reason', title: notice('experiment.column.reason') }

export const SCORES: Record<keyof Scores, TableColumn> = {
  rmse: { id: 'rmse_db', title: notice('experiment.column.rmse'), decimals: 2 },
  rmspe: { id: 'rmspe_percent', title: notice('experiment.column.rmspe'), decimals: 2 },
  bias: { id: 'bias_db', title: notice('experiment.column.bias'), decimals: 2 },
  mae: { id: 'mae_db', title: notice('experiment.column.mae'), decimals: 2 },
  trendRmse: { id: 'trend_rmse_db', title: notice('experiment.column.trend'), decimals: 2 },
  meanNearestM: { id: 'mean_nearest_m', title: notice('experiment.column.nearest'), decimals: 0 },
}
