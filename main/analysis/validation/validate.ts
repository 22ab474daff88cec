import { fromStation, selectPoints } from '../../../common/geo/Points'
import { concatColumns, pick, rootMeanSquare, sum, thinned } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { orReason, UserError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { standardModelOf } from '../../../common/results/methods'
import {
  HARDER_TASKS,
  isTie,
  USUAL_METHODS,
  type Accuracy,
  type HiddenCells,
  type Score,
  type Unscored,
  type Validation,
} from '../../../common/results/Validation'
import type { Method, ModelSettings } from '../../../common/stored/model'
import { selectCells } from '../cells/selectCells'
import { autoSettings, fitModel, type StationModel } from '../estimators/estimators'
import { surroundingsOf, type Training } from '../estimators/Training'
import { limitsExceeded, standardLinkOf } from '../propagation/standardModels'
import { distancesOf } from '../propagation/trend'
import { accuracyOf, errorByDistance, errorsOf } from './accuracyOf'
import { differenceInterval, rmseInterval, spatialBlocks } from './blockBootstrap'
import { estimateHeard, estimateLeftOut, type Estimate } from './estimateCells'
import { cutForTask, cutIntoFolds, type TaskFolds } from './Folds'

const MAX_LEFT_OUT = 2000
/** About how long each method takes, where a baseline takes 1. */
const COSTS: Partial<Record<Method, number>> = { thesis: 12, auto: 85 }

export interface ValidationInput {
  training: Training
  /** Each method runs as it would with these, whichever `method` they name. */
  settings: ModelSettings
  /** Null chooses the side of the blocks to suit the survey. */
  blockM: number | null
  methods?: readonly Method[]
}

/** Block cross-validation of some methods, with everything refitted in each fold, then leave-one-out and the harder tasks. */
export function validate(input: ValidationInput, progress: Progress = noProgress): Validation {
  const { training, settings, methods = USUAL_METHODS } = input
  const cut = cutIntoFolds(training, settings.minPackets, input.blockM)
  const { scored, nearestM } = cut
  const first = compareMethods(methods, settings, cut, stepOf(progress, 0, 0.4))
  const link = standardLinkOf(surroundingsOf(training, settings))
  const distancesM = distancesOf(fromStation(scored, training))
  const sample = selectCells(scored, thinned(Array.from(scored.rssi.keys()), MAX_LEFT_OUT))
  const sampleBlocks = spatialBlocks(sample)

  const results = first.results.map((result) => {
    if (result.failure) return result
    const { method, estimates } = result
    const step = partFor(method, methods, stepOf(progress, 0.4, 0.55))
    const leftOut = orReason(() =>
      estimateLeftOut(
        fitMethod(method, training, settings, stepOf(step, 0, 0.7)),
        sample,
        stepOf(step, 0.7, 1),
      ),
    )
    const model = standardModelOf(method)
    return {
      ...result,
      outsideRange: model ? limitsExceeded(model, link, distancesM) : [],
      byDistance: errorByDistance(errorsOf(estimates, scored.rssi), scored, nearestM),
      leaveOneOut:
        leftOut instanceof UserError
          ? null
          : {
              ...accuracyOf(leftOut, sample.rssi),
              rmseInterval: rmseInterval(errorsOf(leftOut.rssi, sample.rssi), sampleBlocks),
            },
    }
  })
  const tasks = HARDER_TASKS.flatMap((task, k) => {
    const own = cutForTask(task, training, settings.minPackets, cut)
    const step = stepOf(progress, k ? 0.85 : 0.55, k ? 1 : 0.85)
    return own ? { task, ...compareMethods(methods, settings, own, step) } : []
  })
  return {
    ...first,
    origin: training.origin,
    station: training.station,
    link,
    folds: cut.folds.length,
    cells: scored,
    leastPackets: scored.packets.reduce((least, packets) => Math.min(least, packets)),
    results,
    tasks,
    warnings: training.warnings,
  }
}

/** Auto is run even where it is not asked for, since every method is measured against it. */
function compareMethods(
  methods: readonly Method[],
  settings: ModelSettings,
  cut: TaskFolds,
  progress: Progress,
) {
  const { hidden } = hiddenCellsOf(cut)
  const measured = pick(cut.scored.rssi, hidden.cell)
  const blocks = spatialBlocks(selectPoints(cut.scored, hidden.cell))
  const all = [...new Set<Method>([...methods, 'auto'])]
  const runs = all.map((method) => {
    const estimate = orReason(() => crossValidate(method, settings, cut, partFor(method, all, progress)))
    return {
      method,
      estimate,
      errors: estimate instanceof UserError ? null : errorsOf(estimate.rssi, measured),
    }
  })
  const asked = runs.filter(({ method }) => methods.includes(method))
  const ofAuto = runs.find(({ method }) => method === 'auto')!.errors
  const [ofBest] = asked
    .flatMap(({ errors }) => (errors ? [errors] : []))
    .sort((a, b) => rootMeanSquare(a) - rootMeanSquare(b))
  const results = asked.map(({ method, estimate, errors }): Score | Unscored => {
    if (estimate instanceof UserError)
      return { method, failure: notice('validation.foldFailed', { reason: estimate.notice }) }
    const versusAuto = ofAuto && differenceInterval(errors!, ofAuto, blocks)
    return {
      method,
      failure: null,
      ...accuracyOf(estimate, measured),
      rmseInterval: rmseInterval(errors!, blocks),
      versusAuto,
      tiesBest: isTie(ofBest === ofAuto ? versusAuto : differenceInterval(errors!, ofBest!, blocks)),
      estimates: estimate.rssi,
      sd: estimate.sd,
    }
  })
  return { blockM: cut.blockM, hidden, results }
}

/** In the order of the scored cells. `order` takes the folds' cells, laid end to end, into that order. */
function hiddenCellsOf({ folds }: TaskFolds): { hidden: HiddenCells; order: Uint32Array } {
  const cell = concatColumns(folds.map(({ hidden }) => hidden))
  const fold = concatColumns(folds.map(({ hidden }, index) => hidden.map(() => index)))
  const order = Uint32Array.from(cell.keys()).sort((a, b) => cell[a]! - cell[b]! || a - b)
  return {
    order,
    hidden: { cell: Uint32Array.from(pick(cell, order)), fold: Uint32Array.from(pick(fold, order)) },
  }
}

/** One method's estimate of the scored cells, in their order. A cell comes once for each fold that hides it. */
export function crossValidate(
  method: Method,
  settings: ModelSettings,
  cut: TaskFolds,
  progress: Progress = noProgress,
): Estimate {
  const estimates = cut.folds.map(({ hidden, training }, fold, { length }) => {
    const step = stepOf(progress, fold / length, (fold + 1) / length)
    const model = fitMethod(method, training, settings, stepOf(step, 0, 0.7))
    return estimateHeard(model, selectPoints(cut.scored, hidden), stepOf(step, 0.7, 1))
  })
  const { order } = hiddenCellsOf(cut)
  const joined = (column: keyof Estimate) => pick(concatColumns(estimates.map((each) => each[column])), order)
  return { rssi: joined('rssi'), sd: joined('sd') }
}

/** One method's accuracy over all the folds. */
export function scoreTask(method: Method, settings: ModelSettings, cut: TaskFolds): Accuracy {
  return accuracyOf(
    crossValidate(method, settings, cut),
    pick(cut.scored.rssi, hiddenCellsOf(cut).hidden.cell),
  )
}

/** One method's share of the progress of several, which run in their order. */
export function partFor(method: Method, methods: readonly Method[], whole: Progress): Progress {
  const costs = methods.map((each) => COSTS[each] ?? 1)
  const shareBefore = (index: number) => sum(costs.slice(0, index)) / sum(costs)
  const index = methods.indexOf(method)
  return stepOf(whole, shareBefore(index), shareBefore(index + 1))
}

function fitMethod(
  method: Method,
  training: Training,
  settings: ModelSettings,
  progress: Progress,
): StationModel {
  progress(0)
  // Given a variogram, auto would only repeat the thesis row.
  return fitModel(training, method === 'auto' ? autoSettings(settings) : { ...settings, method }, progress)
}
