import { userError } from '../../../common/messages/UserError'
import { NEAR_WALL_M } from '../../../common/results/SurveyErrors'
import { comparedMethods, scoredMethods } from '../../../common/results/Validation'
import type { Method } from '../../../common/stored/model'
import { surroundingsOf } from '../../analysis/estimators/Training'
import { pathLossOf } from '../../analysis/inspection/pathLoss'
import { standardLinkOf } from '../../analysis/propagation/standardModels'
import { errorNearBuildings } from '../../analysis/validation/nearBuildings'
import { surveyCurves } from '../../analysis/validation/surveyCurves'
import { validate } from '../../analysis/validation/validate'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { trainingResult } from './training'

/** The map's own method is always among them. */
const methodsOf = ({ manifest: { validation, model } }: Study) => [
  ...new Set([...comparedMethods(validation.standardModels), model.method]),
]

/** Every method is validated, so which of them draws the map makes no difference. */
const settingsOf = ({ manifest }: Study) => ({ ...manifest.model, method: 'auto' as const })

export const validationResult = defineResult('validation', {
  title: 'validation.running',
  inputs: (study: Study, methods: readonly Method[] = methodsOf(study)) => ({
    training: trainingResult(study),
    settings: settingsOf(study),
    blockM: study.manifest.validation.blockM,
    methods,
  }),
  task: validate,
})

export const surveyCurvesResult = defineResult('surveyCurves', {
  title: 'experiments.curveRunning',
  inputs: (study: Study) => ({
    training: trainingResult(study),
    settings: settingsOf(study),
    validation: validationResult(study),
  }),
  task: surveyCurves,
})

/** Of the map's method, or of the last that could be validated where that one could not. */
export const nearBuildingsResult = defineResult('nearBuildings', {
  inputs: (study: Study) => ({
    training: trainingResult(study),
    validation: validationResult(study),
    method: study.manifest.model.method,
  }),
  task({ training, validation, method }) {
    const scored = scoredMethods(validation)
    const own = scored.find((each) => each.method === method) ?? scored.at(-1)
    const result = own && errorNearBuildings(validation, own, training.footprints ?? [])
    if (!result?.places.length) throw userError('nearBuildings.none', { metres: NEAR_WALL_M })
    return result
  },
})

/** The model's trend as path loss, beside the standard models. */
export const pathLossResult = defineResult('pathLoss', {
  inputs: (study: Study) => ({
    model: modelResult(study),
    training: trainingResult(study),
    useBuildings: study.manifest.model.useBuildings,
    models: study.manifest.validation.standardModels,
  }),
  task: ({ model, training, useBuildings, models }) =>
    pathLossOf(model, standardLinkOf(surroundingsOf(training, { useBuildings })), models),
})
