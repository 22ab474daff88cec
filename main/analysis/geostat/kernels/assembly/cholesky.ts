import { BLOCK_BYTES, copyStrided, floatsFrom, getFloat, LANES, rowOf, setFloat } from './memory'
import { accumulate } from './product'
import { blockOf, forwardStep, trianglePanel } from './triangular'

/** Factors panels `from` up to `to` of a triangle, whose blocks left of `from` are done. False unless positive definite. */
export function factorDiagonal(triangle: usize, from: i32, to: i32): bool {
  // Column by column, so that the panels do not wait for each other.
  for (let column = from; column < to; column++) {
    const panel = trianglePanel(triangle, column)
    accumulate(blockOf(panel, column), panel, panel, column * LANES, -1)
    if (!factorBlock(blockOf(panel, column))) return false
    for (let index = column + 1; index < to; index++)
      forwardStep(triangle, column, trianglePanel(triangle, index), 0)
  }
  return true
}

/** Finishes blocks `from` up to `to` in one of the panels below them. */
export function factorBelow(item: i32, _scratch: usize, triangle: usize, from: i32, to: i32): void {
  const panel = trianglePanel(triangle, to + item)
  for (let column = from; column < to; column++) forwardStep(triangle, column, panel, 0)
}

function factorBlock(block: usize): bool {
  for (let column = 0; column < LANES; column++) {
    const values = rowOf(block, column)
    const pivot = getFloat(values, column)
    if (!(pivot > 0 && pivot < Infinity)) return false
    const reciprocal = 1 / Math.sqrt(pivot)
    setFloat(values, column, reciprocal)
    for (let row = column + 1; row < LANES; row++) {
      const value = getFloat(values, row) * reciprocal
      setFloat(values, row, value)
      for (let later = column + 1; later <= row; later++)
        setFloat(
          rowOf(block, later),
          row,
          getFloat(rowOf(block, later), row) - value * getFloat(values, later),
        )
    }
  }
  return true
}

/** Packs four rows of a row-major matrix into their panel of a triangle. Rows past `size` are the identity's. */
export function packRows(item: i32, _scratch: usize, triangle: usize, matrix: usize, size: i32): void {
  const panel = trianglePanel(triangle, item)
  memory.fill(blockOf(panel, item), 0, BLOCK_BYTES)
  for (let lane = 0, row = item * LANES; lane < LANES && row < size; lane++, row++)
    copyStrided(floatsFrom(panel, lane), LANES, floatsFrom(matrix, row * size), 1, row + 1)
  padTriangle(panel, item, size)
}

/** Makes the rows of a triangle's panel that lie past `size` those of the identity. */
export function padTriangle(panel: usize, index: i32, size: i32): void {
  for (let row = max(size, index * LANES); row < (index + 1) * LANES; row++)
    for (let column = 0; column <= row; column++)
      setFloat(rowOf(panel, column), row & 3, column === row ? 1 : 0)
}
