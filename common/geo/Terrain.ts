import type { GeoGrid } from './GeoGrid'
import { interpolateKnown } from './Grid'
import { longitudeNear } from './LocalFrame'

/** Ground heights in metres above sea level, at the centre of each pixel. NaN is unknown. */
export interface Terrain {
  grid: GeoGrid
  elevationsM: Float32Array
}

/** Interpolated between the pixels around a place that are known. NaN off the grid, or where none is. */
export function elevationAt({ grid, elevationsM }: Terrain, lat: number, lon: number): number {
  const { west, north, lonStep, latStep, columns, rows } = grid
  const across = (longitudeNear(lon, west) - west) / lonStep
  const down = (north - lat) / latStep
  if (!(across >= 0 && across <= columns && down >= 0 && down <= rows)) return NaN
  return interpolateKnown(elevationsM, columns, across - 0.5, down - 0.5)
}
