// Every thread runs these kernels over one shared memory, so they keep no globals and allocate nothing.
//
// Matrices are held in panels. A panel interleaves four vectors: value `k` of lane `l` is at `k * 4 + l`.
// Its length is padded to a multiple of four, and four consecutive rows of it make a 4×4 block.

export const LANES = 4
export const ROW_BYTES = 32
export const BLOCK_BYTES = 128

/** How many panels one item of parallel work takes: enough to reuse the factor, few enough for the L2 cache. */
export const GROUP = 8

export function padded(count: i32): i32 {
  return (count + 3) & ~3
}

export function rowOf(panel: usize, row: i32): usize {
  return panel + row * ROW_BYTES
}

/** Panel `index` among panels of `length` rows each. */
export function panelOf(panels: usize, index: i32, length: i32): usize {
  return panels + index * length * ROW_BYTES
}

export function floatsFrom(array: usize, index: i32): usize {
  return array + (index << 3)
}

export function getFloat(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3))
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value)
}

export function getInt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2))
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value)
}

/** `sum + a·b`. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b))
}

/** Sets rows `from` up to `to` of a panel to zero. */
export function clearRows(panel: usize, from: i32, to: i32): void {
  for (let at = rowOf(panel, from); at < rowOf(panel, to); at += 16) v128.store(at, f64x2.splat(0))
}

export function copyStrided(to: usize, toStride: i32, from: usize, fromStride: i32, count: i32): void {
  for (let i = 0; i < count; i++) setFloat(to, i * toStride, getFloat(from, i * fromStride))
}

/** Where one of the vectors of some panels begins. */
export function laneOf(panels: usize, vector: i32, length: i32): usize {
  return floatsFrom(panelOf(panels, vector / LANES, length), vector & 3)
}
