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
  const x = Math.min(columns - 1, Math.max(0, across - 0.5))
  const y = Math.min(rows - 1, Math.max(0, down - 0.5))
  const alongRow = (row: number) => {
    const left = values[row * columns + Math.floor(x)]!
    return left + (x % 1) * (values[row * columns + Math.ceil(x)]! - left)
  }
  const upper = alongRow(Math.floor(y))
  const value = upper + (y % 1) * (alongRow(Math.ceil(y)) - upper)
  return Number.isNaN(value) ? null : value
}

/** A pixel's opacity: 1 within the surface's reach of a cell, falling smoothly to 0 at twice that. */
export function fadeOf({
  nearestM,
  reachM,
}: Pick<Surface, 'nearestM' | 'reachM'>): (pixel: number) => number {
  return (pixel) => {
    const beyond = Math.min(1, Math.max(0, nearestM[pixel]! / reachM - 1))
    return 1 - beyond * beyond * (3 - 2 * beyond)
  }
}
