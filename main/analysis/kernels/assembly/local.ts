import { factorDiagonal } from './cholesky'
import { floatsFrom, getFloat, getInt, LANES, padded, ROW_BYTES, rowOf, setFloat } from './memory'
import { findNearest, Search, Tree } from './nearest'
import { deviation, fillCovariances, fillMatrix, fillOffsets, System } from './system'
import { solveBackward, solveForward } from './triangular'
import { toSemivariances, Variogram } from './variogram'

/** Values and noise are in the order of the tree. */
@unmanaged
export class Neighbourhoods {
  tree: Tree = changetype<Tree>(0)
  variogram: Variogram = changetype<Variogram>(0)
  values: usize = 0
  noise: usize = 0
  size: i32 = 0
  tapered: i32 = 0
}

/** Scratch holds a `System`, a spare row, a panel, the search, the system's columns and last its factor. */
const HEAD_BYTES = 2 * ROW_BYTES
const TAPER_STRENGTH: f64 = 0.1

/** One lane of the panel carries the target's covariances, and one the increments of the values. */
const TARGET = 0
const VALUES = 1

export function neighbourhoodBytes(size: i32): i32 {
  const length = padded(size) + 2 * LANES
  return HEAD_BYTES + length * (3 * ROW_BYTES + length * 4)
}

/** Kriges `perItem` of the `count` targets, each from its own neighbours. A singular system gives NaN. */
export function krigeLocally(
  item: i32,
  scratch: usize,
  local: Neighbourhoods,
  east: usize,
  north: usize,
  count: i32,
  perItem: i32,
  estimate: usize,
  sd: usize,
): void {
  const panel = scratch + HEAD_BYTES
  for (let i = item * perItem; i < min(count, (item + 1) * perItem); i++) {
    const search = solveAround(scratch, local, floatsFrom(east, i), floatsFrom(north, i))
    let value = search ? getFloat(local.values, getInt(search.positions, 0)) : NaN
    let explained: f64 = 0
    for (let row = 0; row < local.size - 1; row++) {
      const share = getFloat(rowOf(panel, row), TARGET)
      value += share * getFloat(rowOf(panel, row), VALUES)
      explained += share * share
    }
    setFloat(estimate, i, value)
    setFloat(sd, i, deviation(changetype<System>(scratch), getFloat(scratch + ROW_BYTES, TARGET), explained))
  }
}

/** Writes one target's neighbours, as positions in the tree, and the weights of all but the first. */
export function weighLocally(
  scratch: usize,
  local: Neighbourhoods,
  east: usize,
  north: usize,
  positions: usize,
  weights: usize,
): bool {
  const search = solveAround(scratch, local, east, north)
  if (!search) return false
  const panel = scratch + HEAD_BYTES
  solveBackward(changetype<System>(scratch).factor, padded(local.size - 1), panel, 1)
  for (let i = 0; i < local.size; i++) setFloat(positions, i, getInt(search.positions, i))
  for (let row = 0; row < local.size - 1; row++) setFloat(weights, row, getFloat(rowOf(panel, row), TARGET))
  return true
}

/** Finds a target's neighbours, factors their system and solves the panel by `L`. Null if it is singular. */
function solveAround(scratch: usize, local: Neighbourhoods, east: usize, north: usize): Search | null {
  const rows = local.size - 1
  const room = padded(local.size) + 2 * LANES
  const spareRow = scratch + ROW_BYTES
  const panel = scratch + HEAD_BYTES
  const search = findNearest(
    rowOf(panel, room),
    local.tree,
    load<f64>(east),
    load<f64>(north),
    local.size + local.tapered,
  )

  const system = changetype<System>(scratch)
  system.count = local.size
  system.variogram = local.variogram
  system.east = rowOf(panel, 2 * room)
  system.north = floatsFrom(system.east, room)
  system.noise = floatsFrom(system.north, room)
  system.offsets = floatsFrom(system.noise, room)
  system.factor = floatsFrom(system.offsets, room)
  for (let i = 0; i < local.size; i++) {
    const position = getInt(search.positions, i)
    setFloat(system.east, i, getFloat(local.tree.east, position))
    setFloat(system.north, i, getFloat(local.tree.north, position))
    setFloat(system.noise, i, getFloat(local.noise, position))
  }
  if (local.tapered) taper(system, search, spareRow)

  fillOffsets(system)
  for (let index = 0; index < padded(rows) / LANES; index++) fillMatrix(index, spareRow, system)
  if (!factorDiagonal(system.factor, 0, padded(rows) / LANES)) return null

  fillCovariances(panel, spareRow, system, rows, east, north)
  const anchor = getFloat(local.values, getInt(search.positions, 0))
  for (let row = 0; row < rows; row++)
    setFloat(rowOf(panel, row), VALUES, getFloat(local.values, getInt(search.positions, row + 1)) - anchor)
  solveForward(system.factor, padded(rows), panel, 1)
  return search
}

/**
 * Gives each neighbour noise that grows without bound as it nears the first point left out. A point then has
 * no weight at the moment that it enters or leaves, so the surface is continuous.
 */
function taper(system: System, search: Search, spareRow: usize): void {
  const nearest = Math.sqrt(getFloat(search.squares, 0))
  const edge = Math.sqrt(search.limit)
  if (edge === nearest) return
  v128.store(spareRow, f64x2.splat(edge))
  toSemivariances(spareRow, spareRow + 16, system.variogram)
  const scale = TAPER_STRENGTH * getFloat(spareRow, 0)
  for (let i = 1; i < system.count; i++) {
    const along = (Math.sqrt(getFloat(search.squares, i)) - nearest) / (edge - nearest)
    const square = along * along
    const growth = (square * square) / max(1 - square, 1e-6)
    setFloat(system.noise, i, getFloat(system.noise, i) + scale * growth * growth)
  }
}
