import type { Grid } from './Grid'
import type { LatLon } from './LatLon'
import { LocalFrame } from './LocalFrame'
import type { Points } from './Points'
import type { Bounds } from './polygons'

/** Pixels in WGS84 degrees, row by row from the north. `west` and `north` are the outer edges. */
export interface GeoGrid {
  west: number
  north: number
  lonStep: number
  latStep: number
  columns: number
  rows: number
}

export function geoBounds({ west, north, lonStep, latStep, columns, rows }: GeoGrid): Bounds {
  return [west, north - rows * latStep, west + columns * lonStep, north]
}

/** The grid in degrees that has the middle, the size and the pixel count of one in metres. */
export function geoGridOf({ origin, westM, northM, stepM, columns, rows }: Grid): GeoGrid {
  const frame = new LocalFrame(origin)
  const [middleEastM, middleNorthM] = [westM + (columns * stepM) / 2, northM - (rows * stepM) / 2]
  const [west] = frame.toLonLat(westM, middleNorthM)
  const [east] = frame.toLonLat(westM + columns * stepM, middleNorthM)
  const [, north] = frame.toLonLat(middleEastM, northM)
  const [, south] = frame.toLonLat(middleEastM, northM - rows * stepM)
  return { west, north, lonStep: (east - west) / columns, latStep: (north - south) / rows, columns, rows }
}

/** The longitude runs on past ±180 where a grid crosses that line. */
export function centreOf({ west, north, lonStep, latStep, columns }: GeoGrid, pixel: number): LatLon {
  return {
    lat: north - (Math.floor(pixel / columns) + 0.5) * latStep,
    lon: west + ((pixel % columns) + 0.5) * lonStep,
  }
}

/** The centre of every pixel, in metres from the origin. */
export function localCentres(grid: GeoGrid, origin: LatLon): Points {
  const frame = new LocalFrame(origin)
  const pixels = grid.columns * grid.rows
  const [east, north] = [new Float64Array(pixels), new Float64Array(pixels)]
  for (let pixel = 0; pixel < east.length; pixel++) {
    const { lat, lon } = centreOf(grid, pixel)
    ;[east[pixel], north[pixel]] = frame.toLocal(lat, lon)
  }
  return { east, north }
}
