import type { GeoGrid } from '../geo/GeoGrid'
import { sumsAround, type Grid, type GridSize } from '../geo/Grid'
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

type Fading = Omit<Reach, 'grid'> & { grid: GridSize & Pick<Grid, 'stepM'> }

const smoothStep = (from: number, to: number, value: number) => {
  const share = clamp((value - from) / (to - from), 0, 1)
  return share * share * (3 - 2 * share)
}

/**
 * A pixel's opacity: 1 within the surface's reach of a cell, falling smoothly to 0 at twice that. A small gap
 * with data all around it stays opaque. It is usually a building, where the estimate is wanted most.
 */
export function fadeOf({ grid, nearestM, reachM }: Fading): Float32Array {
  const alone = nearestM.map((metres) => 1 - smoothStep(reachM, 2 * reachM, metres))
  const radius = Math.round((2 * reachM) / grid.stepM)
  const [around, pixels] = [sumsAround(alone, grid, radius), (2 * radius + 1) ** 2]
  return alone.map((own, pixel) => own + (1 - own) * smoothStep(0.62, 0.8, around[pixel]! / pixels))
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
