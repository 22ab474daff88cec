import { floatsFrom, getFloat, getInt, setFloat, setInt } from './memory'

/** Points in the order of a KDBush index: each range is split at its middle, by east and by north in turn. */
@unmanaged
export class Tree {
  count: i32 = 0
  nodeSize: i32 = 0
  east: usize = 0
  north: usize = 0
}

const SEARCH_BYTES: usize = 40

/** The points found so far, in the order of their finding. `squares` and then `positions` follow these fields. */
@unmanaged
export class Search {
  east: f64 = 0
  north: f64 = 0
  /** The squared distance that a point must beat. */
  limit: f64 = 0
  wanted: i32 = 0
  found: i32 = 0
  /** Which of them gives way next: the last of the farthest. */
  farthest: i32 = 0

  get squares(): usize {
    return changetype<usize>(this) + SEARCH_BYTES
  }

  get positions(): usize {
    return floatsFrom(this.squares, this.wanted)
  }
}

/**
 * Finds the `wanted` points nearest to a place. The tree must hold that many. `last`, which may be in the same scratch,
 * is a search for as many from somewhere near. It saves time and changes nothing.
 */
export function findNearest(
  scratch: usize,
  tree: Tree,
  east: f64,
  north: f64,
  wanted: i32,
  last: Search | null,
): Search {
  let enough: f64 = last ? 0 : Infinity
  for (let i = 0; last && i < wanted; i++) {
    const square = squareTo(tree, getInt(last.positions, i), east, north)
    enough = square > enough ? square : enough
  }
  const search = startSearch(scratch, east, north, wanted)
  search.limit = enough * (1 + 1e-12) + 1e-300
  visit(search, tree, 0, tree.count - 1, true, 0, 0)
  return search
}

function squareTo(tree: Tree, position: i32, east: f64, north: f64): f64 {
  const dx = getFloat(tree.east, position) - east
  const dy = getFloat(tree.north, position) - north
  return dx * dx + dy * dy
}

function startSearch(scratch: usize, east: f64, north: f64, wanted: i32): Search {
  const search = changetype<Search>(scratch)
  search.east = east
  search.north = north
  search.limit = Infinity
  search.wanted = wanted
  search.found = 0
  return search
}

/** `gapAlong` and `gapAcross` are the squared gaps from the place to the range's box, along the splitting axis and across it. */
function visit(
  search: Search,
  tree: Tree,
  left: i32,
  right: i32,
  byEast: bool,
  gapAlong: f64,
  gapAcross: f64,
): void {
  if (right - left <= tree.nodeSize) {
    for (let position = left; position <= right; position++) inline.always(offer(search, tree, position))
    return
  }
  const middle = (left + right) >> 1
  const past = byEast
    ? search.east - getFloat(tree.east, middle)
    : search.north - getFloat(tree.north, middle)
  visit(
    search,
    tree,
    past < 0 ? left : middle + 1,
    past < 0 ? middle - 1 : right,
    !byEast,
    gapAcross,
    gapAlong,
  )
  if (past * past + gapAcross > search.limit) return
  offer(search, tree, middle)
  visit(
    search,
    tree,
    past < 0 ? middle + 1 : left,
    past < 0 ? right : middle - 1,
    !byEast,
    gapAcross,
    past * past,
  )
}

function offer(search: Search, tree: Tree, position: i32): void {
  const square = squareTo(tree, position, search.east, search.north)
  if (square < search.limit) admit(search, position, square)
}

function admit(search: Search, position: i32, square: f64): void {
  const squares = search.squares
  const positions = search.positions
  const wanted = search.wanted
  if (search.found < wanted) search.found++
  else {
    for (let i = search.farthest + 1; i < wanted; i++) {
      setFloat(squares, i - 1, getFloat(squares, i))
      setInt(positions, i - 1, getInt(positions, i))
    }
  }
  setFloat(squares, search.found - 1, square)
  setInt(positions, search.found - 1, position)
  if (search.found === wanted) findFarthest(search)
}

function findFarthest(search: Search): void {
  const squares = search.squares
  // Squares are never negative, so their bits compare as they do, and without a branch.
  let most: i64 = 0
  let farthest = 0
  for (let i = 0; i < search.wanted; i++) {
    const square = load<i64>(floatsFrom(squares, i))
    farthest = select(i, farthest, square >= most)
    most = select(square, most, square >= most)
  }
  search.farthest = farthest
  search.limit = reinterpret<f64>(most)
}

export const SEARCHES_PER_ITEM = 1024

/** The distance from each of a group of the `count` targets to its `nth` nearest point. */
export function measureNearest(
  item: i32,
  scratch: usize,
  tree: Tree,
  nth: i32,
  east: usize,
  north: usize,
  count: i32,
  distances: usize,
): void {
  for (let i = item * SEARCHES_PER_ITEM; i < min(count, (item + 1) * SEARCHES_PER_ITEM); i++)
    setFloat(
      distances,
      i,
      Math.sqrt(findNearest(scratch, tree, getFloat(east, i), getFloat(north, i), nth, null).limit),
    )
}

/** Writes the positions of up to `wanted` points nearest to the one at `position`, of those before it. No tree is needed. */
export function findEarlier(found: usize, scratch: usize, points: Tree, position: i32, wanted: i32): void {
  const search = startSearch(
    scratch,
    getFloat(points.east, position),
    getFloat(points.north, position),
    wanted,
  )
  const east = f64x2.splat(search.east)
  const north = f64x2.splat(search.north)
  // Few points are admitted, so four are ruled out at a time.
  for (let first = 0; first < position; first += 4) {
    const low = squaresFrom(points, first, east, north)
    const least = f64x2.pmin(low, squaresFrom(points, first + 2, east, north))
    if (first + 4 <= position && !v128.any_true(f64x2.lt(least, f64x2.splat(search.limit)))) continue
    for (let earlier = first; earlier < min(position, first + 4); earlier++) offer(search, points, earlier)
  }
  memory.copy(found, search.positions, search.found << 2)
}

function squaresFrom(tree: Tree, position: i32, east: v128, north: v128): v128 {
  const dx = f64x2.sub(v128.load(floatsFrom(tree.east, position)), east)
  const dy = f64x2.sub(v128.load(floatsFrom(tree.north, position)), north)
  return f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy))
}
