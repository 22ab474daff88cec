import { gridPoints, type Grid } from '../../../common/geo/Grid'
import { selectPoints } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { fadeOf, type Surface } from '../../../common/results/Surface'
import { rowsWhere } from '../../../common/survey/Packets'
import { withoutStrays } from '../cells/strays'
import { distancesToNearest } from '../geostat/kriging/distancesToNeighbour'
import type { PredictOptions } from '../geostat/kriging/Kriging'
import type { ModelBase, Predictor } from '../estimators/StationModel'
import { reachOf } from './reachOf'

/** A model's estimate at the centre of every pixel. With `skipFaded`, it is NaN where a printed map is blank. */
export function makeSurface(
  model: ModelBase,
  predictor: Predictor,
  grid: Grid,
  options: PredictOptions & { skipFaded?: boolean } = {},
): Surface {
  const targets = gridPoints(grid)
  const reach = {
    grid,
    nearestM: new Float32Array(distancesToNearest(model.cells, targets)),
    reachM: reachOf(model),
  }
  const pixels = options.skipFaded ? printedPixels(fadeOf(reach), grid) : null
  const { rssi, shadowing, sd } = predictor.predict(pixels ? selectPoints(targets, pixels) : targets, options)
  function overGrid(values: Float64Array): Float32Array {
    if (!pixels) return new Float32Array(values)
    const all = new Float32Array(targets.east.length).fill(NaN)
    for (let at = 0; at < pixels.length; at++) all[pixels[at]!] = values[at]!
    return all
  }
  return { ...reach, rssi: overGrid(rssi), shadowing: overGrid(shadowing), sd: sd && overGrid(sd) }
}

/** Those of half opacity or more, and the ones around them, between which the edge is interpolated. */
function printedPixels(opacity: Float32Array, { columns }: Grid): Uint32Array {
  const wanted = new Uint8Array(opacity.length)
  for (let pixel = 0; pixel < opacity.length; pixel++) {
    if (opacity[pixel]! < 0.5) continue
    for (let middle = pixel - columns; middle <= pixel + columns; middle += columns)
      wanted[middle - 1] = wanted[middle] = wanted[middle + 1] = 1
  }
  return rowsWhere(wanted.length, (pixel) => wanted[pixel] === 1)
}

const DEFAULT_GRID_SIDE = 256

/** A grid with room for a model's surface to fade out, and `side` pixels along its longer side. */
export function modelGrid(model: ModelBase, side = DEFAULT_GRID_SIDE): Grid {
  const cells = withoutStrays(model.cells)
  const marginM = 2 * reachOf(model)
  const [west, east] = rangeOf(cells.east)
  const [south, north] = rangeOf(cells.north)
  const spanM = Math.max(east - west, north - south)
  const stepM = (spanM + 2 * marginM) / side
  const pixels = (lengthM: number) => Math.min(side, Math.ceil((lengthM + 2 * marginM) / stepM))
  const [columns, rows] = [pixels(east - west), pixels(north - south)]
  const westM = (west + east - columns * stepM) / 2
  const northM = (south + north + rows * stepM) / 2
  return { origin: model.origin, westM, northM, stepM, columns, rows }
}
