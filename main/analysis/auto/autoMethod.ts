import type { Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import type { Predictor } from '../model/Predictor'
import type { Training } from '../model/Training'
import { fitThesis, type ThesisModel } from '../thesis/fitThesis'
import { thesisPredictor } from '../thesis/thesisPredictor'

export type AutoModel = Omit<ThesisModel, 'kind'> & { kind: 'auto' }

/** The thesis method is the only candidate. */
export function fitAuto(training: Training, settings: ModelSettings, progress: Progress): AutoModel {
  return { ...fitThesis(training, settings, progress), kind: 'auto' }
}

export function autoPredictor(model: AutoModel, progress: Progress): Predictor {
  return thesisPredictor({ ...model, kind: 'thesis' }, progress)
}
