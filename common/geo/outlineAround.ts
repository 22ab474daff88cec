import { polygonHull } from 'd3-polygon'
import type { LatLon } from './LatLon'
import { LocalFrame } from './LocalFrame'
import { convexCorners, type Points, pointsOf } from './Points'
import type { Polygon, Ring, Vertex } from './polygons'

const CIRCLE_CORNERS = 48

/** The smallest convex ring that holds the ground within `radiusM` of each point. */
export function ringAround(points: Points, radiusM: number): Ring {
  const corners = convexCorners(points).flatMap(([eastM, northM]) =>
    Array.from({ length: CIRCLE_CORNERS }, (_, corner): Vertex => {
      const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS
      return [eastM + radiusM * Math.sin(angle), northM + radiusM * Math.cos(angle)]
    }),
  )
  const hull = polygonHull(corners)!
  return [...hull, hull[0]!]
}

/** The same in degrees. */
export function outlineAround(places: LatLon[], radiusM: number): Polygon[] {
  const frame = new LocalFrame(places[0]!)
  return [[ringAround(pointsOf(places, frame.origin), radiusM).map((vertex) => frame.toLonLat(...vertex))]]
}

/** Of an outline in degrees. */
export function cornersOf(polygons: Polygon[]): LatLon[] {
  return polygons.flat(2).map(([lon, lat]) => ({ lat, lon }))
}
