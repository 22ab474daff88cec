import { selectPoints } from '../../../common/geo/Points'
import { pick, thinned } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { orReason, UserError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import {
  HARDER_TASKS,
  VALIDATED_METHODS,
  type Accuracy,
  type HarderTask,
  type TaskResult,
  type Unscored,
  type ValidatedMethod,
  type Validation,
} from '../../../common/results/Validation'
import type { ModelSettings } from '../../../common/stored/model'
import { selectCells, usableCells } from '../cells/selectCells'
import { fitModel } from '../estimators/estimators'
import type { Training } from '../estimators/Training'
import { accuracyOf, errorByDistance } from './accuracyOf'
import { idwEstimator, trendEstimator } from './baselines'
import type { Estimate, Estimator } from './Estimator'
import { cutForTask, cutIntoFolds, type Folds, type TaskFolds } from './Folds'
import { modelEstimator } from './modelEstimator'

const MAX_LEFT_OUT = 2000
/** Where each method's part of the progress begins and ends. */
const STEPS = { trend: [0, 0.01], idw: [0.01, 0.03], thesis: [0.03, 0.15], auto: [0.15, 1] } as const

const partFor = (method: ValidatedMethod, whole: Progress) =>
  stepOf(whole, STEPS[method][0], STEPS[method][1])

export interface ValidationInput {
  training: Training
  /** Each method runs as it would with these, whichever `method` they name. */
  settings: ModelSettings
  /** Null chooses the side of the blocks to suit the survey. */
  blockM: number | null
}

/** Block cross-validation of every method, with everything refitted in each fold, then leave-one-out and the harder tasks. */
export function validate(input: ValidationInput, progress: Progress = noProgress): Validation {
  const cut = cutIntoFolds(input.training, input.settings.minPackets, input.blockM)
  const usual = stepOf(progress, 0, 0.55)
  const results = VALIDATED_METHODS.map((method) => scoreMethod(method, input, cut, partFor(method, usual)))
  const tasks = HARDER_TASKS.flatMap((task, k) => {
    const own = cutForTask(task, input.training, input.settings.minPackets, cut)
    return own ? runTask(task, input.settings, own, stepOf(progress, k ? 0.85 : 0.55, k ? 1 : 0.85)) : []
  })
  return {
    origin: input.training.origin,
    blockM: cut.blockM,
    folds: cut.folds.length,
    cells: cut.scored,
    leastPackets: cut.scored.packets.reduce((least, packets) => Math.min(least, packets)),
    results,
    tasks,
    warnings: input.training.warnings,
  }
}

/** One method's estimate of every scored cell, each from the fold that hid it. */
export function crossValidate(
  method: ValidatedMethod,
  settings: ModelSettings,
  cut: Folds,
  progress: Progress = noProgress,
): Estimate {
  const all = { rssi: cut.scored.rssi.map(() => NaN), sd: cut.scored.rssi.map(() => NaN) }
  predictFolds(method, settings, cut, progress).forEach(({ rssi, sd }, fold) =>
    cut.folds[fold]!.hidden.forEach((cell, i) => {
      all.rssi[cell] = rssi[i]!
      all.sd[cell] = sd[i]!
    }),
  )
  return all
}

/** One method's accuracy over all the folds. A cell counts once for each fold that hides it. */
export function scoreTask(
  method: ValidatedMethod,
  settings: ModelSettings,
  cut: TaskFolds,
  progress: Progress = noProgress,
): Accuracy {
  const estimates = predictFolds(method, settings, cut, progress)
  const joined = (parts: Float64Array[]) => Float64Array.from(parts.flatMap((part) => Array.from(part)))
  return accuracyOf(
    { rssi: joined(estimates.map(({ rssi }) => rssi)), sd: joined(estimates.map(({ sd }) => sd)) },
    joined(cut.folds.map(({ hidden }) => pick(cut.scored.rssi, hidden))),
  )
}

function predictFolds(
  method: ValidatedMethod,
  settings: ModelSettings,
  { scored, folds }: TaskFolds,
  progress: Progress,
): Estimate[] {
  return folds.map(({ hidden, training }, fold) => {
    const step = stepOf(progress, fold / folds.length, (fold + 1) / folds.length)
    return fitMethod(method, training, settings, step).predict(selectPoints(scored, hidden))
  })
}

function runTask(task: HarderTask, settings: ModelSettings, cut: TaskFolds, progress: Progress): TaskResult {
  const results = VALIDATED_METHODS.map((method) => {
    const accuracy = orReason(() => scoreTask(method, settings, cut, partFor(method, progress)))
    return accuracy instanceof UserError ? unscored(method, accuracy) : { method, failure: null, ...accuracy }
  })
  return { task, blockM: cut.blockM, results }
}

function unscored(method: ValidatedMethod, { notice: reason }: UserError): Unscored {
  return { method, failure: notice('validation.foldFailed', { reason }) }
}

function scoreMethod(
  method: ValidatedMethod,
  { training, settings }: ValidationInput,
  cut: Folds,
  progress: Progress,
): Validation['results'][number] {
  const { scored, nearestM } = cut
  const estimate = orReason(() => crossValidate(method, settings, cut, stepOf(progress, 0, 0.7)))
  if (estimate instanceof UserError) return unscored(method, estimate)

  const sample = selectCells(scored, thinned(Array.from(scored.rssi.keys()), MAX_LEFT_OUT))
  const leftOut = orReason(() =>
    fitMethod(method, training, settings, stepOf(progress, 0.7, 1)).predictLeftOut(sample),
  )
  const errors = estimate.rssi.map((each, cell) => each - scored.rssi[cell]!)
  return {
    method,
    failure: null,
    ...accuracyOf(estimate, scored.rssi),
    byDistance: errorByDistance(errors, nearestM),
    leaveOneOut: leftOut instanceof UserError ? null : accuracyOf(leftOut, sample.rssi),
    estimates: estimate.rssi,
  }
}

function fitMethod(
  method: ValidatedMethod,
  training: Training,
  settings: ModelSettings,
  progress: Progress,
): Estimator {
  progress(0)
  if (method === 'trend') return trendEstimator(usableCells(training.cells, settings.minPackets), training)
  if (method === 'idw') return idwEstimator(usableCells(training.cells, settings.minPackets))
  // Given a variogram, auto would only repeat the thesis row.
  const own = method === 'auto' ? ({ variogramModel: 'exponential', fixedVariogram: null } as const) : {}
  const model = fitModel(training, { ...settings, ...own, method }, stepOf(progress, 0, 0.7))
  return modelEstimator(model, stepOf(progress, 0.7, 1))
}
