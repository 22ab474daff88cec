import { clamp } from '../clamp'
import type { Grid, Surface } from '../data/Surface'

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
  const x = clamp(across - 0.5, 0, columns - 1)
  const y = clamp(down - 0.5, 0, rows - 1)
  const alongRow = (row: number) => {
    const left = values[row * columns + Math.floor(x)]!
    return left + (x % 1) * (values[row * columns + Math.ceil(x)]! - left)
  }
  const upper = alongRow(Math.floor(y))
  const value = upper + (y % 1) * (alongRow(Math.ceil(y)) - upper)
  return Number.isNaN(value) ? null : value
}

type Mesh = Pick<Grid, 'columns' | 'rows' | 'stepM'>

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
}: Pick<Surface, 'nearestM' | 'reachM'> & { grid: Mesh }): (pixel: number) => number {
  const alone = nearestM.map((metres) => 1 - smoothStep(reachM, 2 * reachM, metres))
  const around = boxMean(alone, grid, Math.round((2 * reachM) / grid.stepM))
  return (pixel) => alone[pixel]! + (1 - alone[pixel]!) * smoothStep(0.62, 0.8, around[pixel]!)
}

/** The mean over the square around each pixel, counting what lies beyond the grid as 0. */
function boxMean(values: Float32Array, { columns, rows }: Mesh, radius: number): Float32Array {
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
