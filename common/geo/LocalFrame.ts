import type { LatLon } from './LatLon'

const A = 6378137
const F = 1 / 298.257223563
const E2 = F * (2 - F)
const RAD = Math.PI / 180

type Vector = [x: number, y: number, z: number]

function earthCentred(lat: number, lon: number): Vector {
  const sin = Math.sin(lat * RAD)
  const normal = A / Math.sqrt(1 - E2 * sin * sin)
  const radius = normal * Math.cos(lat * RAD)
  return [radius * Math.cos(lon * RAD), radius * Math.sin(lon * RAD), normal * (1 - E2) * sin]
}

/** East and north metres on the WGS84 tangent plane at an origin, with every height taken as 0. */
export class LocalFrame {
  private readonly centre: Vector
  private readonly east: Vector
  private readonly north: Vector
  private readonly up: Vector

  constructor(readonly origin: LatLon) {
    const [sinLat, cosLat] = [Math.sin(origin.lat * RAD), Math.cos(origin.lat * RAD)]
    const [sinLon, cosLon] = [Math.sin(origin.lon * RAD), Math.cos(origin.lon * RAD)]
    this.centre = earthCentred(origin.lat, origin.lon)
    this.east = [-sinLon, cosLon, 0]
    this.north = [-sinLat * cosLon, -sinLat * sinLon, cosLat]
    this.up = [cosLat * cosLon, cosLat * sinLon, sinLat]
  }

  toLocal(lat: number, lon: number): [east: number, north: number] {
    const point = earthCentred(lat, lon)
    const { centre, east, north } = this
    const x = point[0] - centre[0]
    const y = point[1] - centre[1]
    const z = point[2] - centre[2]
    return [east[0] * x + east[1] * y, north[0] * x + north[1] * y + north[2] * z]
  }

  /** The rings of a GeoJSON polygon, in metres. */
  toLocalRings(rings: readonly (readonly (readonly number[])[])[]): [east: number, north: number][][] {
    return rings.map((ring) => ring.map(([lon, lat]) => this.toLocal(lat!, lon!)))
  }

  /** The exact inverse of `toLocal`: the point of the ellipsoid straight below the point of the plane. */
  toLatLon(eastM: number, northM: number): LatLon {
    const { centre, east, north, up } = this
    const x = centre[0] + eastM * east[0] + northM * north[0]
    const y = centre[1] + eastM * east[1] + northM * north[1]
    const z = centre[2] + northM * north[2]
    const stretch = 1 / (1 - E2)
    const a = up[0] * up[0] + up[1] * up[1] + stretch * up[2] * up[2]
    const b = x * up[0] + y * up[1] + stretch * z * up[2]
    const c = x * x + y * y + stretch * z * z - A * A
    const drop = -c / (b + Math.sqrt(Math.max(0, b * b - a * c)))
    const [px, py, pz] = [x + drop * up[0], y + drop * up[1], z + drop * up[2]]
    return {
      lat: Math.atan2(pz * stretch, Math.sqrt(px * px + py * py)) / RAD,
      lon: Math.atan2(py, px) / RAD,
    }
  }

  /** `[lon, lat]` for drawing: the longitude runs on past ±180 so that shapes stay in one piece. */
  toLonLat(eastM: number, northM: number): [lon: number, lat: number] {
    const { lat, lon } = this.toLatLon(eastM, northM)
    return [longitudeNear(lon, this.origin.lon), lat]
  }
}

/** `lon`, moved by whole turns to within 180° of `reference`. */
export function longitudeNear(lon: number, reference: number): number {
  return lon - 360 * Math.round((lon - reference) / 360)
}

/** The straight-line distance. Unlike a tangent plane it stays right for points on opposite sides of the Earth. */
export function distanceM(from: LatLon, to: LatLon): number {
  const [a, b] = [earthCentred(from.lat, from.lon), earthCentred(to.lat, to.lon)]
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])
}
