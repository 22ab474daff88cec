import { isDeepStrictEqual } from 'node:util'
import { noProgress, type Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import type { AutoModel } from './auto/AutoModel'
import { autoPredictor } from './auto/autoPredictor'
import { fitAuto } from './auto/fitAuto'
import type { Predictor } from './StationModel'
import type { Training } from './Training'
import { memberPredictor, type MemberModel } from '../network/MemberModel'
import { fitThesis, type ThesisModel } from './thesis/fitThesis'
import { thesisPredictor } from './thesis/thesisPredictor'

export type Model = ThesisModel | AutoModel

/** What a study is mapped with: a station alone, or one of a network. */
export type StudyModel = Model | MemberModel<Model>

export function fitModel(
  training: Training,
  settings: ModelSettings,
  progress: Progress = noProgress,
): Model {
  return (settings.method === 'auto' ? fitAuto : fitThesis)(training, settings, progress)
}

/** Factors the model's system, once for all the targets that follow. */
export function createPredictor(model: StudyModel, progress: Progress = noProgress): Predictor {
  if (model.kind === 'member')
    return memberPredictor(model, model.own && createPredictor(model.own, progress))
  return model.kind === 'auto' ? autoPredictor(model, progress) : thesisPredictor(model, progress)
}

let last: { model: StudyModel; predictor: Predictor } | null = null

/** Factoring costs more than most predictions, so tasks that get equal models on one thread share a predictor. */
export function sharedPredictor(model: StudyModel, progress: Progress = noProgress): Predictor {
  if (!last || !isDeepStrictEqual(last.model, model))
    last = { model, predictor: createPredictor(model, progress) }
  return last.predictor
}
