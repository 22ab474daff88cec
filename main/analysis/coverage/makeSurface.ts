import { gridPoints } from '../../../common/geo/Grid'
import { selectPoints } from '../../../common/geo/Points'
import { fadeOf, type Reach, type Surface } from '../../../common/results/Surface'
import { rowsWhere } from '../../../common/survey/Packets'
import type { Predictor } from '../estimators/StationModel'
import type { PredictOptions } from '../geostat/kriging/Kriging'

/** A model's estimate at the centre of every pixel. Given some `pixels`, it is NaN at the others. */
export function makeSurface(
  predictor: Predictor,
  { grid, nearestM, reachM }: Reach,
  { pixels, ...options }: PredictOptions & { pixels?: Uint32Array } = {},
): Surface {
  const targets = gridPoints(grid)
  const reach = { grid, nearestM, reachM }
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
export function printedPixels(reach: Reach): Uint32Array {
  const [opacity, { columns }] = [fadeOf(reach), reach.grid]
  const wanted = new Uint8Array(opacity.length)
  for (let pixel = 0; pixel < opacity.length; pixel++) {
    if (opacity[pixel]! < 0.5) continue
    for (let middle = pixel - columns; middle <= pixel + columns; middle += columns)
      wanted[middle - 1] = wanted[middle] = wanted[middle + 1] = 1
  }
  return rowsWhere(wanted.length, (pixel) => wanted[pixel] === 1)
}
