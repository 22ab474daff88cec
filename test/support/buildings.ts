import { LocalFrame } from '../../common/geo/LocalFrame'
import { makeFootprints } from '../../main/analysis/propagation/buildings/Footprints'

export const ORIGIN = { lat: 34.746, lon: 136.525 }
const frame = new LocalFrame(ORIGIN)

/** A GeoJSON ring around a rectangle given in metres from `ORIGIN`, or from another frame's origin. */
export function box(west, south, east, north, around = frame) {
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ]
  return corners.map(([x, y]) => around.toLonLat(x, y))
}

/** Each argument is one building's rings. */
export function footprintsOf(...outlines) {
  const buildings = outlines.map((rings, index) => ({
    id: `b${index}`,
    name: '',
    heightM: null,
    polygons: [rings],
  }))
  return makeFootprints(buildings, ORIGIN)
}

export function points(...pairs) {
  return {
    east: Float64Array.from(pairs, ([east]) => east),
    north: Float64Array.from(pairs, ([, north]) => north),
  }
}
