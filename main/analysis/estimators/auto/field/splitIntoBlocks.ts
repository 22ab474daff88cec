import type { Points } from '../../../../../common/geo/Points'
import { rowsWhere } from '../../../../../common/survey/Packets'

/** Compact groups of nearly equal size and at most `most` points, as indices. Neighbours in the list lie near. */
export function splitIntoBlocks(points: Points, most: number): Uint32Array[] {
  const blocks: Uint32Array[] = []
  const count = points.east.length
  const indices = rowsWhere(count, () => true)

  function split(from: number, to: number, parts: number, sortedAlong: Float64Array | null): void {
    const own = indices.subarray(from, to)
    if (parts <= 1) {
      // Sorting is slow, so it is left until there are few to sort.
      if (sortedAlong) own.sort(inOrderOf(sortedAlong))
      blocks.push(own)
      return
    }
    const along = spanOf(points.east, own) > spanOf(points.north, own) ? points.east : points.north
    const first = Math.floor(parts / 2)
    const cut = Math.round((own.length * first) / parts)
    partitionAt(own, cut, along)
    split(from, from + cut, first, along)
    split(from + cut, to, parts - first, along)
  }

  split(0, count, Math.ceil(count / most), null)
  return blocks
}

const inOrderOf = (along: Float64Array) => (a: number, b: number) => along[a]! - along[b]! || a - b

function spanOf(column: Float64Array, indices: Uint32Array): number {
  let least = column[indices[0]!]!
  let most = least
  for (let at = 0; at < indices.length; at++) {
    const value = column[indices[at]!]!
    if (value < least) least = value
    if (value > most) most = value
  }
  return most - least
}

/** Hoare's selection: moves the `cut` indices that come first by `inOrderOf` to the front. */
function partitionAt(indices: Uint32Array, cut: number, along: Float64Array): void {
  for (let left = 0, right = indices.length - 1; left < right;) {
    const pivot = indices[cut]!
    const value = along[pivot]!
    let low = left
    let high = right
    while (low <= high) {
      while ((along[indices[low]!]! - value || indices[low]! - pivot) < 0) low++
      while ((along[indices[high]!]! - value || indices[high]! - pivot) > 0) high--
      if (low > high) break
      const swapped = indices[low]!
      indices[low++] = indices[high]!
      indices[high--] = swapped
    }
    if (high < cut) left = low
    if (cut < low) right = high
  }
}
