import { polygonsWithRole } from '../../../common/data/regions'
import { areaOf } from '../../../common/geo/Area'
import { userError } from '../../../common/messages/UserError'
import type { Experiment } from '../../../common/stored/experiments'
import type { ModelSettings } from '../../../common/stored/model'
import type { TrainingSource } from '../model/Training'
import { holdOutPackets, type Holdout } from './Holdout'

/** Everything that an experiment depends on. It is plain data, so it can be posted to a worker. */
export interface ExperimentPlan {
  source: TrainingSource
  settings: ModelSettings
  experiment: Experiment
}

/** Hides the plan's evaluation area, or says why the experiment cannot run. */
export function holdoutOf({ source, settings: { minPackets }, experiment }: ExperimentPlan): Holdout {
  const { regions } = experiment
  if (!regions.some(({ role }) => role === 'evaluation')) throw userError('experiment.noEvaluation')
  if (!regions.some(({ role }) => role === 'observation')) throw userError('experiment.noObservation')
  const area = areaOf(polygonsWithRole('evaluation', regions), source.station)
  const holdout = holdOutPackets(source, area, minPackets)
  if (holdout.hidden.rssi.length === 0) throw userError('experiment.emptyEvaluation', { minPackets })
  return holdout
}
