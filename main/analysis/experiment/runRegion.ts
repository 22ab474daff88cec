import type { Points } from '../../../common/data/Cells'
import type { RegionResult } from '../../../common/data/ExperimentResult'
import { mean } from '../../../common/data/statistics'
import type { Area } from '../../../common/geo/Area'
import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, UserError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import { asHeard } from '../auto/losses/asHeard'
import { cellsWithAtLeast } from '../cells/selectCells'
import { createPredictor, fitModel, type Model } from '../model/Model'
import type { Prediction } from '../model/Predictor'
import { restrictTraining } from '../model/Training'
import type { Holdout } from './Holdout'
import { score } from './score'

/** Fewer cells than this leave nothing once the trend is taken out. */
const MIN_CELLS = 3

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
  if (cells < MIN_CELLS) return { ...row, failure: notice('experiment.tooFewCells', { cells }) }
  try {
    const model = fitModel(observed, settings, stepOf(progress, 0, 0.8))
    const prediction = predictHeard(model, hidden, stepOf(progress, 0.8, 1))
    const scores = score(prediction, hidden, counted)
    const summary = { ...model.summary, warnings: model.summary.warnings.map(forRegion) }
    return { ...row, ...scores, failure: null, estimates: prediction.rssi, summary }
  } catch (error) {
    if (!(error instanceof UserError) || isCancelled(error)) throw error
    const tooFewPairs = error.notice.key === 'model.tooFewPairs'
    return { ...row, failure: tooFewPairs ? notice('experiment.tooFewPairs', { cells }) : error.notice }
  }
}

/** A hidden cell's value is the mean of the packets that arrived, so that is what must be estimated. */
function predictHeard(model: Model, targets: Points, progress: Progress): Prediction {
  const prediction = createPredictor(model, progress).predict(targets, { sd: model.kind === 'auto' })
  return prediction.sd ? asHeard(model, { ...prediction, sd: prediction.sd }) : prediction
}

/** In a whole survey an odd exponent suggests a misplaced station. In one region it is to be expected. */
function forRegion(warning: Notice): Notice {
  return warning.key === 'model.oddExponent' ? { ...warning, key: 'experiment.oddExponent' } : warning
}
