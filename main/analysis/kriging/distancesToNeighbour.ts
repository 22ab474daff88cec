import Flatbush from 'flatbush'
import type { Points } from '../../../common/data/Cells'

export function indexPoints({ east, north }: Points): Flatbush {
  const index = new Flatbush(east.length)
  east.forEach((eastM, i) => index.add(eastM, north[i]!))
  index.finish()
  return index
}

function distancesToNth(points: Points, targets: Points, nth: number): Float64Array {
  const index = indexPoints(points)
  return targets.east.map((eastM, i) => {
    const found = index.neighbors(eastM, targets.north[i]!, nth).at(-1)!
    return Math.hypot(points.east[found]! - eastM, points.north[found]! - targets.north[i]!)
  })
}

/** From each point to the nearest other one. */
export function distancesToNeighbour(points: Points): Float64Array {
  return distancesToNth(points, points, 2)
}

/** From each target to the nearest of the points. */
export function distancesToNearest(points: Points, targets: Points): Float64Array {
  return distancesToNth(points, targets, 1)
}
