import { polygonHull } from 'd3-polygon'
import type { Cells } from '../data/Cells'
import type { Ring, Vertex } from '../geo/polygons'

/** The convex hull of the cells, in metres. It is half a cell wider, so that even a straight walk has an area. */
export function surveyOutline({ east, north, sizeM }: Cells): Ring {
  const centres = Array.from(east, (eastM, cell): Vertex => [eastM, north[cell]!])
  const half = sizeM / 2
  const corners = (polygonHull(centres) ?? centres).flatMap(([x, y]): Vertex[] => [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ])
  const hull = polygonHull(corners)!
  return [...hull, hull[0]!]
}
