import { BLOCK_BYTES, clearRows, getFloat, GROUP, LANES, padded, rowOf, setFloat } from './memory'
import { accumulate } from './product'
import { blockOf, forwardStep, trianglePanel } from './triangular'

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

/** Sets a panel to four columns of the identity, but for the zeros above their diagonal block. */
export function startInverseColumns(panel: usize, index: i32, length: i32): void {
  clearRows(panel, index * LANES, length)
  for (let lane = 0; lane < LANES; lane++) store<f64>(rowOf(panel, index * LANES + lane) + lane * 8, 1)
}
