import { floatsFrom, getFloat, getInt, setFloat, setInt } from './memory'

/** Points in the order of a KDBush index: each range is split at its middle, by east and by north in turn. */
@unmanaged
export class Tree {
  count: i32 = 0
  nodeSize: i32 = 0
  east: usize = 0
  north: usize = 0
}

/** The points found so far, nearest first. `squares` and then `positions` follow these fields. */
@unmanaged
export class Search {
  east: f64 = 0
  north: f64 = 0
  /** The squared distance that a point must beat. */
  limit: f64 = 0
  wanted: i32 = 0
  found: i32 = 0

  get squares(): usize {
    return changetype<usize>(this) + offsetof<Search>()
  }

  get positions(): usize {
    return floatsFrom(this.squares, this.wanted)
  }
}

/** Finds the `wanted` points nearest to a place. The tree must hold that many. */
export function findNearest(scratch: usize, tree: Tree, east: f64, north: f64, wanted: i32): Search {
  const search = changetype<Search>(scratch)
  search.east = east
  search.north = north
  search.limit = Infinity
  search.wanted = wanted
  search.found = 0
  visit(search, tree, 0, tree.count - 1, true, 0, 0)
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
  const dx = getFloat(tree.east, position) - search.east
  const dy = getFloat(tree.north, position) - search.north
  const square = dx * dx + dy * dy
  if (square >= search.limit) return

  const squares = search.squares
  const positions = search.positions
  if (search.found < search.wanted) search.found++
  let slot = search.found - 1
  for (; slot > 0 && getFloat(squares, slot - 1) > square; slot--) {
    setFloat(squares, slot, getFloat(squares, slot - 1))
    setInt(positions, slot, getInt(positions, slot - 1))
  }
  setFloat(squares, slot, square)
  setInt(positions, slot, position)
  if (search.found === search.wanted) search.limit = getFloat(squares, search.wanted - 1)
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
      Math.sqrt(findNearest(scratch, tree, getFloat(east, i), getFloat(north, i), nth).limit),
    )
}
