import { scoredRegions, type ExperimentResult } from '../../../../common/results/ExperimentResult'
import { observationRegions, polygonsOf } from '../../../../common/regions/regions'
import { mean } from '../../../../common/maths/statistics'
import { areaOf } from '../../../../common/geo/Area'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import { errorsOf } from '../accuracyOf'
import { compareRegions, runRegion, withInterval } from './runRegion'
import { holdoutOf, type ExperimentInput } from './Holdout'

/** Runs every observation region against the evaluation area. */
export function runExperiment(input: ExperimentInput, progress: Progress = noProgress): ExperimentResult {
  const { settings, source, experiment } = input
  const { regions } = experiment
  const holdout = holdoutOf(input)
  const results = observationRegions(regions).map((region, index, { length }) => {
    const area = areaOf(polygonsOf(region, regions), source.origin)
    const step = stepOf(progress, index / length, (index + 1) / length)
    return withInterval(runRegion(holdout, { name: region.name, area }, settings, step), holdout.hidden)
  })
  const evaluation = { cells: holdout.hidden, meanRssi: mean(holdout.hidden.rssi) }
  const differences = compareRegions(
    scoredRegions({ results }).map(({ region, estimates }) => ({
      region,
      errors: errorsOf(estimates, holdout.hidden.rssi),
    })),
    holdout.hidden,
  )
  return { origin: source.origin, settings, regions, evaluation, results, differences }
}
