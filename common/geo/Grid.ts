import { clamp } from '../maths/statistics'
import type { LatLon } from './LatLon'
import type { Points } from './Points'
import { longerSide, type Bounds, type Vertex } from './polygons'

/**
 * Square pixels on the tangent plane at `origin`. Row 0 is the northern one, so the centre of pixel
 * `row * columns + column` is at `westM + (column + 0.5) * stepM, northM - (row + 0.5) * stepM`.
 */
export interface Grid {
  origin: LatLon
  westM: number
  northM: number
  stepM: number
  columns: number
  rows: number
}

export type GridSize = Pick<Grid, 'columns' | 'rows'>

/** Of a pixel: an edge this near a line of the grid is on it. */
export const PIXEL_SLACK = 1e-6

/**
 * The one rule that lays out a grid in metres. Whole pixels `cover` the bounds from their north-west corner, or do so
 * `centred` on them, or stay `inside` them.
 */
export function gridOver(
  [west, south, east, north]: Bounds,
  origin: LatLon,
  stepM: number,
  fit: 'cover' | 'centred' | 'inside' = 'cover',
): Grid {
  const count = (pixels: number) =>
    fit === 'inside'
      ? Math.max(2, Math.floor(pixels + PIXEL_SLACK))
      : Math.max(1, Math.ceil(pixels - PIXEL_SLACK))
  const [columns, rows] = [count((east - west) / stepM), count((north - south) / stepM)]
  const westM = fit === 'centred' ? (west + east - columns * stepM) / 2 : west
  const northM = fit === 'centred' ? (south + north + rows * stepM) / 2 : north
  return { origin, westM, northM, stepM, columns, rows }
}

/** A grid with `side` pixels along the longer side of the bounds. */
export function gridOfSide(bounds: Bounds, origin: LatLon, side: number, fit?: 'centred'): Grid {
  return gridOver(bounds, origin, longerSide(bounds) / side, fit)
}

export function gridBounds({ westM, northM, stepM, columns, rows }: Grid): Bounds {
  return [westM, northM - rows * stepM, westM + columns * stepM, northM]
}

/** It is -1 outside the grid. */
export function pixelAt({ westM, northM, stepM, columns, rows }: Grid, [x, y]: Vertex): number {
  const [column, row] = [Math.floor((x - westM) / stepM), Math.floor((northM - y) / stepM)]
  return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1
}

/** The value at a place, interpolated between pixel centres. Null outside the grid, or beside a NaN. */
export function sampleGrid(
  grid: Grid,
  values: ArrayLike<number>,
  eastM: number,
  northM: number,
): number | null {
  const { columns, rows } = grid
  const across = (eastM - grid.westM) / grid.stepM
  const down = (grid.northM - northM) / grid.stepM
  if (!(across >= 0 && across <= columns && down >= 0 && down <= rows)) return null
  const value = interpolate(values, grid, across - 0.5, down - 0.5)
  return Number.isNaN(value) ? null : value
}

/** Whole numbers are the centres of pixels, and the edge runs on outwards. */
export function interpolate(
  values: ArrayLike<number>,
  { columns, rows }: GridSize,
  across: number,
  down: number,
): number {
  const x = clamp(across, 0, columns - 1)
  const y = clamp(down, 0, rows - 1)
  const alongRow = (row: number) => {
    const left = values[row * columns + Math.floor(x)]!
    return left + (x % 1) * (values[row * columns + Math.ceil(x)]! - left)
  }
  const upper = alongRow(Math.floor(y))
  return upper + (y % 1) * (alongRow(Math.ceil(y)) - upper)
}

/** The same between those of the pixels around that are not NaN. */
export function interpolateKnown(
  values: Float32Array,
  columns: number,
  across: number,
  down: number,
): number {
  const [x, y] = [clamp(across, 0, columns - 1), clamp(down, 0, values.length / columns - 1)]
  let total = 0
  let weights = 0
  for (let row = Math.floor(y); row <= Math.ceil(y); row++) {
    for (let column = Math.floor(x); column <= Math.ceil(x); column++) {
      const value = values[row * columns + column]!
      if (Number.isNaN(value)) continue
      const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))
      total += weight * value
      weights += weight
    }
  }
  return total / weights
}

/** For each pixel, the sum over the square that reaches so many pixels from it. */
export function sumsAround(values: Float32Array, { columns, rows }: GridSize, reach: number): Float32Array {
  function along(source: Float32Array, lines: number, lineStride: number, length: number, stride: number) {
    const sums = new Float32Array(source.length)
    for (let line = 0; line < lines; line++) {
      const first = line * lineStride
      for (let at = -reach, total = 0; at < length; at++) {
        if (at + reach < length) total += source[first + (at + reach) * stride]!
        if (at > reach) total -= source[first + (at - reach - 1) * stride]!
        if (at >= 0) sums[first + at * stride] = total
      }
    }
    return sums
  }
  return along(along(values, rows, columns, columns, 1), columns, 1, rows, columns)
}

/** The centre of every pixel, row by row from the north. */
export function gridPoints({ westM, northM, stepM, columns, rows }: Grid): Points {
  const east = new Float64Array(columns * rows)
  const north = new Float64Array(columns * rows)
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      east[row * columns + column] = westM + (column + 0.5) * stepM
    north.fill(northM - (row + 0.5) * stepM, row * columns, (row + 1) * columns)
  }
  return { east, north }
}
