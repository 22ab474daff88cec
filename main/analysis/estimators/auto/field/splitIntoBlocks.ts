import type { Points } from '../../../../../common/geo/Points'
import { rowsWhere } from '../../../../../common/survey/Packets'

/**
 * Compact groups of nearly equal size and at most `most` points, as indices. Neighbours in the list lie near. Only
 * those are made that are `wanted`, which is asked about a stretch of the list and the points in it.
 */
export function splitIntoBlocks(
  points: Points,
  most: number,
  wanted?: (firstBlock: number, blocks: number, members: Uint32Array) => boolean,
): Uint32Array[] {
  const blocks: Uint32Array[] = []
  const indices = rowsWhere(points.east.length, () => true)
  // These move with the indices, so that memory is read in order.
  const [east, north] = [points.east.slice(), points.north.slice()]

  function split(from: number, to: number, block: number, parts: number, sortedAlong?: Float64Array): void {
    const own = indices.subarray(from, to)
    if (wanted && !wanted(block, parts, own)) return
    if (parts <= 1) {
      // Sorting is slow, so it is left until there are few to sort.
      if (sortedAlong) own.sort((a, b) => sortedAlong[a]! - sortedAlong[b]! || a - b)
      blocks.push(own)
      return
    }
    const byEast = spanOf(east, from, to) > spanOf(north, from, to)
    const first = Math.floor(parts / 2)
    const cut = from + Math.round((own.length * first) / parts)
    partitionAt(indices, byEast ? east : north, byEast ? north : east, from, cut, to)
    const along = byEast ? points.east : points.north
    split(from, cut, block, first, along)
    split(cut, to, block + first, parts - first, along)
  }
  split(0, indices.length, 0, Math.ceil(indices.length / most))
  return blocks
}

function spanOf(column: Float64Array, from: number, to: number): number {
  let least = column[from]!
  let most = least
  for (let at = from; at < to; at++) {
    if (column[at]! < least) least = column[at]!
    if (column[at]! > most) most = column[at]!
  }
  return most - least
}

/** Hoare's selection: moves the points that come first `along`, or else by their index, before the `cut`. */
function partitionAt(
  indices: Uint32Array,
  along: Float64Array,
  across: Float64Array,
  from: number,
  cut: number,
  to: number,
): void {
  for (let left = from, right = to - 1; left < right;) {
    const pivot = indices[cut]!
    const value = along[cut]!
    let low = left
    let high = right
    while (low <= high) {
      while (along[low]! < value || (along[low] === value && indices[low]! < pivot)) low++
      while (along[high]! > value || (along[high] === value && indices[high]! > pivot)) high--
      if (low > high) break
      swap(indices, low, high)
      swap(along, low, high)
      swap(across, low++, high--)
    }
    if (high < cut) left = low
    if (cut < low) right = high
  }
}

function swap(column: Uint32Array | Float64Array, a: number, b: number): void {
  const first = column[a]!
  column[a] = column[b]!
  column[b] = first
}
