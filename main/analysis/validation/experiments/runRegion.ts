import type { Area } from '../../../../common/geo/Area'
import type { Points } from '../../../../common/geo/Points'
import { mean, rootMeanSquare } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { isCancelled, UserError } from '../../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import type { Cells } from '../../../../common/results/Cells'
import type { RegionDifference, RegionResult, Scores } from '../../../../common/results/ExperimentResult'
import type { ModelSettings } from '../../../../common/stored/model'
import { cellsWithAtLeast } from '../../cells/selectCells'
import { createPredictor, fitModel, type StationModel } from '../../estimators/estimators'
import { asHeard, type Prediction } from '../../estimators/StationModel'
import { restrictTraining } from '../../estimators/Training'
import { distancesToNearest } from '../../geostat/kriging/PointTree'
import { errorsOf } from '../accuracyOf'
import { differenceInterval, rmseInterval, spatialBlocks } from '../blockBootstrap'
import type { Holdout } from './Holdout'

/** Fewer cells than this leave nothing once the trend is taken out. */
const MIN_CELLS = 3

/** A region's result with the interval of its RMSE, which the many draws of a learning curve do without. */
export function withInterval(result: RegionResult, hidden: Cells): RegionResult {
  if (result.failure) return result
  return {
    ...result,
    rmseInterval: rmseInterval(errorsOf(result.estimates, hidden.rssi), spatialBlocks(hidden)),
  }
}

/** Fits one observation region alone and predicts the hidden cells. A fit that fails gives its reason. */
export function runRegion(
  { training, hidden }: Holdout,
  { name, area }: { name: string; area: Area },
  settings: ModelSettings,
  progress: Progress = noProgress,
): RegionResult {
  progress(0)
  const observed = restrictTraining(training, area)
  const counted = cellsWithAtLeast(observed.cells, settings.minPackets)
  const cells = counted.rssi.length
  const row = { region: name, cells, meanRssi: cells > 0 ? mean(counted.rssi) : null }
  if (cells < MIN_CELLS) return { ...row, failure: notice('experiments.tooFewCells', { cells }) }
  try {
    const model = fitModel(observed, settings, stepOf(progress, 0, 0.8))
    const prediction = predictHeard(model, hidden, stepOf(progress, 0.8, 1))
    const scores = score(prediction, hidden, counted)
    const summary = { ...model.summary, warnings: model.summary.warnings.flatMap(forRegion) }
    return { ...row, ...scores, failure: null, rmseInterval: null, estimates: prediction.rssi, summary }
  } catch (error) {
    if (!(error instanceof UserError) || isCancelled(error)) throw error
    const tooFewPairs = error.notice.key === 'model.tooFewPairs'
    return { ...row, failure: tooFewPairs ? notice('experiments.tooFewPairs', { cells }) : error.notice }
  }
}

/** A hidden cell's value is the mean of the packets that arrived, so that is what must be estimated. */
function predictHeard(model: StationModel, targets: Points, progress: Progress): Prediction {
  const prediction = createPredictor(model, progress).predict(targets, { sd: model.kind === 'auto' })
  return prediction.sd ? asHeard(model, { ...prediction, sd: prediction.sd }) : prediction
}

/** In a whole survey an odd exponent suggests a misplaced station. In one region it is to be expected. */
function forRegion(warning: Notice): Notice | [] {
  // An experiment uses no standard deviation, and plans nothing.
  if (warning.key === 'validation.baseline') return []
  return warning.key === 'model.oddExponent' ? { ...warning, key: 'experiments.oddExponent' } : warning
}

/** Compares the prediction of the hidden cells, made from the observed ones, with what was measured there. */
export function score({ rssi, shadowing }: Prediction, hidden: Cells, observed: Cells): Scores {
  const errors = errorsOf(rssi, hidden.rssi)
  return {
    rmse: rootMeanSquare(errors),
    rmspe: 100 * rootMeanSquare(errors.map((error, cell) => error / hidden.rssi[cell]!)),
    bias: mean(errors),
    mae: mean(errors.map(Math.abs)),
    trendRmse: rootMeanSquare(errors.map((error, cell) => error - shadowing[cell]!)),
    meanNearestM: mean(distancesToNearest(observed, hidden)),
  }
}

/** Every pair of some regions, whose errors are at the same places. */
export function compareRegions<Name extends string>(
  regions: { region: Name; errors: Float64Array }[],
  places: Points,
): RegionDifference<Name>[] {
  const blocks = spatialBlocks(places)
  return regions.flatMap((first, index) =>
    regions.slice(index + 1).map((second) => ({
      region: first.region,
      against: second.region,
      difference: rootMeanSquare(first.errors) - rootMeanSquare(second.errors),
      interval: differenceInterval(first.errors, second.errors, blocks),
    })),
  )
}
