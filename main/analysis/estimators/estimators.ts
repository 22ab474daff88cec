import { isDeepStrictEqual } from 'node:util'
import { stationVertex } from '../../../common/geo/Points'
import { noProgress, type Progress } from '../../../common/Progress'
import { distancesFrom } from '../cells/extent'
import { BASELINES, type Baseline, type Method, type ModelSettings } from '../../../common/stored/model'
import type { AutoModel } from './auto/AutoModel'
import { autoPredictor } from './auto/autoPredictor'
import { fitAuto } from './auto/fitAuto'
import type { SharedPrior } from './auto/fitFromPrior'
import { baselinePredictor, fitBaseline, type BaselineModel } from './baselines'
import { borrowedAt, borrowedBy } from './borrowing'
import type { Shared } from './learnShared'
import type { Predictor } from './StationModel'
import { fitThesis, thesisPredictor, type ThesisModel } from './thesis'
import type { Training } from './Training'
import { truncationGaps } from './truncation'

/** The level of one station at any place. It is plain data, so it can be posted to a worker. */
export type StationModel = ThesisModel | AutoModel | BaselineModel

interface Estimator {
  /** `prior` is what other stations taught. Without it, a method that needs one starts from physics. */
  fit(
    training: Training,
    settings: ModelSettings,
    progress: Progress,
    prior: SharedPrior | null,
  ): StationModel
}

const baseline = (method: Baseline): Estimator => ({
  fit: (training, settings) => fitBaseline(method, training, settings),
})

const ESTIMATORS: Record<Method, Estimator> = {
  auto: { fit: fitAuto },
  thesis: { fit: fitThesis },
  ...(Object.fromEntries(BASELINES.map((method) => [method, baseline(method)])) as Record<
    Baseline,
    Estimator
  >),
}

export function fitModel(
  training: Training,
  settings: ModelSettings,
  progress: Progress = noProgress,
  prior: SharedPrior | null = null,
): StationModel {
  return ESTIMATORS[settings.method].fit(training, settings, progress, prior)
}

/** The same settings for auto with nothing set by hand. Only that can fit any number of cells, or none. */
export function autoSettings(settings: ModelSettings): ModelSettings {
  return { ...settings, method: 'auto', variogramModel: 'exponential', fixedVariogram: null }
}

export function isAuto({ method, variogramModel, fixedVariogram }: ModelSettings): boolean {
  return method === 'auto' && variogramModel === 'exponential' && !fixedVariogram
}

/** The model for a link that gains `gainDb` on the survey's, with the shadowing that it borrows from other stations. */
export function judgeModel(model: StationModel, shared: Shared | null, gainDb: number): StationModel {
  const borrowed = model.kind === 'auto' ? borrowedBy(model, shared?.lending ?? null) : null
  return { ...model, borrowed, gainDb }
}

function ownPredictor(model: StationModel, progress: Progress): Predictor {
  if (model.kind === 'baseline') return baselinePredictor(model)
  return model.kind === 'auto' ? autoPredictor(model, progress) : thesisPredictor(model, progress)
}

/** Factors the model's system, once for all the targets that follow. */
export function createPredictor(model: StationModel, progress: Progress = noProgress): Predictor {
  const own = ownPredictor(model, progress)
  const { borrowed, gainDb = 0 } = model
  const { truncation } = model.reception
  if (!borrowed && !truncation && gainDb === 0) return own
  return {
    ...own,
    predict(targets, options) {
      const { rssi, shadowing, sd } = own.predict(targets, options)
      if (borrowed)
        borrowedAt(borrowed, model.cells, targets).forEach((borrowedDb, i) => {
          shadowing[i]! += borrowedDb
          rssi[i]! += borrowedDb
        })
      const truncationDb =
        truncation && truncationGaps(truncation, distancesFrom(targets, ...stationVertex(model)), rssi)
      for (let i = 0; i < rssi.length; i++) rssi[i]! += gainDb
      return { rssi, shadowing, sd, truncationDb }
    },
  }
}

let last: { model: StationModel; predictor: Predictor } | null = null

/** Factoring costs more than most predictions, so tasks that get equal models on one thread share a predictor. */
export function sharedPredictor(model: StationModel, progress: Progress = noProgress): Predictor {
  if (!last || !isDeepStrictEqual(last.model, model))
    last = { model, predictor: createPredictor(model, progress) }
  return last.predictor
}
