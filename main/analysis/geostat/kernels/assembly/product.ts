import { addProduct, ROW_BYTES, rowOf } from './memory'

/**
 * `block[r][l] += sign · Σ a[k][r]·b[k][l]` over `length` rows of two panels. Nearly all the time of a large
 * solve is spent here. Eight sums and one row of operands just fit the vector registers of x64. V8 hoists every
 * load to the top of the loop, so unrolling it would spill the sums to memory.
 */
export function accumulate(block: usize, a: usize, b: usize, length: i32, sign: f64): void {
  let low0 = f64x2.splat(0)
  let high0 = f64x2.splat(0)
  let low1 = f64x2.splat(0)
  let high1 = f64x2.splat(0)
  let low2 = f64x2.splat(0)
  let high2 = f64x2.splat(0)
  let low3 = f64x2.splat(0)
  let high3 = f64x2.splat(0)
  for (const end = a + length * ROW_BYTES; a < end; a += ROW_BYTES, b += ROW_BYTES) {
    const low = v128.load(b)
    const high = v128.load(b, 16)
    let factor = v128.load64_splat(a)
    low0 = addProduct(low0, factor, low)
    high0 = addProduct(high0, factor, high)
    factor = v128.load64_splat(a, 8)
    low1 = addProduct(low1, factor, low)
    high1 = addProduct(high1, factor, high)
    factor = v128.load64_splat(a, 16)
    low2 = addProduct(low2, factor, low)
    high2 = addProduct(high2, factor, high)
    factor = v128.load64_splat(a, 24)
    low3 = addProduct(low3, factor, low)
    high3 = addProduct(high3, factor, high)
  }
  const scale = f64x2.splat(sign)
  addToRow(rowOf(block, 0), scale, low0, high0)
  addToRow(rowOf(block, 1), scale, low1, high1)
  addToRow(rowOf(block, 2), scale, low2, high2)
  addToRow(rowOf(block, 3), scale, low3, high3)
}

/** `row += scale · (low, high)`. */
export function addToRow(row: usize, scale: v128, low: v128, high: v128): void {
  v128.store(row, addProduct(v128.load(row), scale, low))
  v128.store(row, addProduct(v128.load(row, 16), scale, high), 16)
}

/** `row[l] += scale · Σ a[k][l]·b[k][l]`: the dot products of two panels, lane by lane. */
export function addLaneDots(row: usize, a: usize, b: usize, length: i32, scale: f64): void {
  let low = f64x2.splat(0)
  let high = f64x2.splat(0)
  for (const end = a + length * ROW_BYTES; a < end; a += ROW_BYTES, b += ROW_BYTES) {
    low = addProduct(low, v128.load(a), v128.load(b))
    high = addProduct(high, v128.load(a, 16), v128.load(b, 16))
  }
  addToRow(row, f64x2.splat(scale), low, high)
}
