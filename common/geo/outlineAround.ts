import { polygonHull } from 'd3-polygon'
import type { LatLon } from './LatLon'
import { LocalFrame } from './LocalFrame'
import { pointsOf, verticesOf } from './Points'
import type { Polygon, Vertex } from './polygons'

const CIRCLE_CORNERS = 48

/** The smallest convex outline, in degrees, that holds the ground within `radiusM` of each place. */
export function outlineAround(places: LatLon[], radiusM: number): Polygon[] {
  const frame = new LocalFrame(places[0]!)
  const centres = verticesOf(pointsOf(places, frame.origin))
  const corners = (polygonHull(centres) ?? centres).flatMap(([eastM, northM]) =>
    Array.from({ length: CIRCLE_CORNERS }, (_, corner): Vertex => {
      const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS
      return [eastM + radiusM * Math.sin(angle), northM + radiusM * Math.cos(angle)]
    }),
  )
  const hull = polygonHull(corners)!
  return [[[...hull, hull[0]!].map((vertex) => frame.toLonLat(...vertex))]]
}

/** Of an outline in degrees. */
export function cornersOf(polygons: Polygon[]): LatLon[] {
  return polygons.flat(2).map(([lon, lat]) => ({ lat, lon }))
}
