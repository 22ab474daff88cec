// The conditionals of auto's likelihood, two at a time: each lane of a vector belongs to one of a pair.
import { addProduct, floatsFrom, getInt, LANES, panelOf, rowOf } from './memory'
import { logarithm } from './elementary'
import { accumulate } from './product'
import { toSemivariances, Variogram } from './variogram'

/** Two cells have the covariance `sd·sd'·(1 − γ)`, and each has its own `noise` besides. */
@unmanaged
export class Conditionals {
  pairs: i32 = 0
  /** The cells of one conditional. The last is conditioned on the others. */
  size: i32 = 0
  /** For each pair and each of its `size` places, the index of a cell for either lane. */
  members: usize = 0
  variogram: Variogram = changetype<Variogram>(0)
  east: usize = 0
  north: usize = 0
  sd: usize = 0
  noise: usize = 0
  /** `width` values for each cell, a whole number of panels. */
  terms: usize = 0
  width: i32 = 0
  /** For each pair: the triangles of its covariances and of their factor, then its weights. */
  systems: usize = 0
  /** Panels with a row for each conditional: its weights applied to the terms. */
  whitened: usize = 0
}

export function vectorOf(vectors: usize, index: i32): usize {
  return vectors + (index << 4)
}

/** Where row `row` of a packed lower triangle of vectors begins. */
export function triangleRow(triangle: usize, row: i32): usize {
  return vectorOf(triangle, (row * (row + 1)) >> 1)
}

export function systemOf(all: Conditionals, pair: i32): usize {
  return vectorOf(all.systems, pair * all.size * (all.size + 2))
}

export function membersOf(all: Conditionals, pair: i32): usize {
  return all.members + ((pair * all.size) << 3)
}

/** A column's values for the two cells at one place of a pair. */
export function gather(column: usize, members: usize, place: i32): v128 {
  const first = v128.load64_zero(floatsFrom(column, getInt(members, 2 * place)))
  return v128.load64_lane(floatsFrom(column, getInt(members, 2 * place + 1)), first, 1)
}

/**
 * Solves every conditional, and adds the products of the whitened terms to the 4×4 blocks on and below the diagonal
 * of `products`. Gives the sum of the logarithms of the kriging variances, or NaN if a system is singular.
 */
export function conditionAll(all: Conditionals, products: usize): f64 {
  const size = all.size
  let doublings = f64x2.splat(0)
  for (let pair = 0; pair < all.pairs; pair++) {
    const covariances = systemOf(all, pair)
    const factor = triangleRow(covariances, size)
    const weights = triangleRow(factor, size)
    fillPair(covariances, factor, all, membersOf(all, pair))
    if (!factorPair(factor, covariances, size)) return NaN
    doublings = f64x2.add(doublings, logarithm(v128.load(weights - 16)))
    for (let place = 0; place < size; place++)
      v128.store(vectorOf(weights, place), f64x2.splat(place === size - 1 ? 1 : 0))
    solvePairBackward(factor, size, weights)
    whiten(all, pair, weights)
  }
  const count = 2 * all.pairs
  const panels = all.width / LANES
  for (let row = 0; row < panels; row++) {
    for (let column = 0; column <= row; column++) {
      const block = panelOf(products, row * panels + column, LANES)
      accumulate(block, panelOf(all.whitened, row, count), panelOf(all.whitened, column, count), count, 1)
    }
  }
  return -2 * Math.LN2 * (f64x2.extract_lane(doublings, 0) + f64x2.extract_lane(doublings, 1))
}

/** `spare` has room for three vectors a place. */
function fillPair(covariances: usize, spare: usize, all: Conditionals, members: usize): void {
  const size = all.size
  let at = covariances
  for (let row = 0; row < size; row++) {
    const east = gather(all.east, members, row)
    const north = gather(all.north, members, row)
    v128.store(vectorOf(spare, 3 * row), east)
    v128.store(vectorOf(spare, 3 * row), north, 16)
    v128.store(vectorOf(spare, 3 * row), gather(all.sd, members, row), 32)
    for (let column = 0; column <= row; column++, at += 16) {
      const dx = f64x2.sub(east, v128.load(vectorOf(spare, 3 * column)))
      const dy = f64x2.sub(north, v128.load(vectorOf(spare, 3 * column), 16))
      v128.store(at, f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy)))
    }
  }
  toSemivariances(covariances, at, all.variogram)
  at = covariances
  for (let row = 0; row < size; row++) {
    const sd = v128.load(vectorOf(spare, 3 * row), 32)
    for (let column = 0; column <= row; column++, at += 16) {
      const both = f64x2.mul(sd, v128.load(vectorOf(spare, 3 * column), 32))
      v128.store(at, f64x2.mul(both, f64x2.sub(f64x2.splat(1), v128.load(at))))
    }
    v128.store(at - 16, f64x2.add(v128.load(at - 16), gather(all.noise, members, row)))
  }
}

/** Column by column, so that the rows do not wait for each other. The diagonal holds reciprocals. */
function factorPair(factor: usize, covariances: usize, size: i32): bool {
  for (let column = 0; column < size; column++) {
    const pivotRow = triangleRow(factor, column)
    let reciprocal = f64x2.splat(0)
    for (let row = column; row < size; row++) {
      const own = triangleRow(factor, row)
      let rest = v128.load(vectorOf(triangleRow(covariances, row), column))
      for (let at = 0; at < column << 4; at += 16)
        rest = f64x2.sub(rest, f64x2.mul(v128.load(own + at), v128.load(pivotRow + at)))
      if (row > column) rest = f64x2.mul(rest, reciprocal)
      else if (!i64x2.all_true(f64x2.gt(rest, f64x2.splat(0)))) return false
      else rest = reciprocal = f64x2.div(f64x2.splat(1), f64x2.sqrt(rest))
      v128.store(vectorOf(own, column), rest)
    }
  }
  return true
}

/** Applies `L⁻ᵀ` of a factor's first `rows` rows. */
export function solvePairBackward(factor: usize, rows: i32, vectors: usize): void {
  for (let row = rows - 1; row >= 0; row--) {
    const own = triangleRow(factor, row)
    const value = f64x2.mul(v128.load(vectorOf(vectors, row)), v128.load(vectorOf(own, row)))
    v128.store(vectorOf(vectors, row), value)
    for (let at = 0; at < row << 4; at += 16)
      v128.store(vectors + at, f64x2.sub(v128.load(vectors + at), f64x2.mul(v128.load(own + at), value)))
  }
}

function whiten(all: Conditionals, pair: i32, weights: usize): void {
  const members = membersOf(all, pair)
  const size = all.size
  const width = all.width
  for (let lane = 0; lane < 2; lane++) {
    for (let first = 0; first < width; first += LANES) {
      const terms = floatsFrom(all.terms, first)
      let low = f64x2.splat(0)
      let high = f64x2.splat(0)
      for (let at = lane; at < 2 * size; at += 2) {
        const own = floatsFrom(terms, getInt(members, at) * width)
        const weight = v128.load64_splat(floatsFrom(weights, at))
        low = addProduct(low, weight, v128.load(own))
        high = addProduct(high, weight, v128.load(own, 16))
      }
      const row = rowOf(panelOf(all.whitened, first / LANES, 2 * all.pairs), 2 * pair + lane)
      v128.store(row, low)
      v128.store(row, high, 16)
    }
  }
}
