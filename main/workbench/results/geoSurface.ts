import { geoGridOf, localCentres } from '../../../common/geo/GeoGrid'
import { stepOf } from '../../../common/Progress'
import type { GeoSurface } from '../../../common/results/Surface'
import { sharedPredictor } from '../../analysis/estimators/estimators'
import { distancesToNearest } from '../../analysis/geostat/kriging/distancesToNeighbour'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { ownAreaOf } from './surface'

/** The surface on a grid in degrees, for a GIS. */
export const geoSurfaceResult = defineResult('geoSurface', {
  title: 'model.kriging',
  inputs: (study: Study) => ({
    model: modelResult(study),
    area: ownAreaOf(study),
    simulated: study.simulated,
  }),
  task({ model, area, simulated }, progress): GeoSurface {
    const local = area.grid
    const grid = geoGridOf(local)
    const centres = localCentres(grid, model.origin)
    const predictor = sharedPredictor(model, stepOf(progress, 0, 0.1))
    const { rssi, sd } = predictor.predict(centres, { sd: true, progress: stepOf(progress, 0.1, 1) })
    return {
      grid,
      stepM: local.stepM,
      rssi: new Float32Array(rssi),
      sd: new Float32Array(sd!),
      nearestM: new Float32Array(distancesToNearest(area.cells, centres)),
      reachM: area.reachM,
      simulated,
    }
  },
})
