import { polygonHull } from 'd3-polygon'
import { selectPoints, verticesOf, type Points } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { rowsWhere } from '../../../common/survey/Packets'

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
  if (points.east.length < 2) return 0
  const [west, east] = rangeOf(points.east)
  const [south, north] = rangeOf(points.north)
  const radii = distancesFrom(points, (west + east) / 2, (south + north) / 2)
  const outermost = radii.indexOf(rangeOf(radii)[1])
  const farthestFrom = (among: Points, i: number) =>
    rangeOf(distancesFrom(among, among.east[i]!, among.north[i]!))[1]
  let largest = farthestFrom(points, outermost)

  // By the triangle inequality, only points on the rim can do better than that, and of those only the hull's corners.
  const rim = verticesOf(
    selectPoints(
      points,
      rowsWhere(radii.length, (i) => radii[i]! + radii[outermost]! > largest),
    ),
  )
  const corners = polygonHull(rim) ?? rim
  const hull = {
    east: Float64Array.from(corners, ([eastM]) => eastM),
    north: Float64Array.from(corners, ([, northM]) => northM),
  }
  for (let i = 0; i < corners.length; i++) largest = Math.max(largest, farthestFrom(hull, i))
  return largest
}
