import { checkRegions } from '../../../common/regions/regions'
import type { Experiment } from '../../../common/stored/experiments'
import type { ExperimentInput } from '../../analysis/validation/experiments/Holdout'
import { learningCurve } from '../../analysis/validation/experiments/learningCurve'
import { runExperiment } from '../../analysis/validation/experiments/runExperiment'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { trainingSourceOf } from './training'

function inputOf(study: Study, { regions, seed }: Experiment): ExperimentInput {
  checkRegions(regions)
  return { source: trainingSourceOf(study), settings: study.manifest.model, experiment: { regions, seed } }
}

export const experimentResult = defineResult('experiment', {
  title: 'experiments.running',
  // It draws nothing at random, so a new seed must not make it stale.
  inputs: (study: Study, experiment: Experiment) => inputOf(study, { ...experiment, seed: 0 }),
  task: runExperiment,
})

export const learningCurveResult = defineResult('learningCurve', {
  title: 'experiments.curveRunning',
  inputs: inputOf,
  task: learningCurve,
})
