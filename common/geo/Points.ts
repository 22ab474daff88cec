import { polygonHull } from 'd3-polygon'
import { concatColumns, pick, rangeOf } from '../maths/statistics'
import type { LatLon, Positions } from './LatLon'
import { LocalFrame, longitudeNear } from './LocalFrame'
import { inPolygon, type Bounds, type Vertex } from './polygons'

/** Places in metres east and north of a frame's origin, a column each. */
export interface Points {
  east: Float64Array
  north: Float64Array
}

/** A station, and the origin of the frame that its survey is measured in. */
export interface StationFrame {
  origin: LatLon
  station: LatLon
}

/** Projects positions onto the tangent plane at an origin. */
export function toLocal({ lat, lon }: Positions, origin: LatLon): Points {
  const frame = new LocalFrame(origin)
  const east = new Float64Array(lat.length)
  const north = new Float64Array(lat.length)
  for (let i = 0; i < lat.length; i++) {
    const local = frame.toLocal(lat[i]!, lon[i]!)
    east[i] = local[0]
    north[i] = local[1]
  }
  return { east, north }
}

export function pointsOf(places: LatLon[], origin: LatLon): Points {
  const column = (name: keyof LatLon) => Float64Array.from(places, (place) => place[name])
  return toLocal({ lat: column('lat'), lon: column('lon') }, origin)
}

export function verticesOf({ east, north }: Points): Vertex[] {
  return Array.from(east, (eastM, index) => [eastM, north[index]!])
}

export function stationVertex({ origin, station }: StationFrame): Vertex {
  return new LocalFrame(origin).toLocal(station.lat, station.lon)
}

/** The same places in metres from the station, as a path-loss trend needs them. */
export function fromStation<Places extends Points>(places: Places, frame: StationFrame): Places {
  const [eastM, northM] = stationVertex(frame)
  if (eastM === 0 && northM === 0) return places
  const [east, north] = [places.east.slice(), places.north.slice()]
  for (let i = 0; i < east.length; i++) {
    east[i]! -= eastM
    north[i]! -= northM
  }
  return { ...places, east, north }
}

export function boundsOfPoints({ east, north }: Points): Bounds {
  const [[minX, maxX], [minY, maxY]] = [rangeOf(east), rangeOf(north)]
  return [minX, minY, maxX, maxY]
}

/** In degrees. Across the antimeridian, the longitudes run on from the first one's side. */
export function boundsOfPositions({ lat, lon }: Positions): Bounds {
  return boundsOfPoints({ east: lon.map((each) => longitudeNear(each, lon[0]!)), north: lat })
}

export function selectPoints({ east, north }: Points, indices: ArrayLike<number>): Points {
  return { east: pick(east, indices), north: pick(north, indices) }
}

export function concatPoints(parts: Points[]): Points {
  const column = (name: keyof Points) => concatColumns(parts.map((part) => part[name]))
  return { east: column('east'), north: column('north') }
}

/** The corners of the convex hull, or the points themselves if they are fewer than three. */
export function convexCorners({ east, north }: Points): Vertex[] {
  const at = (i: number): Vertex => [east[i]!, north[i]!]
  // Whatever lies inside the hull of a sample is no corner, and that spares sorting a city's cells.
  const every = Math.ceil(east.length / HULL_SAMPLE)
  const rough =
    every > 1 && polygonHull(Array.from({ length: Math.floor(east.length / every) }, (_, i) => at(i * every)))
  const outer: Vertex[] = rough ? [...rough] : []
  const inner = rough ? [[...rough, rough[0]!]] : null
  for (let i = 0; i < east.length; i++)
    if (!inner || !inPolygon(inner, east[i]!, north[i]!)) outer.push(at(i))
  return polygonHull(outer) ?? outer
}

const HULL_SAMPLE = 1000

export function positionsOf(places: LatLon[]): Positions {
  return {
    lat: Float64Array.from(places, ({ lat }) => lat),
    lon: Float64Array.from(places, ({ lon }) => lon),
  }
}
