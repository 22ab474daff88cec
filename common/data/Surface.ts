import type { LatLon } from '../geo/LatLon'

/**
 * Square pixels on the tangent plane at the station. Row 0 is the northern one, so the centre of pixel
 * `row * columns + column` is at `westM + (column + 0.5) * stepM, northM - (row + 0.5) * stepM`.
 */
export interface Grid {
  station: LatLon
  westM: number
  northM: number
  stepM: number
  columns: number
  rows: number
}

/** A model's estimate over a grid. */
export interface Surface {
  grid: Grid
  /** dBm. */
  rssi: Float32Array
  /** The estimate less its trend, in dB. */
  shadowing: Float32Array
  /** The kriging standard deviation in dB; null while it is still being computed. */
  sd: Float32Array | null
  /** The distance to the nearest cell. */
  nearestM: Float32Array
  /** How far from a cell the estimate still owes much to it. Maps fade the surface beyond this. */
  reachM: number
}
