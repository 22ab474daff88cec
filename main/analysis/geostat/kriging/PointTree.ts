import KDBush from 'kdbush'
import { selectPoints, type Points } from '../../../../common/geo/Points'
import type { Arena } from '../kernels/Arena'
import type { Address } from '../kernels/Kernels'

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
