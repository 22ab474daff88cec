import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { roundTo } from '../../../common/maths/statistics'

/** Metres from the station along the campus's own street grid, which is turned a little from north. */
export type CampusPoint = [x: number, y: number]

export interface Plot {
  west: number
  east: number
  south: number
  north: number
}

export interface Building extends Plot {
  name: string
  heightM: number
}

/** The campus is invented. It lies on open farmland, so that no real building shows through a basemap. */
export const STATION: LatLon = { lat: 39.9712, lon: 140.0046 }
export const ANTENNA_HEIGHT_M = 24

const TURN_RAD = (11 * Math.PI) / 180
const frame = new LocalFrame(STATION)

function building(name: string, [x, y]: CampusPoint, widthM: number, depthM: number, heightM: number) {
  const plot = { west: x - widthM / 2, east: x + widthM / 2, south: y - depthM / 2, north: y + depthM / 2 }
  return { name, heightM, ...plot }
}

/** The station stands on its roof. */
export const STATION_BUILDING: Building = building('Engineering', [0, 0], 70, 24, 20)
const LIBRARY: Building = building('Library', [135, 115], 76, 46, 25)

export const BUILDINGS: Building[] = [
  STATION_BUILDING,
  LIBRARY,
  building('Science', [-115, 130], 66, 30, 22),
  building('Lecture Hall', [0, 245], 74, 40, 15),
  building('Administration', [-115, -15], 30, 44, 12),
  building('Cafeteria', [5, -108], 56, 34, 7),
  building('Gymnasium', [250, 15], 58, 62, 16),
  building('Hospital', [365, 255], 60, 76, 30),
  building('Dormitory', [365, -105], 24, 72, 21),
  building('Workshop', [-118, 268], 48, 28, 8),
]

/** The lawn in the library's shadow, which is walked closely. */
export const BEHIND_LIBRARY: Plot = { west: 150, east: 250, south: 145, north: 227 }

export function toLatLon([x, y]: CampusPoint): LatLon {
  const [sin, cos] = [Math.sin(TURN_RAD), Math.cos(TURN_RAD)]
  return frame.toLatLon(x * cos - y * sin, x * sin + y * cos)
}

export function toCampus({ lat, lon }: LatLon): CampusPoint {
  const [east, north] = frame.toLocal(lat, lon)
  const [sin, cos] = [Math.sin(TURN_RAD), Math.cos(TURN_RAD)]
  return [east * cos + north * sin, north * cos - east * sin]
}

export function middleOf({ west, east, south, north }: Plot): CampusPoint {
  return [(west + east) / 2, (south + north) / 2]
}

export function isOn({ west, east, south, north }: Plot, [x, y]: CampusPoint): boolean {
  return x >= west && x <= east && y >= south && y <= north
}

/** A closed, anticlockwise GeoJSON ring of `[lon, lat]`. */
export function outline({ west, east, south, north }: Plot): [lon: number, lat: number][] {
  const corners: CampusPoint[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ]
  return corners.map(toLatLon).map(({ lat, lon }) => [roundTo(lon, 7), roundTo(lat, 7)])
}
