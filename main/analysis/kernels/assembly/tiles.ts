import {
  absorbedLength,
  evaluateBasis,
  gatherFar,
  packPointRows,
  packPolynomialRows,
  polynomialsOf,
  Tile,
  Tiling,
} from './basis'
import {
  BLOCK_BYTES,
  clearRows,
  floatsFrom,
  getFloat,
  getInt,
  LANES,
  padded,
  panelOf,
  ROW_BYTES,
  rowOf,
  setFloat,
} from './memory'
import { accumulate, addLaneDots } from './product'
import { deviation } from './system'
import { blockOf } from './triangular'
import { fillSemivariances } from './variogram'

/** How a thread's scratch is divided. It stands at the start of that scratch. */
@unmanaged
class Workspace {
  length: i32 = 0
  /** Room for as many rows as a tile has polynomials. */
  spare: usize = 0
  far: usize = 0
  packed: usize = 0
  /** Panels of the absorbed functions at some places, and the lower half of the parent's matrix times those. */
  basis: usize = 0
  product: usize = 0
}

export function tileBytes(order: i32, points: i32): i32 {
  const length = order * order + padded(points)
  return ROW_BYTES * (1 + order * order + length * (2 + (order * order) / 2))
}

function openWorkspace(scratch: usize, tiling: Tiling, tile: Tile): Workspace {
  const space = changetype<Workspace>(scratch)
  space.length = absorbedLength(tiling, tile)
  space.spare = rowOf(scratch, 1)
  space.far = rowOf(space.spare, polynomialsOf(tiling))
  space.packed = rowOf(space.far, space.length)
  space.basis = rowOf(space.packed, space.length)
  space.product = panelOf(space.basis, polynomialsOf(tiling) / LANES, space.length)
  gatherFar(space.far, tiling.system, tile)
  return space
}

/** Finds the matrix of one of a list of squares from that of its parent. */
export function reduceSquare(item: i32, scratch: usize, tiling: Tiling, squares: usize): void {
  const tile = changetype<Tile>(getInt(squares, item))
  const space = openWorkspace(scratch, tiling, tile)
  const length = space.length
  const polynomials = polynomialsOf(tiling)
  const panels = polynomials / LANES
  for (let panel = 0; panel < panels; panel++) {
    // The room for the product is free until `multiplyLower`, so the nodes' positions borrow it.
    const east = space.product
    const north = rowOf(east, 1)
    for (let lane = 0, node = panel * LANES; lane < LANES; lane++, node++) {
      setFloat(east, lane, nodeAlong(tiling, tile, 0, node % tiling.order))
      setFloat(north, lane, nodeAlong(tiling, tile, 1, node / tiling.order))
    }
    evaluateBasis(panelOf(space.basis, panel, length), space.spare, tiling, tile, space.far, east, north)
  }
  multiplyLower(space, tiling, tile, panels)

  const block = space.spare
  for (let rows = 0; rows < panels; rows++) {
    for (let columns = 0; columns < panels; columns++) {
      clearRows(block, 0, LANES)
      accumulate(
        block,
        panelOf(space.basis, rows, length),
        panelOf(space.product, columns, length),
        length,
        1,
      )
      storeBlock(floatsFrom(tile.strip, (rows * polynomials + columns) * LANES), polynomials, block)
    }
  }
  addTranspose(tile.strip, polynomials)

  for (let first = 0; first < tile.near; first += LANES) {
    packPointRows(space.packed, tiling, tile, first, length)
    for (let columns = 0; columns < panels; columns++) {
      clearRows(block, 0, LANES)
      accumulate(block, space.packed, panelOf(space.basis, columns, length), length, 1)
      storeBlock(
        floatsFrom(tile.strip, (polynomials + first) * polynomials + columns * LANES),
        polynomials,
        block,
      )
    }
  }
}

/** Finds the standard deviation at the targets of one of a list of runs. */
export function finishRun(
  item: i32,
  scratch: usize,
  tiling: Tiling,
  runs: usize,
  east: usize,
  north: usize,
  sd: usize,
): void {
  const tile = changetype<Tile>(getInt(runs, item))
  const space = openWorkspace(scratch, tiling, tile)
  const system = tiling.system
  const length = space.length
  const end = tile.firstTarget + tile.targets
  for (let first = tile.firstTarget; first < end; first += polynomialsOf(tiling)) {
    const panels = padded(min(polynomialsOf(tiling), end - first)) / LANES
    for (let panel = 0, at = first; panel < panels; panel++, at += LANES) {
      const basis = panelOf(space.basis, panel, length)
      evaluateBasis(basis, space.spare, tiling, tile, space.far, floatsFrom(east, at), floatsFrom(north, at))
    }
    multiplyLower(space, tiling, tile, panels)

    const toAnchor = space.spare
    const explained = rowOf(toAnchor, 1)
    for (let panel = 0, at = first; panel < panels; panel++, at += LANES) {
      fillSemivariances(
        toAnchor,
        system.variogram,
        system.east,
        system.north,
        1,
        floatsFrom(east, at),
        floatsFrom(north, at),
      )
      clearRows(explained, 0, 1)
      addLaneDots(
        explained,
        panelOf(space.basis, panel, length),
        panelOf(space.product, panel, length),
        length,
        2,
      )
      for (let lane = 0; lane < min(LANES, end - at); lane++)
        setFloat(sd, at + lane, deviation(system, getFloat(toAnchor, lane), getFloat(explained, lane)))
    }
  }
}

/** Multiplies the basis panels by the blocks below the matrix's diagonal, and by half of those on it. */
function multiplyLower(space: Workspace, tiling: Tiling, tile: Tile, panels: i32): void {
  const polynomials = polynomialsOf(tiling)
  for (let first = 0; first < space.length; first += LANES) {
    const length = first + LANES
    if (first < polynomials) packPolynomialRows(space.packed, tiling, tile, first, length)
    else packPointRows(space.packed, tiling, tile, tile.near + first - polynomials, length)
    const diagonal = rowOf(space.packed, first)
    for (let at = diagonal; at < diagonal + BLOCK_BYTES; at += 16)
      v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(0.5)))
    for (let panel = 0; panel < panels; panel++) {
      const block = blockOf(panelOf(space.product, panel, space.length), first / LANES)
      clearRows(block, 0, LANES)
      accumulate(block, space.packed, panelOf(space.basis, panel, space.length), length, 1)
    }
  }
}

function nodeAlong(tiling: Tiling, tile: Tile, axis: i32, node: i32): f64 {
  return getFloat(tile.box, axis) + getFloat(tile.box, 2) * getFloat(tiling.nodes, node)
}

function storeBlock(corner: usize, stride: i32, block: usize): void {
  for (let row = 0; row < LANES; row++) {
    v128.store(floatsFrom(corner, row * stride), v128.load(rowOf(block, row)))
    v128.store(floatsFrom(corner, row * stride), v128.load(rowOf(block, row), 16), 16)
  }
}

function addTranspose(matrix: usize, size: i32): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const sum = getFloat(matrix, row * size + column) + getFloat(matrix, column * size + row)
      setFloat(matrix, row * size + column, sum)
      setFloat(matrix, column * size + row, sum)
    }
  }
}
