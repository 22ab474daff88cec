import { z } from 'zod'

/** `[x, y]`: longitude and latitude as in GeoJSON, or east and north metres. */
export type Vertex = [x: number, y: number]
/** Its last vertex repeats the first. */
export type Ring = Vertex[]
/** The outline, then any holes. */
export type Polygon = Ring[]
export type Bounds = [minX: number, minY: number, maxX: number, maxY: number]

/** The longitude may run on past ±180, so that a shape across the antimeridian stays in one piece. */
const lonLatSchema = z.tuple([z.number().min(-360).max(360), z.number().min(-90).max(90)])
export const polygonSchema = z.array(z.array(lonLatSchema).min(4)).min(1)

/** Half-open: a point on an edge that two rings share is in exactly one of them. */
function inRing(ring: Ring, x: number, y: number): boolean {
  let inside = false
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const rises = y < ring[j]![1]
    if (y < ring[i]![1] === rises) continue
    const low = ring[rises ? i : j]!
    const high = ring[rises ? j : i]!
    if (x < low[0] + ((y - low[1]) / (high[1] - low[1])) * (high[0] - low[0])) inside = !inside
  }
  return inside
}

export function inPolygon(polygon: Polygon, x: number, y: number): boolean {
  return polygon.every((ring, index) => inRing(ring, x, y) === (index === 0))
}

/** Judged by the ring's corners alone. */
export function encloses(polygon: Polygon, ring: Ring): boolean {
  return ring.every(([x, y]) => inPolygon(polygon, x, y))
}

/** Makes a ring a hole in every polygon that encloses it. */
export function cutOut(polygons: Polygon[], hole: Ring): Polygon[] {
  return polygons.map((polygon) => (encloses(polygon, hole) ? [...polygon, hole] : polygon))
}

export function boundsOf(polygons: Polygon[]): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity]
  for (const [x, y] of polygons.flat(2)) {
    bounds[0] = Math.min(bounds[0], x)
    bounds[1] = Math.min(bounds[1], y)
    bounds[2] = Math.max(bounds[2], x)
    bounds[3] = Math.max(bounds[3], y)
  }
  return bounds
}

/** The same bounds with a margin on every side. */
export function widen([minX, minY, maxX, maxY]: Bounds, margin: number): Bounds {
  return [minX - margin, minY - margin, maxX + margin, maxY + margin]
}

export const longerSide = ([minX, minY, maxX, maxY]: Bounds) => Math.max(maxX - minX, maxY - minY)

/** A test for many points: whether one lies in any of the polygons, which may overlap. */
export function insideTest(polygons: Polygon[]): (x: number, y: number) => boolean {
  const boxed = polygons.map((polygon) => ({ polygon, box: boundsOf([polygon]) }))
  return (x, y) =>
    boxed.some(
      ({ polygon, box }) =>
        x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3] && inPolygon(polygon, x, y),
    )
}

/** Positive for a ring that runs anticlockwise. */
export function signedArea(ring: Ring): number {
  const [originX, originY] = ring[0]!
  let twice = 0
  for (let i = 1; i < ring.length - 1; i++) {
    const [[x1, y1], [x2, y2]] = [ring[i]!, ring[i + 1]!]
    twice += (x1 - originX) * (y2 - originY) - (x2 - originX) * (y1 - originY)
  }
  return twice / 2
}

/** Wound as RFC 7946 asks: the outline anticlockwise and the holes clockwise. */
export function rewind(polygon: Polygon): Polygon {
  return polygon.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()))
}

/** A place for a label: the middle of the widest stretch of a polygon, halfway up the largest one. */
export function labelPoint(polygons: Polygon[]): Vertex {
  const size = (polygon: Polygon) => Math.abs(signedArea(polygon[0]!))
  const largest = polygons.reduce((best, polygon) => (size(polygon) > size(best) ? polygon : best))
  const [minX, minY, maxX, maxY] = boundsOf([largest])
  const y = (minY + maxY) / 2
  const crossings = largest
    .flatMap((ring) =>
      ring.slice(1).flatMap(([x2, y2], i) => {
        const [x1, y1] = ring[i]!
        return y1 > y === y2 > y ? [] : [x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)]
      }),
    )
    .sort((a, b) => a - b)
  let best = { x: (minX + maxX) / 2, width: 0 }
  for (let i = 0; i + 1 < crossings.length; i += 2) {
    const width = crossings[i + 1]! - crossings[i]!
    if (width > best.width) best = { x: crossings[i]! + width / 2, width }
  }
  return [best.x, y]
}
