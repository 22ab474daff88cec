import { convexCorners, type Points } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'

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
