import type { GeoGrid } from '../geo/GeoGrid'
import type { Grid } from '../geo/Grid'
import { clamp } from '../maths/statistics'
import type { Level } from '../stored/model'

/** A grid, and how near each pixel is to a measurement. */
export interface Reach {
  grid: Grid
  /** The distance to the nearest cell. */
  nearestM: Float32Array
  /** How far from a cell the estimate still owes much to it. Maps fade the surface beyond this. */
  reachM: number
}

/** A model's estimate over a grid. */
export interface Surface extends Reach {
  /** dBm. */
  rssi: Float32Array
  /** The estimate less its trend, in dB. */
  shadowing: Float32Array
  /** The kriging standard deviation in dB; null while it is still being computed. */
  sd: Float32Array | null
  /** Where no losses are known: how far the mean of all packets sent probably lies below `rssi`. */
  truncationDb?: Float32Array
}

type Pixels = Pick<Grid, 'columns' | 'rows' | 'stepM'>

const smoothStep = (from: number, to: number, value: number) => {
  const share = clamp((value - from) / (to - from), 0, 1)
  return share * share * (3 - 2 * share)
}

/**
 * A pixel's opacity: 1 within the surface's reach of a cell, falling smoothly to 0 at twice that. A small gap
 * with data all around it stays opaque. It is usually a building, where the estimate is wanted most.
 */
export function fadeOf({
  grid,
  nearestM,
  reachM,
}: Pick<Surface, 'nearestM' | 'reachM'> & { grid: Pixels }): Float32Array {
  const alone = nearestM.map((metres) => 1 - smoothStep(reachM, 2 * reachM, metres))
  const around = boxMean(alone, grid, Math.round((2 * reachM) / grid.stepM))
  return alone.map((own, pixel) => own + (1 - own) * smoothStep(0.62, 0.8, around[pixel]!))
}

/** The mean over the square around each pixel, counting what lies beyond the grid as 0. */
function boxMean(values: Float32Array, { columns, rows }: Pixels, radius: number): Float32Array {
  const stride = columns + 1
  const sums = new Float64Array(stride * (rows + 1))
  values.forEach((value, pixel) => {
    const at = pixel + Math.floor(pixel / columns)
    sums[at + stride + 1] = value + sums[at + 1]! + sums[at + stride]! - sums[at]!
  })
  const upTo = (column: number, row: number) =>
    sums[clamp(row, 0, rows) * stride + clamp(column, 0, columns)]!
  return values.map((_, pixel) => {
    const [left, top] = [(pixel % columns) - radius, Math.floor(pixel / columns) - radius]
    const side = 2 * radius + 1
    return (
      (upTo(left + side, top + side) - upTo(left, top + side) - upTo(left + side, top) + upTo(left, top)) /
      side ** 2
    )
  })
}

/** The estimate at the centre of every pixel in degrees. It is kriged there, not resampled from metres. */
export interface GeoSurface extends Pick<Surface, 'rssi' | 'nearestM' | 'reachM'> {
  grid: GeoGrid
  /** About the side of a pixel. */
  stepM: number
  sd: Float32Array
  simulated: boolean

  /** What `rssi` holds. */
  level?: Level
}
