// Each target is kriged from its own neighbours, by the covariance of their differences from it:
// γ(i,t) + γ(j,t) − γ(i,j). The weights are that matrix's inverse applied to ones, scaled to sum to 1.
import { factorDiagonal, padTriangle } from './cholesky'
import {
  addProduct,
  floatsFrom,
  getFloat,
  getInt,
  LANES,
  padded,
  ROW_BYTES,
  rowOf,
  setFloat,
  setInt,
} from './memory'
import { findNearest, Search, Tree } from './nearest'
import { ROUNDING } from './system'
import { solveBackward, solveForward, trianglePanel } from './triangular'
import { fillSemivariancesFrom, toSemivariances, Variogram } from './variogram'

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

/**
 * A thread's neighbours, at the start of its scratch. The next target shares most of them, so each keeps its
 * slot, and its γ to the others, for as long as it stays.
 */
@unmanaged
class Slots {
  /** Added to every covariance. It changes no weight, and keeps the matrix definite beside a point. */
  constant: f64 = 0
  /** The slot of the point that the target is on, if that has no noise. Otherwise −1. */
  exact: i32 = 0
  /** Null until the first target. */
  last: Search | null = null
  search: usize = 0
  /** For each slot: its point's position in the tree, and whether that point is wanted again. */
  positions: usize = 0
  kept: usize = 0
  /** The slot last given to a position that ends in each of `RECENT` numbers. A wrong one only costs time. */
  recent: usize = 0
  east: usize = 0
  north: usize = 0
  noise: usize = 0
  semivariances: usize = 0
  /** The right-hand sides. */
  panel: usize = 0
  between: usize = 0
  factor: usize = 0
}

const HEAD_BYTES = 2 * ROW_BYTES
const RECENT = 2048
const TAPER_STRENGTH: f64 = 0.1

/** One lane of the panel carries ones, and one the values. */
const ONES = 0
const VALUES = 1

export function neighbourhoodBytes(size: i32): i32 {
  const length = padded(size) + LANES
  return HEAD_BYTES + 4 * RECENT + length * (4 * ROW_BYTES + length * 8)
}

function openSlots(scratch: usize, size: i32): Slots {
  const room = padded(size) + LANES
  const slots = changetype<Slots>(scratch)
  slots.last = null
  slots.recent = scratch + HEAD_BYTES
  slots.positions = slots.recent + 4 * RECENT
  slots.kept = floatsFrom(slots.positions, room)
  slots.east = floatsFrom(slots.kept, room)
  slots.north = floatsFrom(slots.east, room)
  slots.noise = floatsFrom(slots.north, room)
  slots.semivariances = floatsFrom(slots.noise, room)
  slots.search = floatsFrom(slots.semivariances, room)
  memory.fill(slots.recent, 0, slots.search - slots.recent)
  memory.fill(slots.positions, 255, 4 * room)
  slots.panel = rowOf(slots.search, room)
  slots.between = rowOf(slots.panel, room)
  slots.factor = trianglePanel(slots.between, padded(size) / LANES)
  memory.fill(slots.panel, 0, slots.factor - slots.panel)
  return slots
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
  const slots = openSlots(scratch, local.size)
  for (let i = item * perItem; i < min(count, (item + 1) * perItem); i++) {
    let total: f64 = solveAround(slots, local, getFloat(east, i), getFloat(north, i)) ? 0 : NaN
    let weighted: f64 = 0
    for (let slot = 0; slot < local.size; slot++) {
      const share = getFloat(rowOf(slots.panel, slot), ONES)
      total += share * share
      weighted += share * getFloat(rowOf(slots.panel, slot), VALUES)
    }
    const variance = 1 / total - slots.constant
    const exact = slots.exact >= 0 && !isNaN(total)
    setFloat(
      estimate,
      i,
      exact ? getFloat(local.values, getInt(slots.positions, slots.exact)) : weighted / total,
    )
    setFloat(sd, i, !exact && variance > ROUNDING * slots.constant ? Math.sqrt(variance) : 0)
  }
}

/** Writes one target's neighbours, as positions in the tree, and their weights before they are scaled to sum to 1. */
export function weighLocally(
  scratch: usize,
  local: Neighbourhoods,
  east: f64,
  north: f64,
  positions: usize,
  weights: usize,
): bool {
  const slots = openSlots(scratch, local.size)
  if (!solveAround(slots, local, east, north)) return false
  solveBackward(slots.factor, padded(local.size), slots.panel, 1)
  for (let slot = 0; slot < local.size; slot++) {
    setFloat(positions, slot, getInt(slots.positions, slot))
    setFloat(weights, slot, getFloat(rowOf(slots.panel, slot), ONES))
  }
  return true
}

/** Finds a target's neighbours, factors their system and solves the panel by `L`. False if it is singular. */
function solveAround(slots: Slots, local: Neighbourhoods, east: f64, north: f64): bool {
  const size = local.size
  const search = findNearest(slots.search, local.tree, east, north, size + local.tapered, slots.last)
  slots.last = search
  seat(slots, local, search)
  fillSemivariancesFrom(slots.semivariances, local.variogram, slots.east, slots.north, size, east, north)
  slots.constant = 0
  slots.exact = -1
  for (let slot = 0; slot < size; slot++) {
    const position = getInt(slots.positions, slot)
    const semivariance = getFloat(slots.semivariances, slot)
    setFloat(slots.noise, slot, getFloat(local.noise, position))
    setFloat(rowOf(slots.panel, slot), ONES, 1)
    setFloat(rowOf(slots.panel, slot), VALUES, getFloat(local.values, position))
    if (semivariance > slots.constant) slots.constant = semivariance
    if (semivariance + getFloat(local.noise, position) === 0) slots.exact = slot
  }
  if (slots.constant === 0) slots.constant = 1
  if (local.tapered) taper(slots, local, search)
  fillSystem(slots, size)
  if (!factorDiagonal(slots.factor, 0, padded(size) / LANES)) return false
  solveForward(slots.factor, padded(size), slots.panel, 1)
  return true
}

/** Gives the newly found points the slots of those that have left. With a taper, the farthest only marks the edge. */
function seat(slots: Slots, local: Neighbourhoods, search: Search): void {
  const size = local.size
  const newcomers = slots.noise
  let count = 0
  memory.fill(slots.kept, 0, 4 * size)
  for (let i = 0; i < search.found; i++) {
    if (local.tapered && i === search.farthest) continue
    const position = getInt(search.positions, i)
    const slot = getInt(slots.recent, position & (RECENT - 1))
    if (getInt(slots.positions, slot) === position) setInt(slots.kept, slot, 1)
    else setInt(newcomers, count++, position)
  }
  for (let slot = 0, seated = 0; seated < count; slot++) {
    if (getInt(slots.kept, slot)) continue
    const position = getInt(newcomers, seated++)
    setInt(slots.positions, slot, position)
    setInt(slots.recent, position & (RECENT - 1), slot)
    setFloat(slots.east, slot, getFloat(local.tree.east, position))
    setFloat(slots.north, slot, getFloat(local.tree.north, position))
    fillBetween(slots, local, slot)
  }
}

function fillBetween(slots: Slots, local: Neighbourhoods, slot: i32): void {
  const own = slots.semivariances
  const east = getFloat(slots.east, slot)
  fillSemivariancesFrom(
    own,
    local.variogram,
    slots.east,
    slots.north,
    local.size,
    east,
    getFloat(slots.north, slot),
  )
  const panel = trianglePanel(slots.between, slot / LANES)
  for (let other = 0; other < padded(slot + 1); other++)
    setFloat(rowOf(panel, other), slot & 3, getFloat(own, other))
  for (let index = slot / LANES; index < padded(local.size) / LANES; index++) {
    const row = rowOf(trianglePanel(slots.between, index), slot)
    v128.store(row, v128.load(rowOf(own, index)))
    v128.store(row, v128.load(rowOf(own, index), 16), 16)
  }
}

function fillSystem(slots: Slots, size: i32): void {
  const toTarget = slots.semivariances
  const constant = f64x2.splat(slots.constant)
  const shift = slots.factor - slots.between
  for (let index = 0; index < padded(size) / LANES; index++) {
    const low = f64x2.add(constant, v128.load(rowOf(toTarget, index)))
    const high = f64x2.add(constant, v128.load(rowOf(toTarget, index), 16))
    let from = trianglePanel(slots.between, index)
    for (let other = 0; other < (index + 1) * LANES; other++, from += ROW_BYTES) {
      const own = v128.load64_splat(floatsFrom(toTarget, other))
      v128.store(from + shift, f64x2.add(low, f64x2.sub(own, v128.load(from))))
      v128.store(from + shift, f64x2.add(high, f64x2.sub(own, v128.load(from, 16))), 16)
    }
  }
  for (let slot = 0; slot < size; slot++) {
    const row = rowOf(trianglePanel(slots.factor, slot / LANES), slot)
    setFloat(row, slot & 3, getFloat(row, slot & 3) + getFloat(slots.noise, slot))
  }
  const last = padded(size) / LANES - 1
  padTriangle(trianglePanel(slots.factor, last), last, size)
}

/**
 * Gives each neighbour noise that grows without bound as it nears the first point left out. A point then has
 * no weight at the moment that it enters or leaves, so the surface is continuous.
 */
function taper(slots: Slots, local: Neighbourhoods, search: Search): void {
  let least = search.limit
  for (let i = 0; i < search.found; i++)
    if (getFloat(search.squares, i) < least) least = getFloat(search.squares, i)
  if (least === search.limit) return
  const edge = Math.sqrt(search.limit)
  const spare = slots.factor
  v128.store(spare, f64x2.splat(edge))
  toSemivariances(spare, spare + 16, local.variogram)
  const scale = f64x2.splat(TAPER_STRENGTH * getFloat(spare, 0))
  const nearest = f64x2.splat(Math.sqrt(least))
  const perMetre = f64x2.splat(1 / (edge - Math.sqrt(least)))
  for (let at = 0; at < local.size << 3; at += 16) {
    const dx = f64x2.sub(v128.load(slots.east + at), f64x2.splat(search.east))
    const dy = f64x2.sub(v128.load(slots.north + at), f64x2.splat(search.north))
    const along = f64x2.mul(f64x2.sub(f64x2.sqrt(addProduct(f64x2.mul(dx, dx), dy, dy)), nearest), perMetre)
    const square = f64x2.mul(along, along)
    const room = f64x2.pmax(f64x2.sub(f64x2.splat(1), square), f64x2.splat(1e-6))
    const growth = f64x2.div(f64x2.mul(square, square), room)
    v128.store(slots.noise + at, addProduct(v128.load(slots.noise + at), f64x2.mul(scale, growth), growth))
  }
}
