// A lower triangle is held as panels of four matrix rows, each ending with its diagonal block. A factor keeps
// the reciprocals of its diagonal, so that solving needs no division.
import { addProduct, BLOCK_BYTES, LANES, panelOf, ROW_BYTES } from './memory'
import { accumulate } from './product'

/** The panel that holds rows `4·index` to `4·index + 3` of a triangle. */
export function trianglePanel(triangle: usize, index: i32): usize {
  return triangle + ((index * (index + 1)) >> 1) * BLOCK_BYTES
}

export function blockOf(panel: usize, index: i32): usize {
  return panel + index * BLOCK_BYTES
}

/** One step of `L⁻¹·x`: finds block `index` of a panel from its blocks `first` and up. Earlier ones are zero. */
export function forwardStep(factor: usize, index: i32, panel: usize, first: i32): void {
  const rows = trianglePanel(factor, index)
  const block = blockOf(panel, index)
  accumulate(block, blockOf(rows, first), blockOf(panel, first), (index - first) * LANES, -1)
  const diagonal = blockOf(rows, index)
  for (let half = block; half < block + ROW_BYTES; half += 16) {
    const x0 = f64x2.mul(v128.load(half), entry(diagonal, 0, 0))
    let x1 = less(v128.load(half, 32), entry(diagonal, 1, 0), x0)
    let x2 = less(v128.load(half, 64), entry(diagonal, 2, 0), x0)
    let x3 = less(v128.load(half, 96), entry(diagonal, 3, 0), x0)
    x1 = f64x2.mul(x1, entry(diagonal, 1, 1))
    x2 = f64x2.mul(less(x2, entry(diagonal, 2, 1), x1), entry(diagonal, 2, 2))
    x3 = less(less(x3, entry(diagonal, 3, 1), x1), entry(diagonal, 3, 2), x2)
    v128.store(half, x0)
    v128.store(half, x1, 32)
    v128.store(half, x2, 64)
    v128.store(half, f64x2.mul(x3, entry(diagonal, 3, 3)), 96)
  }
}

/** One step of `L⁻ᵀ·x`: finds block `index` of a panel, and takes its share out of the blocks before it. */
function backwardStep(factor: usize, index: i32, panel: usize): void {
  const rows = trianglePanel(factor, index)
  const diagonal = blockOf(rows, index)
  for (let half = 0; half < ROW_BYTES; half += 16) {
    const block = blockOf(panel, index) + half
    const x3 = f64x2.mul(v128.load(block, 96), entry(diagonal, 3, 3))
    const x2 = f64x2.mul(less(v128.load(block, 64), entry(diagonal, 3, 2), x3), entry(diagonal, 2, 2))
    let x1 = less(less(v128.load(block, 32), entry(diagonal, 3, 1), x3), entry(diagonal, 2, 1), x2)
    let x0 = less(less(v128.load(block), entry(diagonal, 3, 0), x3), entry(diagonal, 2, 0), x2)
    x1 = f64x2.mul(x1, entry(diagonal, 1, 1))
    x0 = f64x2.mul(less(x0, entry(diagonal, 1, 0), x1), entry(diagonal, 0, 0))
    v128.store(block, x0)
    v128.store(block, x1, 32)
    v128.store(block, x2, 64)
    v128.store(block, x3, 96)
    for (let column = rows, x = panel + half; column < diagonal; column += ROW_BYTES, x += ROW_BYTES) {
      const upper = addProduct(f64x2.mul(entry(column, 0, 0), x0), entry(column, 1, 0), x1)
      const lower = addProduct(f64x2.mul(entry(column, 2, 0), x2), entry(column, 3, 0), x3)
      v128.store(x, f64x2.sub(v128.load(x), f64x2.add(upper, lower)))
    }
  }
}

/** `L⁻¹·x` for `count` panels. They advance together, so that each row of the factor is fetched once. */
export function solveForward(factor: usize, length: i32, panels: usize, count: i32): void {
  for (let index = 0; index < length / LANES; index++)
    for (let panel = 0; panel < count; panel++) forwardStep(factor, index, panelOf(panels, panel, length), 0)
}

/** `L⁻ᵀ·x` for `count` panels. */
export function solveBackward(factor: usize, length: i32, panels: usize, count: i32): void {
  for (let index = length / LANES - 1; index >= 0; index--)
    for (let panel = 0; panel < count; panel++) backwardStep(factor, index, panelOf(panels, panel, length))
}

function entry(block: usize, row: i32, column: i32): v128 {
  return v128.load64_splat(block + column * ROW_BYTES + row * 8)
}

function less(value: v128, a: v128, b: v128): v128 {
  return f64x2.sub(value, f64x2.mul(a, b))
}
