import { roundTo } from '../maths/statistics'
import { userError } from '../messages/UserError'
import { longitudeNear } from './LocalFrame'
import { parseLatLon } from './LatLon'
import { cutOut, encloses, type Polygon, type Ring } from './polygons'

/** A `latitude, longitude` on each line, and an empty line between rings. */
export function formatCorners(polygons: Polygon[]): string {
  const line = ([lon, lat]: Ring[number]) => `${lat}, ${roundTo(longitudeNear(lon, 0), 12)}`
  return polygons
    .flat()
    .map((ring) => ring.slice(0, -1).map(line).join('\n'))
    .join('\n\n')
}

/** The reverse of `formatCorners`. A ring that lies wholly inside the polygon before it is a hole in it. */
export function parseCorners(text: string): Polygon[] {
  const polygons: Polygon[] = []
  let corners: Ring = []
  for (const [index, line] of [...text.split('\n'), ''].entries()) {
    if (line.trim() !== '') {
      const place = parseLatLon(line)
      if (!place) throw userError('drawing.badCorner', { line: index + 1 })
      const reference = (polygons[0]?.[0] ?? corners)[0]?.[0] ?? place.lon
      corners.push([longitudeNear(place.lon, reference), place.lat])
    } else if (corners.length > 0) {
      const ring = corners[0]!.join() === corners.at(-1)!.join() ? corners : [...corners, corners[0]!]
      if (ring.length < 4) throw userError('drawing.tooFewCorners', { line: index })
      const last = polygons.at(-1)
      if (last && encloses(last, ring)) last.push(ring)
      else polygons.push([ring])
      corners = []
    }
  }
  if (polygons.length === 0) throw userError('drawing.tooFewCorners', { line: 1 })
  return polygons
}

/** Cuts a ring out of every polygon that encloses it, and refuses one that none does. */
export function withHole(polygons: Polygon[], hole: Ring): Polygon[] {
  if (!polygons.some((polygon) => encloses(polygon, hole))) throw userError('drawing.holeOutside')
  return cutOut(polygons, hole)
}
