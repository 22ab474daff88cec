import KDBush from 'kdbush'
import { selectPoints, type Points } from '../../../../common/geo/Points'
import type { Arena } from '../kernels/Arena'
import { withEngine } from '../kernels/Engine'
import { SEARCHES_PER_ITEM, type Address } from '../kernels/Kernels'

const NODE_SIZE = 12

const built = new WeakMap<Points, PointTree>()

/** A k-d tree, sorted by KDBush and searched by assembly/nearest.ts. */
export class PointTree {
  /** The index of the point at each position of the tree. */
  readonly order: Uint32Array
  private readonly sorted: Points

  /** One map asks for the tree of its cells several times, so it is kept for as long as they are. */
  static of(points: Points): PointTree {
    const tree = built.get(points) ?? new PointTree(points)
    built.set(points, tree)
    return tree
  }

  private constructor(points: Points) {
    const index = new KDBush(points.east.length, NODE_SIZE)
    for (let i = 0; i < points.east.length; i++) index.add(points.east[i]!, points.north[i]!)
    this.order = new Uint32Array(index.finish().ids)
    this.sorted = selectPoints(points, this.order)
  }

  /** The `Tree` record. */
  put(arena: Arena): Address {
    const [east, north, count] = arena.putPoints(this.sorted)
    return arena.putInts([count, NODE_SIZE, east, north])
  }
}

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
