import { convexCorners, type Points } from '../../../common/geo/Points'
import { nearestRank, rangeOf, sortedBetween } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Cells } from '../../../common/results/Cells'
import { rowsWhere } from '../../../common/survey/Packets'
import { selectCells } from './selectCells'

export function distancesFrom({ east, north }: Points, eastM: number, northM: number): Float64Array {
  const distances = new Float64Array(east.length)
  for (let i = 0; i < east.length; i++)
    distances[i] = Math.sqrt((east[i]! - eastM) ** 2 + (north[i]! - northM) ** 2)
  return distances
}

/** The longer side of the box around the points. */
export function spanM({ east, north }: Points): number {
  return Math.max(...[east, north].map((column) => rangeOf(column).reduce((min, max) => max - min)))
}

/** The largest distance between two of the points, exactly. */
export function largestDistanceM(points: Points): number {
  const corners = convexCorners(points)
  let largest = 0
  for (const [x1, y1] of corners)
    for (const [x2, y2] of corners) largest = Math.max(largest, Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2))
  return largest
}

/** Strays are at most this share of the cells, beyond a gap this many times the radius of the rest. */
const MAX_SHARE = 0.03
const GAP_RADII = 5

/** Finds the few cells that lie far outside the rest, as a bad fix does. */
function findStrays(points: Points): {
  isStray: (index: number) => boolean
  count: number
  nearestM: number
} {
  const radii = distancesFrom(points, nearestRank(points.east, 0.5), nearestRank(points.north, 0.5))
  let first = Math.max(1, Math.ceil((1 - MAX_SHARE) * radii.length))
  const sorted = sortedBetween(radii, first - 1, radii.length - 1)
  while (first < sorted.length && sorted[first]! <= (1 + GAP_RADII) * sorted[first - 1]!) first++
  const nearestM = sorted[first] ?? Infinity
  return {
    isStray: (index) => radii[index]! >= nearestM,
    count: Math.max(0, sorted.length - first),
    nearestM,
  }
}

export function strayWarnings(points: Points): Notice[] {
  const { count, nearestM } = findStrays(points)
  return count > 0
    ? [notice('model.strayCells', { count, km: Number((nearestM / 1000).toPrecision(2)) })]
    : []
}

/** One map asks several times. */
const known = new WeakMap<Cells, Cells>()

export function withoutStrays(cells: Cells): Cells {
  if (!known.has(cells)) {
    const { count, isStray } = findStrays(cells)
    known.set(
      cells,
      count > 0
        ? selectCells(
            cells,
            rowsWhere(cells.rssi.length, (i) => !isStray(i)),
          )
        : cells,
    )
  }
  return known.get(cells)!
}
