// Within a square tile, kriging from every point is replaced by kriging from the points near the tile and from the
// exact estimates at a few nodes on it, which stand for all the distant ones. Those are linear in the values, so the
// variance is that of a real estimator: never too small, and too large only by the square of the weights' error.
import { factorDiagonal } from './cholesky'
import { weigh } from './global'
import {
  clearRows,
  copyStrided,
  floatsFrom,
  getFloat,
  getInt,
  GROUP,
  laneOf,
  LANES,
  padded,
  panelOf,
  ROW_BYTES,
  rowOf,
  setFloat,
} from './memory'
import { accumulate, addLaneDots } from './product'
import { deviation, fillCovariances, fillMatrix, System } from './system'
import { blockOf, solveBackward, solveForward, trianglePanel } from './triangular'

/** The nodes' estimates nearly repeat each other, so each is given this share of its variance as noise. */
const JITTER: f64 = 1e-11

@unmanaged
export class Tiling {
  system: System = changetype<System>(0)
  /** The system solved for the increments of the values. */
  dual: usize = 0
  nodesEast: usize = 0
  nodesNorth: usize = 0
  nodeCount: i32 = 0
  /** Panels of the nodes' kriging weights. */
  weights: usize = 0
  /** A whole number of panels. */
  nodesPerTile: i32 = 0
  /** The targets, tile by tile. */
  east: usize = 0
  north: usize = 0
}

@unmanaged
class Tile {
  nodes: usize = 0
  /** Rows of the system. */
  near: usize = 0
  nearCount: i32 = 0
  firstTarget: i32 = 0
  targets: i32 = 0
}

/** Finds the weights of a group of the nodes. The scratch is one row. */
export function weighNodes(item: i32, scratch: usize, tiling: Tiling): void {
  const rows = tiling.system.count - 1
  const first = item * GROUP * LANES
  const count = padded(min(GROUP * LANES, tiling.nodeCount - first)) / LANES
  const panels = panelOf(tiling.weights, item * GROUP, padded(rows))
  for (let index = 0, node = first; index < count; index++, node += LANES) {
    const panel = panelOf(panels, index, padded(rows))
    fillCovariances(
      panel,
      scratch,
      tiling.system,
      rows,
      floatsFrom(tiling.nodesEast, node),
      floatsFrom(tiling.nodesNorth, node),
    )
  }
  solveForward(tiling.system.factor, padded(rows), panels, count)
  solveBackward(tiling.system.factor, padded(rows), panels, count)
}

/** A thread's scratch begins with the system of the anchor and a tile's near points, and then with these addresses. */
@unmanaged
class Workspace extends System {
  /** Three rows for whatever is at hand. */
  spare: usize = 0
  /** Panels of the weights of the tile's nodes. */
  weights: usize = 0
  /** The covariances of four places with every point, and with the tile's near points and nodes. */
  whole: usize = 0
  reduced: usize = 0
}

export function tileBytes(rows: i32, near: i32, nodes: i32): i32 {
  const length = padded(near) + nodes + 2 * LANES
  return ROW_BYTES * (5 + padded(rows) * (1 + nodes / LANES) + 2 * length) + 4 * length * length
}

/** Kriges the targets of one of a list of tiles. Their sd is NaN if the tile's system is singular. */
export function krigeTile(
  item: i32,
  scratch: usize,
  tiling: Tiling,
  tiles: usize,
  increments: usize,
  sd: usize,
): void {
  const tile = changetype<Tile>(getInt(tiles, item))
  const space = openWorkspace(scratch, tiling, tile)
  const length = padded(tile.nearCount) + tiling.nodesPerTile
  const solvable = factorTile(space, tiling, tile)
  const toAnchor = space.spare
  const explained = rowOf(toAnchor, 1)
  const sums = rowOf(toAnchor, 2)
  const end = tile.firstTarget + tile.targets
  for (let first = tile.firstTarget; first < end; first += LANES) {
    reduce(
      space.reduced,
      space,
      tiling,
      tile,
      floatsFrom(tiling.east, first),
      floatsFrom(tiling.north, first),
    )
    weigh(sums, space.whole, tiling.dual, tiling.system.count - 1)
    solveForward(space.factor, length, space.reduced, 1)
    clearRows(explained, 0, 1)
    addLaneDots(explained, space.reduced, space.reduced, length, 1)
    for (let lane = 0; lane < min(LANES, end - first); lane++) {
      setFloat(increments, first + lane, getFloat(sums, lane))
      setFloat(
        sd,
        first + lane,
        solvable ? deviation(space, getFloat(toAnchor, lane), getFloat(explained, lane)) : NaN,
      )
    }
  }
}

function openWorkspace(scratch: usize, tiling: Tiling, tile: Tile): Workspace {
  const system = tiling.system
  const rows = padded(system.count - 1)
  const room = padded(tile.nearCount) + tiling.nodesPerTile + LANES
  const space = changetype<Workspace>(scratch)
  space.count = tile.nearCount + 1
  space.variogram = system.variogram
  space.spare = rowOf(scratch, 2)
  space.weights = rowOf(space.spare, 3)
  space.whole = panelOf(space.weights, tiling.nodesPerTile / LANES, rows)
  space.reduced = rowOf(space.whole, rows)
  space.east = rowOf(space.reduced, room)
  space.north = floatsFrom(space.east, room)
  space.noise = floatsFrom(space.north, room)
  space.offsets = floatsFrom(space.noise, room)
  space.factor = floatsFrom(space.offsets, room)
  for (let i = 0; i < space.count; i++) {
    const point = i === 0 ? 0 : getInt(tile.near, i - 1) + 1
    setFloat(space.east, i, getFloat(system.east, point))
    setFloat(space.north, i, getFloat(system.north, point))
    setFloat(space.noise, i, getFloat(system.noise, point))
    setFloat(space.offsets, i, getFloat(system.offsets, point))
  }
  for (let own = 0; own < tiling.nodesPerTile; own++)
    copyStrided(
      laneOf(space.weights, own, rows),
      LANES,
      laneOf(tiling.weights, getInt(tile.nodes, own), rows),
      LANES,
      rows,
    )
  return space
}

/** A node's estimate covaries with the points, and with the other estimates, as the node itself does. */
function factorTile(space: Workspace, tiling: Tiling, tile: Tile): bool {
  const nearPanels = padded(tile.nearCount) / LANES
  for (let index = 0; index < nearPanels; index++) fillMatrix(index, space.spare, space)
  const east = rowOf(space.spare, 1)
  const north = rowOf(space.spare, 2)
  for (let own = 0; own < tiling.nodesPerTile / LANES; own++) {
    for (let lane = 0; lane < LANES; lane++) {
      const node = getInt(tile.nodes, own * LANES + lane)
      setFloat(east, lane, getFloat(tiling.nodesEast, node))
      setFloat(north, lane, getFloat(tiling.nodesNorth, node))
    }
    reduce(space.reduced, space, tiling, tile, east, north)
    const index = nearPanels + own
    const panel = trianglePanel(space.factor, index)
    memory.copy(panel, space.reduced, blockOf(0, index + 1))
    for (let lane = 0; lane < LANES; lane++) {
      const row = rowOf(blockOf(panel, index), lane)
      setFloat(row, lane, getFloat(row, lane) * (1 + JITTER) + JITTER * getFloat(tiling.system.offsets, 1))
    }
  }
  return factorDiagonal(space.factor, 0, nearPanels + tiling.nodesPerTile / LANES)
}

/** Fills `whole` for four places, and takes from it their covariances with the near points and the nodes' estimates. */
function reduce(panel: usize, space: Workspace, tiling: Tiling, tile: Tile, east: usize, north: usize): void {
  const rows = tiling.system.count - 1
  fillCovariances(space.whole, space.spare, tiling.system, rows, east, north)
  for (let i = 0; i < tile.nearCount; i++) {
    const row = rowOf(space.whole, getInt(tile.near, i))
    v128.store(rowOf(panel, i), v128.load(row))
    v128.store(rowOf(panel, i), v128.load(row, 16), 16)
  }
  const first = padded(tile.nearCount)
  clearRows(panel, tile.nearCount, first + tiling.nodesPerTile)
  for (let own = 0; own < tiling.nodesPerTile / LANES; own++)
    accumulate(
      rowOf(panel, first + own * LANES),
      panelOf(space.weights, own, padded(rows)),
      space.whole,
      rows,
      1,
    )
}
