import type { Points } from '../../../../common/geo/Points'
import { rangeOf } from '../../../../common/maths/statistics'
import type { VariogramModel } from '../../../../common/stored/model'
import type { Field } from '../Kriging'

/** How closely tiles must follow the direct solution, and what that takes. */
interface Accuracy {
  toleranceDb: number
  /** Interpolation nodes along each side of a square. */
  order: number
  /** A point is near a square while it is less than this many sides from it. */
  margin: number
}

const ORDERS: Record<VariogramModel, { exact: number; margin: number; rough: number }> = {
  exponential: { exact: 8, margin: 1.5, rough: 6 },
  gaussian: { exact: 12, margin: 1, rough: 8 },
  spherical: { exact: 10, margin: 1, rough: 6 },
  power: { exact: 12, margin: 1, rough: 8 },
  linear: { exact: 10, margin: 1, rough: 6 },
  nugget: { exact: 4, margin: 1, rough: 4 },
}
const MIN_TARGETS_TO_SPLIT = 200
const MAX_DEPTH = 12

interface Box {
  eastM: number
  northM: number
  halfSideM: number
}

export interface Square extends Box {
  /** The parent's near points, with the `near` that stay near first, and where each stood in the parent. */
  points: Int32Array
  slots: Int32Array
  near: number
  targets: Uint32Array
  /** None for a leaf, which kriges its own targets. */
  children: Square[]
  /** The work of finding this square's matrix, and of kriging its targets from that. */
  reducingFlops: number
  remainingFlops: number
}

export interface Tiling extends Accuracy {
  root: Square
}

/** Divides the targets into the quadtree that costs least, and finds the points near each square. */
export function layOutTiles(field: Field, targets: Points, rough = false): Tiling {
  const orders = ORDERS[field.variogram.model]
  const accuracy: Accuracy = rough
    ? { toleranceDb: 4e-3, order: orders.rough, margin: 0.6 }
    : { toleranceDb: 2e-7, order: orders.exact, margin: orders.margin }
  const { order, margin } = accuracy
  const polynomials = order * order

  function plan(box: Box, candidates: Int32Array, inside: Uint32Array, depth: number): Square {
    const { slots, near } = sortByNearness(field, box, candidates, 2 * margin * box.halfSideM)
    const points = slots.map((slot) => candidates[slot]!)
    const absorbed = polynomials + points.length - near
    const reducingFlops = polynomials * absorbed * (absorbed + 2 * (polynomials + near))
    const remainingFlops = inside.length * (polynomials + near) ** 2
    const leaf = { ...box, points, slots, near, targets: inside, children: [], reducingFlops, remainingFlops }
    if (inside.length < MIN_TARGETS_TO_SPLIT || near < order || depth === MAX_DEPTH) return leaf

    const children = quarters(box, targets, inside).map((quarter) =>
      plan(quarter.box, points.subarray(0, near), quarter.inside, depth + 1),
    )
    const split = children.reduce((sum, child) => sum + child.reducingFlops + child.remainingFlops, 0)
    return split < remainingFlops ? { ...leaf, children, remainingFlops: split } : leaf
  }

  const [west, east] = rangeOf(targets.east)
  const [south, north] = rangeOf(targets.north)
  const halfSideM = Math.max(east - west, north - south, 1) / 2
  const box = { eastM: west + halfSideM, northM: south + halfSideM, halfSideM }
  const points = new Int32Array(field.values.length).map((_, i) => i)
  const all = new Uint32Array(targets.east.length).map((_, i) => i)
  // Above the root stands a square with every point near, whose matrix is simply the inverse.
  const top = plan(box, points, all, 0)
  const remainingFlops = top.reducingFlops + top.remainingFlops
  const whole = { points, slots: points, near: points.length, targets: all, children: [top] }
  return { ...accuracy, root: { ...box, ...whole, reducingFlops: 0, remainingFlops } }
}

/** The quarters of a box that hold any of its targets. */
function quarters({ eastM, northM, halfSideM }: Box, targets: Points, inside: Uint32Array) {
  const centre = (middle: number, upper: number) => middle + (upper - 0.5) * halfSideM
  return partition(inside, targets.north, northM)
    .flatMap((half, up) =>
      partition(half, targets.east, eastM).map((part, right) => ({
        box: { eastM: centre(eastM, right), northM: centre(northM, up), halfSideM: halfSideM / 2 },
        inside: part,
      })),
    )
    .filter((quarter) => quarter.inside.length > 0)
}

/** Reorders indices in place into those whose coordinate is below `middle`, and the rest. */
function partition(indices: Uint32Array, coordinates: Float64Array, middle: number): Uint32Array[] {
  let below = 0
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i]!
    if (coordinates[index]! >= middle) continue
    indices[i] = indices[below]!
    indices[below++] = index
  }
  return [indices.subarray(0, below), indices.subarray(below)]
}

function sortByNearness(
  { points, variogram }: Field,
  { eastM, northM, halfSideM }: Box,
  candidates: Int32Array,
  nearM: number,
) {
  // The spherical model is not smooth at its range, so a point is also near while that circle crosses the box.
  const kinkM = variogram.model === 'spherical' ? variogram.range : 0
  const near: number[] = []
  const far: number[] = []
  candidates.forEach((point, slot) => {
    const dx = Math.abs(points.east[point]! - eastM)
    const dy = Math.abs(points.north[point]! - northM)
    const nearest = Math.max(0, dx - halfSideM) ** 2 + Math.max(0, dy - halfSideM) ** 2
    const farthest = (dx + halfSideM) ** 2 + (dy + halfSideM) ** 2
    if (nearest < nearM ** 2 || (nearest < kinkM ** 2 && farthest > kinkM ** 2)) near.push(slot)
    else far.push(slot)
  })
  return { slots: new Int32Array(near.concat(far)), near: near.length }
}
