import { clamp } from '../maths/statistics'
import type { LatLon } from './LatLon'
import type { Points } from './Points'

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
  { columns, rows }: Pick<Grid, 'columns' | 'rows'>,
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
