import type { ExperimentResult } from '../../../../common/results/ExperimentResult'
import { observationRegions, polygonsOf } from '../../../../common/regions/regions'
import { mean } from '../../../../common/maths/statistics'
import { areaOf } from '../../../../common/geo/Area'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import { holdoutOf, type ExperimentInput } from './ExperimentInput'
import { runRegion } from './runRegion'

/** Runs every observation region against the evaluation area. */
export function runExperiment(input: ExperimentInput, progress: Progress = noProgress): ExperimentResult {
  const { settings, source, experiment } = input
  const { regions } = experiment
  const holdout = holdoutOf(input)
  const results = observationRegions(regions).map((region, index, { length }) => {
    const area = areaOf(polygonsOf(region, regions), source.origin)
    const step = stepOf(progress, index / length, (index + 1) / length)
    return runRegion(holdout, { name: region.name, area }, settings, step)
  })
  const evaluation = { cells: holdout.hidden, meanRssi: mean(holdout.hidden.rssi) }
  return { origin: source.origin, settings, regions, evaluation, results }
}
