import { LineLayer } from '@deck.gl/layers'
import { useMemo } from 'react'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Ring, Vertex } from '../../../common/geo/polygons'
import type { Probe, WeightedCell } from '../../../common/results/Probe'
import { FLAT, markerLayer, pathLayer } from '../../map/layers/ink'
import type { MapContent } from '../../map/mapStore'

/** In no colour ramp, so that it shows on every surface. */
export const MARK = [255, 45, 149] as const
const WHITE = [255, 255, 255] as const

/** The chosen point and its cell, with a line to each cell that weighs in its estimate, as thick as its weight. */
export function useProbeContent(place: LatLon | null, probe: Probe | undefined, square: Ring | undefined) {
  return useMemo((): MapContent | null => {
    if (!place) return null
    const point: Vertex = [place.lon, place.lat]
    const cells = probe?.cells ?? []
    const dot = { billboard: false, getLineWidth: 1.5 }
    return {
      level: 'markers',
      layers: [
        pathLayer('probe-square', square ? [{ path: square }] : [], { getColor: WHITE, getWidth: 1.5 }),
        new LineLayer<WeightedCell>({
          id: 'probe-weights',
          data: cells,
          getSourcePosition: point,
          getTargetPosition: ({ position }) => position,
          getColor: MARK,
          getWidth: ({ weight }) => 1 + 8 * Math.min(1, Math.abs(weight)),
          parameters: FLAT,
        }),
        markerLayer('probe-cells', cells, {
          ...dot,
          getRadius: 3.5,
          getFillColor: WHITE,
          getLineColor: MARK,
        }),
        markerLayer('probe-point', [{ position: point }], { ...dot, getRadius: 5, getFillColor: MARK }),
      ],
    }
  }, [place, probe, square])
}
