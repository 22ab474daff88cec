import type { NextPlaces } from '../../../common/results/planning'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { roundTo } from '../../../common/maths/statistics'
import type { Coverage } from '../../../common/results/Coverage'

/** Numbered waypoints for a phone or a handheld receiver. */
export function nextGpx({ places }: NextPlaces, simulated: boolean): string {
  const waypoints = places.map(
    ({ lat, lon }, index) =>
      `  <wpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><name>Next ${index + 1}</name></wpt>`,
  )
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Kagemap" xmlns="http://www.topografix.com/GPX/1/1">',
    ...(simulated ? ['  <metadata><desc>From simulated data</desc></metadata>'] : []),
    ...waypoints,
    '</gpx>\n',
  ].join('\n')
}

/** A MultiLineString for each contour of probability. */
export function coverageGeoJson(
  { grid, contours, budget: { thresholdDbm } }: Coverage,
  simulated: boolean,
): string {
  const frame = new LocalFrame(grid.origin)
  const features = contours.map(({ probability, lines }) => ({
    type: 'Feature',
    properties: { probability, threshold_dbm: thresholdDbm, simulated },
    geometry: {
      type: 'MultiLineString',
      coordinates: lines.map((line) =>
        line.map((vertex) => frame.toLonLat(...vertex).map((degrees) => roundTo(degrees, 7))),
      ),
    },
  }))
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`
}
