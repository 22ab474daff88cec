// The variance that the points explain at a target t is f(t)ᵀ·M·f(t), where f_i(t) = γ(i,t) − offset_i and M is
// the inverse of the system, bordered for the anchor. Within a square tile the f_i of distant points are smooth,
// so a few Chebyshev polynomials stand in for them all. A tile's basis is those polynomials, then the f_i of its
// near points. Between two near points its matrix is still M, so it stores only the columns of the polynomials.
import { clearRows, floatsFrom, getFloat, getInt, LANES, padded, ROW_BYTES, rowOf, setFloat } from './memory'
import { System } from './system'
import { fillSemivariances } from './variogram'

@unmanaged
export class Tiling {
  system: System = changetype<System>(0)
  /** M, row by row. */
  inverse: usize = 0
  /** Interpolation nodes along each side of a tile. It is even and at least 4, so that their square fills whole panels. */
  order: i32 = 0
  /** The nodes between −1 and 1, and the factor that makes the polynomial of each 1 at its own node. */
  nodes: usize = 0
  weights: usize = 0
}

/** A square, or a run of targets within its `parent`, for which no point is near. */
@unmanaged
export class Tile {
  parent: Tile = changetype<Tile>(0)
  /** The parent's near points: `near` that stay near, and then `far` that join the polynomials here. */
  near: i32 = 0
  far: i32 = 0
  points: usize = 0
  /** Where each of `points` stands among the parent's. */
  slots: usize = 0
  /** A square's centre east, centre north and half side. */
  box: usize = 0
  /** A square's matrix: a row for each function of its basis, and a column for each polynomial. */
  strip: usize = 0
  firstTarget: i32 = 0
  targets: i32 = 0
}

export function polynomialsOf(tiling: Tiling): i32 {
  return tiling.order * tiling.order
}

/** The rows of a panel over the part of the parent's basis that a tile absorbs: polynomials, then far points. */
export function absorbedLength(tiling: Tiling, tile: Tile): i32 {
  return polynomialsOf(tiling) + padded(tile.far)
}

/** Copies the east, north and offset of a tile's far points into three columns, one after another. */
export function gatherFar(columns: usize, system: System, tile: Tile): void {
  for (let i = 0; i < tile.far; i++) {
    const point = getInt(tile.points, tile.near + i)
    setFloat(columns, i, getFloat(system.east, point))
    setFloat(columns, tile.far + i, getFloat(system.north, point))
    setFloat(columns, 2 * tile.far + i, getFloat(system.offsets, point))
  }
}

/** Fills a panel with the absorbed functions at four places. `spare` has room for two rows a node. */
export function evaluateBasis(
  panel: usize,
  spare: usize,
  tiling: Tiling,
  tile: Tile,
  far: usize,
  east: usize,
  north: usize,
): void {
  const order = tiling.order
  const box = tile.parent.box
  evaluatePolynomials(spare, tiling, east, getFloat(box, 0), getFloat(box, 2))
  evaluatePolynomials(rowOf(spare, order), tiling, north, getFloat(box, 1), getFloat(box, 2))
  let row = panel
  for (let up = 0; up < order; up++) {
    const low = v128.load(rowOf(spare, order + up))
    const high = v128.load(rowOf(spare, order + up), 16)
    for (let across = 0; across < order; across++, row += ROW_BYTES) {
      v128.store(row, f64x2.mul(low, v128.load(rowOf(spare, across))))
      v128.store(row, f64x2.mul(high, v128.load(rowOf(spare, across), 16)), 16)
    }
  }

  fillSemivariances(row, tiling.system.variogram, far, floatsFrom(far, tile.far), tile.far, east, north)
  clearRows(row, tile.far, padded(tile.far))
  for (let i = 0; i < tile.far; i++, row += ROW_BYTES) {
    const offset = v128.load64_splat(floatsFrom(far, 2 * tile.far + i))
    v128.store(row, f64x2.sub(v128.load(row), offset))
    v128.store(row, f64x2.sub(v128.load(row, 16), offset), 16)
  }
}

/** The Lagrange polynomial of each node along one side, at four coordinates. */
function evaluatePolynomials(
  rows: usize,
  tiling: Tiling,
  coordinates: usize,
  centre: f64,
  halfSide: f64,
): void {
  for (let half = 0; half < ROW_BYTES; half += 16) {
    const x = f64x2.div(f64x2.sub(v128.load(coordinates + half), f64x2.splat(centre)), f64x2.splat(halfSide))
    let before = f64x2.splat(1)
    for (let node = 0; node < tiling.order; node++) {
      v128.store(rowOf(rows + half, node), f64x2.mul(before, f64x2.splat(getFloat(tiling.weights, node))))
      before = f64x2.mul(before, f64x2.sub(x, f64x2.splat(getFloat(tiling.nodes, node))))
    }
    let after = f64x2.splat(1)
    for (let node = tiling.order - 1; node >= 0; node--) {
      v128.store(rowOf(rows + half, node), f64x2.mul(after, v128.load(rowOf(rows + half, node))))
      after = f64x2.mul(after, f64x2.sub(x, f64x2.splat(getFloat(tiling.nodes, node))))
    }
  }
}

/** Packs the first `length` absorbed columns of the parent's matrix, in the rows of four polynomials. */
export function packPolynomialRows(panel: usize, tiling: Tiling, tile: Tile, first: i32, length: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    const row = floatsFrom(tile.parent.strip, (first + lane) * polynomialsOf(tiling))
    for (let column = 0; column < length; column++)
      setFloat(rowOf(panel, column), lane, getFloat(row, column))
  }
}

/** The same in the rows of four of the tile's points. Padding repeats the last point, and meets only zeros. */
export function packPointRows(panel: usize, tiling: Tiling, tile: Tile, first: i32, length: i32): void {
  const polynomials = polynomialsOf(tiling)
  const far = tile.points + (tile.near << 2)
  const farColumns = min(length - polynomials, tile.far)
  const farRows = rowOf(panel, polynomials)
  clearRows(farRows, farColumns, length - polynomials)
  for (let lane = 0; lane < LANES; lane++) {
    const index = min(first + lane, tile.near + tile.far - 1)
    const row = floatsFrom(tile.parent.strip, (polynomials + getInt(tile.slots, index)) * polynomials)
    for (let column = 0; column < polynomials; column++)
      setFloat(rowOf(panel, column), lane, getFloat(row, column))
    const inverse = floatsFrom(tiling.inverse, getInt(tile.points, index) * tiling.system.count)
    for (let i = 0; i < farColumns; i++) setFloat(rowOf(farRows, i), lane, getFloat(inverse, getInt(far, i)))
  }
}
