import {
  BLOCK_BYTES,
  clearRows,
  floatsFrom,
  getFloat,
  LANES,
  padded,
  panelOf,
  rowOf,
  setFloat,
} from './memory'
import { accumulate } from './product'
import {
  blockOf,
  forwardStep,
  solveBackward,
  solveForward,
  startInverseColumns,
  trianglePanel,
} from './triangular'

/** How many panels one item of parallel work takes: enough to reuse the factor, few enough for the L2 cache. */
export const GROUP = 8

/** Factors panels `from` up to `to` of a triangle, whose blocks left of `from` are done. False unless positive definite. */
export function factorDiagonal(triangle: usize, from: i32, to: i32): bool {
  for (let index = from; index < to; index++) {
    const panel = trianglePanel(triangle, index)
    for (let column = from; column < index; column++) forwardStep(triangle, column, panel, 0)
    accumulate(blockOf(panel, index), panel, panel, index * LANES, -1)
    if (!factorBlock(blockOf(panel, index))) return false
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

/** Solves a group of the `count` vectors of `size` values in place: by `L`, and then by `Lᵀ` if `fully`. */
export function solveVectors(
  item: i32,
  scratch: usize,
  factor: usize,
  size: i32,
  vectors: usize,
  count: i32,
  fully: bool,
): void {
  const length = padded(size)
  const first = item * GROUP * LANES
  const taken = min(GROUP * LANES, count - first)
  const panels = (taken + 3) / LANES
  memory.fill(scratch, 0, panelOf(0, panels, length))
  for (let i = 0; i < taken; i++)
    copyStrided(laneOf(scratch, i, length), LANES, floatsFrom(vectors, (first + i) * size), 1, size)
  solveForward(factor, length, scratch, panels)
  if (fully) solveBackward(factor, length, scratch, panels)
  for (let i = 0; i < taken; i++)
    copyStrided(floatsFrom(vectors, (first + i) * size), 1, laneOf(scratch, i, length), LANES, size)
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

/** The columns of `L⁻¹` are held as a triangle upside down. This is where the panel of four would start if whole. */
function inversePanel(columns: usize, index: i32, length: i32): usize {
  return trianglePanel(columns, length / LANES - 1 - index) - index * BLOCK_BYTES
}

/** Finds a group of panels of the columns of `L⁻¹`. */
export function invertFactor(item: i32, _scratch: usize, factor: usize, length: i32, columns: usize): void {
  const first = item * GROUP
  const end = min(first + GROUP, length / LANES)
  for (let own = first; own < end; own++) startInverseColumns(inversePanel(columns, own, length), own, length)
  for (let index = first; index < length / LANES; index++)
    for (let own = first; own < min(end, index + 1); own++)
      forwardStep(factor, index, inversePanel(columns, own, length), own)
}

/** Writes a group of rows of `A⁻¹ = L⁻ᵀ·L⁻¹` from the diagonal on, and their mirror image. Rows are `stride` apart. */
export function multiplyInverse(
  item: i32,
  block: usize,
  columns: usize,
  size: i32,
  inverse: usize,
  stride: i32,
): void {
  const length = padded(size)
  const first = item * GROUP
  for (let other = first; other < length / LANES; other++) {
    const b = blockOf(inversePanel(columns, other, length), other)
    for (let own = first; own < min(first + GROUP, other + 1); own++) {
      clearRows(block, 0, LANES)
      accumulate(block, blockOf(inversePanel(columns, own, length), other), b, length - other * LANES, 1)
      for (let row = own * LANES; row < min(size, (own + 1) * LANES); row++) {
        for (let column = other * LANES; column < min(size, (other + 1) * LANES); column++) {
          const value = getFloat(rowOf(block, row & 3), column & 3)
          setFloat(inverse, row * stride + column, value)
          setFloat(inverse, column * stride + row, value)
        }
      }
    }
  }
}

function laneOf(panels: usize, vector: i32, length: i32): usize {
  return floatsFrom(panelOf(panels, vector / LANES, length), vector & 3)
}

function copyStrided(to: usize, toStride: i32, from: usize, fromStride: i32, count: i32): void {
  for (let i = 0; i < count; i++) setFloat(to, i * toStride, getFloat(from, i * fromStride))
}
