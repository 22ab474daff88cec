import KDBush from 'kdbush'
import type { Points } from '../../../../common/geo/Points'

const LEAF_SIZE = 8

/** A fit searches the same sites in every sweep. */
const trees = new WeakMap<Float64Array, KDBush>()

function treeOf({ east, north }: Points): KDBush {
  const known = trees.get(east)
  if (known) return known
  const tree = new KDBush(east.length, LEAF_SIZE)
  for (let i = 0; i < east.length; i++) tree.add(east[i]!, north[i]!)
  trees.set(east, tree.finish())
  return tree
}

/** Finds the nearest of some points. The kernels' search returns distances only, and these callers need the points. */
export class NearestSites {
  /** After `find`: the indices of the nearest, nearest first, and their squared distances. */
  readonly found: Uint32Array
  readonly squares: Float64Array
  private readonly tree: KDBush
  private count = 0
  private eastM = 0
  private northM = 0
  private skipped = -1

  /** The points must not move afterwards. */
  constructor(
    points: Points,
    private readonly wanted: number,
  ) {
    this.tree = treeOf(points)
    this.found = new Uint32Array(wanted)
    this.squares = new Float64Array(wanted)
  }

  /** Returns how many were found. */
  find(eastM: number, northM: number, skipped = -1): number {
    this.count = 0
    this.eastM = eastM
    this.northM = northM
    this.skipped = skipped
    this.search(0, this.tree.ids.length - 1, 0)
    return this.count
  }

  private search(left: number, right: number, axis: number): void {
    if (right - left <= LEAF_SIZE) {
      for (let at = left; at <= right; at++) this.offer(at)
      return
    }
    const middle = (left + right) >> 1
    const beyond = (axis === 0 ? this.eastM : this.northM) - this.tree.coords[2 * middle + axis]!
    if (beyond < 0) this.search(left, middle - 1, 1 - axis)
    else this.search(middle + 1, right, 1 - axis)
    if (this.count === this.wanted && beyond * beyond >= this.squares[this.count - 1]!) return
    this.offer(middle)
    if (beyond < 0) this.search(middle + 1, right, 1 - axis)
    else this.search(left, middle - 1, 1 - axis)
  }

  private offer(at: number): void {
    const { found, squares, wanted, tree } = this
    const across = tree.coords[2 * at]! - this.eastM
    const up = tree.coords[2 * at + 1]! - this.northM
    const square = across * across + up * up
    if ((this.count === wanted && square >= squares[wanted - 1]!) || tree.ids[at] === this.skipped) return
    let place = this.count < wanted ? this.count++ : wanted - 1
    for (; place > 0 && squares[place - 1]! > square; place--) {
      squares[place] = squares[place - 1]!
      found[place] = found[place - 1]!
    }
    squares[place] = square
    found[place] = tree.ids[at]!
  }
}
