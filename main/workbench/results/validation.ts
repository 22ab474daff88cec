import { comparedMethods } from '../../../common/results/Validation'
import type { Method } from '../../../common/stored/model'
import { validate } from '../../analysis/validation/validate'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { trainingResult } from './training'

export const validationResult = defineResult('validation', {
  title: 'validation.running',
  inputs: (
    study: Study,
    methods: readonly Method[] = comparedMethods(study.manifest.validation.standardModels),
  ) => ({
    training: trainingResult(study),
    // Every method is validated, so which of them draws the map makes no difference.
    settings: { ...study.manifest.model, method: 'auto' as const },
    blockM: study.manifest.validation.blockM,
    methods,
  }),
  task: validate,
})
