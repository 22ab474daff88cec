import type { Points } from '../../../../common/geo/Points'
import { withEngine } from '../kernels/Engine'
import { SEARCHES_PER_ITEM } from '../kernels/Kernels'
import { PointTree } from './PointTree'

const SEARCH_FLOPS = 2000
const SEARCH_BYTES = 64

/** Infinity where there are fewer than `nth` points. */
function distancesToNth(points: Points, targets: Points, nth: 1 | 2): Float64Array {
  if (points.east.length === 0) return new Float64Array(targets.east.length).fill(Infinity)
  return withEngine((engine) => {
    const { arena } = engine
    const count = targets.east.length
    const distances = arena.reserveFloats(count)
    const tree = PointTree.of(points).put(arena)
    const job = {
      items: Math.ceil(count / SEARCHES_PER_ITEM),
      flops: count * SEARCH_FLOPS,
      scratchBytes: SEARCH_BYTES,
    }
    engine.run('measureNearest', job, tree, nth, ...arena.putPoints(targets), distances)
    return arena.read(distances, count)
  })
}

/** From each point, or each of `some` of them, to the nearest other one. */
export function distancesToNeighbour(points: Points, some = points): Float64Array {
  return distancesToNth(points, some, 2)
}

/** From each target to the nearest of the points. */
export function distancesToNearest(points: Points, targets: Points): Float64Array {
  return distancesToNth(points, targets, 1)
}
