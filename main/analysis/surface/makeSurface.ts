import type { Grid, Surface } from '../../../common/data/Surface'
import type { VariogramModel } from '../../../common/stored/model'
import { largestDistanceM } from '../cells/extent'
import { distancesToNearest } from '../kriging/distancesToNeighbour'
import type { PredictOptions } from '../kriging/Kriging'
import type { ModelBase, Predictor } from '../model/Predictor'
import { gridPoints } from './grid'

/** The distance, in ranges, at which the correlation has fallen to about 0.14. */
const REACH_IN_RANGES: Partial<Record<VariogramModel, number>> = {
  exponential: 2,
  gaussian: 1.4,
  spherical: 0.7,
}
const MIN_REACH_CELLS = 3
const MAX_REACH_SHARE = 0.15

/** A model's estimate at the centre of every pixel. */
export function makeSurface(
  model: ModelBase,
  predictor: Predictor,
  grid: Grid,
  options?: PredictOptions,
): Surface {
  const targets = gridPoints(grid)
  const { rssi, shadowing, sd } = predictor.predict(targets, options)
  return {
    grid,
    rssi: new Float32Array(rssi),
    shadowing: new Float32Array(shadowing),
    sd: sd && new Float32Array(sd),
    nearestM: new Float32Array(distancesToNearest(model.cells, targets)),
    reachM: reachOf(model),
  }
}

function reachOf({ cells, summary: { variogram } }: ModelBase): number {
  const ranges = variogram.sill > 0 ? REACH_IN_RANGES[variogram.model] : undefined
  const correlatedM = ranges === undefined ? Infinity : ranges * variogram.range
  return Math.max(
    MIN_REACH_CELLS * cells.sizeM,
    Math.min(correlatedM, MAX_REACH_SHARE * largestDistanceM(cells)),
  )
}
