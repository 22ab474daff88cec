import { gridPoints, type Grid } from '../../../common/geo/Grid'
import { selectPoints } from '../../../common/geo/Points'
import { fadeOf, type Reach, type Surface } from '../../../common/results/Surface'
import { rowsWhere } from '../../../common/survey/Packets'
import type { Predictor } from '../estimators/StationModel'
import type { PredictOptions } from '../geostat/kriging/Kriging'

/** A model's estimate at the centre of every pixel. With `skipFaded`, it is NaN where a printed map is blank. */
export function makeSurface(
  predictor: Predictor,
  { grid, nearestM, reachM }: Reach,
  options: PredictOptions & { skipFaded?: boolean } = {},
): Surface {
  const targets = gridPoints(grid)
  const reach = { grid, nearestM, reachM }
  const pixels = options.skipFaded ? printedPixels(fadeOf(reach), grid) : null
  const { rssi, shadowing, sd, truncationDb } = predictor.predict(
    pixels ? selectPoints(targets, pixels) : targets,
    options,
  )
  function overGrid(values: Float64Array): Float32Array {
    if (!pixels) return new Float32Array(values)
    const all = new Float32Array(targets.east.length).fill(NaN)
    for (let at = 0; at < pixels.length; at++) all[pixels[at]!] = values[at]!
    return all
  }
  return {
    ...reach,
    rssi: overGrid(rssi),
    shadowing: overGrid(shadowing),
    sd: sd && overGrid(sd),
    truncationDb: truncationDb && overGrid(truncationDb),
  }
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
