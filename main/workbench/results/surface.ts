import { stepOf } from '../../../common/Progress'
import { sharedPredictor } from '../../analysis/estimators/estimators'
import { makeSurface, modelGrid } from '../../analysis/coverage/makeSurface'
import { sketchPredictor } from '../../analysis/estimators/thesis/thesisPredictor'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'

const SKETCH_SIDE = 96

/**
 * A `sketch` is coarse and local, and an `estimate` has no standard deviation. On `screen` that is good to
 * 0.01 dB, which is several times quicker than `exact`. An `unfaded` one is exact, but NaN where no figure shows it.
 */
export type SurfaceQuality = 'sketch' | 'estimate' | 'screen' | 'exact' | 'unfaded'

export const surfaceResult = defineResult('surface', {
  title: 'model.kriging',
  inputs: (study: Study, quality: SurfaceQuality = 'exact') => ({
    model: modelResult(study),
    side: study.gridSide,
    // Auto's sd is the same in both, so the window's surface serves its figures too.
    quality: quality === 'screen' && study.manifest.model.method === 'auto' ? 'exact' : quality,
  }),
  task({ model, side, quality }, progress) {
    if (quality === 'sketch' && model.kind === 'thesis')
      return makeSurface(model, sketchPredictor(model), modelGrid(model, SKETCH_SIDE), { progress })
    const predictor = sharedPredictor(model, stepOf(progress, 0, 0.1))
    const options = {
      sd: quality !== 'estimate',
      rough: quality === 'screen',
      skipFaded: quality === 'unfaded',
      progress: stepOf(progress, 0.1, 1),
    }
    return makeSurface(model, predictor, modelGrid(model, side), options)
  },
})

// A command may not import the report itself.
export { coverageGeoJson } from '../../report/gis/planningFiles'
