import { polygonsWithRole } from '../../../../common/regions/regions'
import { areaOf } from '../../../../common/geo/Area'
import { userError } from '../../../../common/messages/UserError'
import type { Experiment } from '../../../../common/stored/experiments'
import type { ModelSettings } from '../../../../common/stored/model'
import type { TrainingSource } from '../../estimators/Training'
import { holdOutPackets, type Holdout } from './Holdout'

/** Everything that an experiment depends on. It is plain data, so it can be posted to a worker. */
export interface ExperimentInput {
  source: TrainingSource
  settings: ModelSettings
  experiment: Pick<Experiment, 'regions' | 'seed'>
}

/** Hides the evaluation area, or says why the experiment cannot run. */
export function holdoutOf({ source, settings: { minPackets }, experiment }: ExperimentInput): Holdout {
  const { regions } = experiment
  if (!regions.some(({ role }) => role === 'evaluation')) throw userError('experiments.noEvaluation')
  if (!regions.some(({ role }) => role === 'observation')) throw userError('experiments.noObservation')
  const area = areaOf(polygonsWithRole('evaluation', regions), source.origin)
  const holdout = holdOutPackets(source, area, minPackets)
  if (holdout.hidden.rssi.length === 0) throw userError('experiments.emptyEvaluation', { minPackets })
  return holdout
}
