import { geoGridOf, localCentres } from '../../../common/geo/GeoGrid'
import { stepOf } from '../../../common/Progress'
import type { GeoSurface, Surface } from '../../../common/results/Surface'
import { makeSurface, printedPixels } from '../../analysis/coverage/makeSurface'
import { modelGrid, reachOver, type MapArea } from '../../analysis/coverage/MapArea'
import { sharedPredictor, type StationModel } from '../../analysis/estimators/estimators'
import { sketchPredictor } from '../../analysis/estimators/thesis'
import { distancesToNearest } from '../../analysis/geostat/kriging/PointTree'
import { defineResult, ResultRequest } from '../core/defineResult'
import type { Study } from '../study/Study'
import { modelResult } from './model'
import { areaResult } from './stations'

const SKETCH_SIDE = 96

/**
 * A `sketch` is coarse and local, and an `estimate` has no standard deviation. On `screen` that is good to
 * 0.01 dB, which is several times quicker than `exact`. The last two are exact, but NaN at some pixels, so that only a
 * figure may be read from an `unfaded` one, and only the areas from a `counted` one.
 */
export type SurfaceQuality = 'sketch' | 'estimate' | 'screen' | 'exact' | 'unfaded' | 'counted'

/** One station's model over a map's area. */
export const stationSurfaceResult = defineResult('stationSurface', {
  title: 'model.kriging',
  inputs: (model: ResultRequest<StationModel>, area: ResultRequest<MapArea>, quality: SurfaceQuality) => ({
    model,
    area,
    quality,
  }),
  task({ model, area, quality }, progress): Surface {
    if (quality === 'sketch' && model.kind === 'thesis')
      return makeSurface(sketchPredictor(model), reachOver(model, modelGrid(model, SKETCH_SIDE)), {
        progress,
      })
    return makeSurface(sharedPredictor(model, stepOf(progress, 0, 0.1)), area, {
      sd: quality !== 'estimate',
      rough: quality === 'screen',
      pixels: quality === 'unfaded' ? printedPixels(area) : quality === 'counted' ? area.inside : undefined,
      progress: stepOf(progress, 0.1, 1),
    })
  },
})

/** Auto's sd is the same on screen as it is exactly, so the window's surface serves its figures too. */
export function qualityFor({ manifest }: Study, quality: SurfaceQuality): SurfaceQuality {
  return quality === 'screen' && manifest.model.method === 'auto' ? 'exact' : quality
}

/** The area of the chosen station's own maps. */
export const ownAreaOf = (study: Study) =>
  areaResult(study.alone || study.stations.length === 1 ? study : { ...study, alone: true })

/** The chosen station's surface. */
export function surfaceResult(study: Study, quality: SurfaceQuality = 'exact'): ResultRequest<Surface> {
  return stationSurfaceResult(modelResult(study), ownAreaOf(study), qualityFor(study, quality))
}

// A command may not import the report itself.
export { coverageGeoJson } from '../../report/gis/planningFiles'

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
