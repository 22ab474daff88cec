import { addProduct, floatsFrom, getFloat, getInt, LANES, panelOf, rowOf, setFloat } from './memory'
import {
  Conditionals,
  gather,
  membersOf,
  solvePairBackward,
  systemOf,
  triangleRow,
  vectorOf,
} from './vecchia'

/** The slopes of the cost that each cell has, in this order. */
enum By {
  East,
  North,
  LogSd,
  Noise,
  FirstTerm,
  LastTerm,
  Count,
}

/**
 * Adds up the slopes of the cost that `conditionAll` last found. The last term is the cell's value, and `moments` is
 * the mean of `c·cᵀ`, where `c` is the trend's coefficients negated and then 1.
 *
 * With weights `b`, error `e` and residuals `r`, a conditional's cost changes by `bᵀ·dC·h + e·bᵀ·dr`, where
 * `h = b·(1 − e²)/2 − C⁻¹·e·r` and the last term is over the earlier cells alone. That is averaged over the
 * coefficients. `scratch` holds `width` values and four vectors a place.
 */
export function addSlopes(slopes: usize, scratch: usize, all: Conditionals, moments: usize): void {
  const size = all.size
  const h = floatsFrom(scratch, all.width)
  const squares = vectorOf(h, size - 1)
  for (let pair = 0; pair < all.pairs; pair++) {
    const factor = triangleRow(systemOf(all, pair), size)
    const weights = triangleRow(factor, size)
    for (let lane = 0; lane < 2; lane++) {
      const square = weighTerms(scratch, all, moments, 2 * pair + lane)
      for (let at = lane; at < 2 * size; at += 2) {
        const cell = getInt(membersOf(all, pair), at)
        setFloat(h, at, dot(floatsFrom(all.terms, cell * all.width), scratch, all.width))
        addSlope(slopes, cell, By.FirstTerm, getFloat(weights, at) * getFloat(scratch, 0))
        addSlope(slopes, cell, By.LastTerm, getFloat(weights, at) * getFloat(scratch, all.width - 1))
      }
      setFloat(squares, lane, square)
    }
    const half = f64x2.mul(f64x2.splat(0.5), f64x2.sub(f64x2.splat(1), v128.load(squares)))
    v128.store(squares, f64x2.splat(0))
    solvePairForward(factor, size - 1, h)
    solvePairBackward(factor, size - 1, h)
    for (let at = 0; at < size << 4; at += 16)
      v128.store(h + at, f64x2.sub(f64x2.mul(half, v128.load(weights + at)), v128.load(h + at)))
    addCovarianceSlopes(slopes, h, all, pair)
  }
}

/** Multiplies one conditional's whitened terms by `moments`, and gives the mean of its squared error. */
function weighTerms(weighed: usize, all: Conditionals, moments: usize, conditional: i32): f64 {
  const width = all.width
  const row = rowOf(all.whitened, conditional)
  const panelBytes = panelOf(0, 1, 2 * all.pairs)
  let square = f64x2.splat(0)
  for (let first = 0, own = row; first < width; first += LANES, own += panelBytes) {
    let low = f64x2.splat(0)
    let high = f64x2.splat(0)
    for (let k = 0, at = floatsFrom(moments, first); k < width; k++, at += width << 3) {
      const term = v128.load64_splat(floatsFrom(row + <usize>(k >> 2) * panelBytes, k & 3))
      low = addProduct(low, term, v128.load(at))
      high = addProduct(high, term, v128.load(at, 16))
    }
    v128.store(floatsFrom(weighed, first), low)
    v128.store(floatsFrom(weighed, first), high, 16)
    square = addProduct(addProduct(square, low, v128.load(own)), high, v128.load(own, 16))
  }
  return sumOf(square)
}

/** After `h` come the slopes of each place so far: by east, by north and by the logarithm of its sd. */
function addCovarianceSlopes(slopes: usize, h: usize, all: Conditionals, pair: i32): void {
  const size = all.size
  const members = membersOf(all, pair)
  const covariances = systemOf(all, pair)
  const weights = triangleRow(triangleRow(covariances, size), size)
  const sums = vectorOf(h, size)
  for (let row = 0; row < size; row++) {
    const weight = v128.load(vectorOf(weights, row))
    const own = v128.load(vectorOf(h, row))
    const east = gather(all.east, members, row)
    const north = gather(all.north, members, row)
    const sd = gather(all.sd, members, row)
    let byEast = f64x2.splat(0)
    let byNorth = f64x2.splat(0)
    let byLogSd = f64x2.mul(f64x2.mul(f64x2.add(weight, weight), own), f64x2.mul(sd, sd))
    for (let column = 0; column < row; column++) {
      const crossed = f64x2.mul(weight, v128.load(vectorOf(h, column)))
      const share = f64x2.mul(
        addProduct(crossed, own, v128.load(vectorOf(weights, column))),
        v128.load(vectorOf(triangleRow(covariances, row), column)),
      )
      const dx = f64x2.sub(east, gather(all.east, members, column))
      const dy = f64x2.sub(north, gather(all.north, members, column))
      const length = f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy))
      const perLength = f64x2.div(share, f64x2.add(length, f64x2.splat(1e-12)))
      const other = vectorOf(sums, 3 * column)
      v128.store(other, addProduct(v128.load(other), perLength, dx))
      v128.store(other, addProduct(v128.load(other, 16), perLength, dy), 16)
      v128.store(other, f64x2.add(v128.load(other, 32), share), 32)
      byEast = f64x2.sub(byEast, f64x2.mul(perLength, dx))
      byNorth = f64x2.sub(byNorth, f64x2.mul(perLength, dy))
      byLogSd = f64x2.add(byLogSd, share)
    }
    v128.store(vectorOf(sums, 3 * row), byEast)
    v128.store(vectorOf(sums, 3 * row), byNorth, 16)
    v128.store(vectorOf(sums, 3 * row), byLogSd, 32)
  }
  for (let at = 0; at < 2 * size; at++) {
    const cell = getInt(members, at)
    const own = floatsFrom(vectorOf(sums, 3 * (at >> 1)), at & 1)
    addSlope(slopes, cell, By.East, getFloat(own, 0))
    addSlope(slopes, cell, By.North, getFloat(own, 2))
    addSlope(slopes, cell, By.LogSd, getFloat(own, 4))
    addSlope(slopes, cell, By.Noise, getFloat(weights, at) * getFloat(h, at))
  }
}

function solvePairForward(factor: usize, rows: i32, vectors: usize): void {
  for (let row = 0; row < rows; row++) {
    const own = triangleRow(factor, row)
    let rest = v128.load(vectorOf(vectors, row))
    for (let at = 0; at < row << 4; at += 16)
      rest = f64x2.sub(rest, f64x2.mul(v128.load(own + at), v128.load(vectors + at)))
    v128.store(vectorOf(vectors, row), f64x2.mul(rest, v128.load(vectorOf(own, row))))
  }
}

function addSlope(slopes: usize, cell: i32, by: By, change: f64): void {
  const index = cell * By.Count + by
  setFloat(slopes, index, getFloat(slopes, index) + change)
}

function dot(a: usize, b: usize, length: i32): f64 {
  let low = f64x2.splat(0)
  let high = f64x2.splat(0)
  for (let at = 0; at < length << 3; at += 32) {
    low = addProduct(low, v128.load(a + at), v128.load(b + at))
    high = addProduct(high, v128.load(a + at, 16), v128.load(b + at, 16))
  }
  return sumOf(f64x2.add(low, high))
}

function sumOf(vector: v128): f64 {
  return f64x2.extract_lane(vector, 0) + f64x2.extract_lane(vector, 1)
}
