import { validate } from '../../analysis/validation/validate'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { trainingResult } from './training'

export const validationResult = defineResult('validation', {
  title: 'validation.running',
  inputs: (study: Study) => ({
    training: trainingResult(study),
    // Every method is validated, so which of them draws the map makes no difference.
    settings: { ...study.manifest.model, method: 'auto' as const },
    blockM: study.manifest.validation.blockM,
  }),
  task: validate,
})
