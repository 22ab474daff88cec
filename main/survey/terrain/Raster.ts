import { geoBounds, type GeoGrid } from '../../../common/geo/GeoGrid'
import { interpolateKnown } from '../../../common/geo/Grid'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import type { Bounds, Vertex } from '../../../common/geo/polygons'
import { clamp } from '../../../common/maths/statistics'

/** Left, top, right and bottom in whole pixels. The last two are just outside. */
export type PixelWindow = [left: number, top: number, right: number, bottom: number]

/** A source of heights in its own projection, read a window at a time. */
export interface Raster {
  columns: number
  rows: number
  /** Reading any column of a block costs the whole block's width. */
  blockColumns: number
  /** In degrees. */
  bounds: Bounds
  lonStep: number
  latStep: number
  /** Whether its pixels form a north-up grid in WGS84 degrees, so that they can be kept as they are. */
  inDegrees: boolean
  /** The raster's upper left corner is 0, 0, and its first pixel's centre 0.5, 0.5. */
  toPixel(lon: number, lat: number): Vertex
  /** Metres, row by row. NaN is a void. */
  read(window: PixelWindow): Promise<Float32Array>
  /** A stored copy that is thinned by no more than `factor`, if there is one. */
  overview?(factor: number): Raster | undefined
}

/** The placing of a raster whose pixels are a grid in degrees. */
export function placedInDegrees(grid: GeoGrid): Omit<Raster, 'read' | 'blockColumns'> {
  const { west, north, lonStep, latStep, columns, rows } = grid
  const bounds = geoBounds(grid)
  const middle = (west + bounds[2]) / 2
  return {
    columns,
    rows,
    lonStep,
    latStep,
    bounds,
    inDegrees: true,
    toPixel: (lon, lat) => [(longitudeNear(lon, middle) - west) / lonStep, (north - lat) / latStep],
  }
}

/** Between the known pixels around a place, in `toPixel`'s terms. A void keeps its own outline. */
export function sampleAt(heightsM: Float32Array, columns: number, across: number, down: number): number {
  const x = clamp(across - 0.5, 0, columns - 1)
  const y = clamp(down - 0.5, 0, heightsM.length / columns - 1)
  const isVoid = Number.isNaN(heightsM[Math.round(y) * columns + Math.round(x)])
  return isVoid ? NaN : interpolateKnown(heightsM, columns, x, y)
}
