import { squareOf } from '../../../common/geo/mesh'
import { Random } from '../../../common/maths/random'
import { mean, rootMeanSquare } from '../../../common/maths/statistics'
import { orReason, UserError, userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { SurveyCurve } from '../../../common/results/SurveyErrors'
import { chartedMethods, type Validation } from '../../../common/results/Validation'
import type { ModelSettings } from '../../../common/stored/model'
import { cellsWithAtLeast } from '../cells/selectCells'
import { restrictTraining, type Training } from '../estimators/Training'
import { errorsOf } from './accuracyOf'
import { rmseInterval, spatialBlocks } from './blockBootstrap'
import { cutIntoFolds, type TaskFolds } from './Folds'
import { crossValidate, partFor } from './validate'

/** About the fewest cells that give a variogram, and the most that are worth the time of a further point. */
const [FEWEST_CELLS, MOST_CELLS] = [50, 600]
const MOST_STEPS = 3
/** Each point has at least this many times the cells of the one before. */
const LEAST_RATIO = 1.8
const SEED = 1

interface SurveyCurvesInput {
  training: Training
  settings: ModelSettings
  validation: Validation
}

/** The validation again, with each fold learning from a random share of its cells. Every method gets the same ones. */
export function surveyCurves(
  { training, settings, validation }: SurveyCurvesInput,
  progress: Progress = noProgress,
): SurveyCurve[] {
  const whole = cutIntoFolds(training, settings.minPackets, validation.blockM)
  const countIn = ({ folds }: TaskFolds) =>
    Math.round(
      mean(folds.map((fold) => cellsWithAtLeast(fold.training.cells, settings.minPackets).rssi.length)),
    )
  const all = countIn(whole)
  const steps = Math.min(MOST_STEPS, Math.floor(Math.log(all / FEWEST_CELLS) / Math.log(LEAST_RATIO)))
  if (steps < 1) throw userError('surveyCurve.tooFew', { cells: all, needed: LEAST_RATIO * FEWEST_CELLS })
  const ratio = Math.min(
    (all / FEWEST_CELLS) ** (1 / steps),
    (MOST_CELLS / FEWEST_CELLS) ** (1 / (MOST_STEPS - 1)),
  )
  const cuts = Array.from({ length: steps }, (_, step) =>
    thinFolds(whole, (FEWEST_CELLS * ratio ** step) / all),
  )

  const blocks = spatialBlocks(whole.scored)
  const scored = chartedMethods(validation)
  const methods = scored.map(({ method }) => method)
  return scored.map(({ method, outsideRange, rmse, rmseInterval: interval }) => {
    const points = cuts.flatMap((cut, step) => {
      const part = stepOf(partFor(method, methods, progress), step / steps, (step + 1) / steps)
      const estimate = orReason(() => crossValidate(method, settings, cut, part))
      if (estimate instanceof UserError) return []
      const errors = errorsOf(estimate.rssi, whole.scored.rssi)
      return { cells: countIn(cut), rmse: rootMeanSquare(errors), rmseInterval: rmseInterval(errors, blocks) }
    })
    return { method, outsideRange, points: [...points, { cells: all, rmse, rmseInterval: interval }] }
  })
}

/** Squares are drawn, not cells, so that lost packets are thinned alike. A larger share holds every smaller one. */
function thinFolds(whole: TaskFolds, share: number): TaskFolds {
  const random = new Random(SEED)
  const folds = whole.folds.map(({ hidden, training }) => {
    const draws = new Map<number, number>()
    const kept = (eastM: number, northM: number) => {
      const square = squareOf(eastM, northM, training.cells.sizeM)
      if (!draws.has(square)) draws.set(square, random.next())
      return draws.get(square)! < share
    }
    return { hidden, training: { ...restrictTraining(training, kept), estimatesOnly: true } }
  })
  return { ...whole, folds }
}
