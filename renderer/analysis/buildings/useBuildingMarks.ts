import { PolygonLayer, ScatterplotLayer } from '@deck.gl/layers'
import { useMemo } from 'react'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Polygon } from '../../../common/geo/polygons'
import type { Building } from '../../../common/stored/planning'
import { useTopic } from '../../bridge/workbench'
import { FLAT } from '../../map/layers/gridLayer'
import { useMapContent, type MapContent } from '../../map/mapStore'

/** Rings the cells whose path to the station crosses a building, and outlines the selected building. */
export function useBuildingMarks(selected: Building | undefined): void {
  const shadowed = useTopic('shadowedCells')
  const rings = useMemo((): MapContent | null => {
    if (!shadowed) return null
    const frame = new LocalFrame(shadowed.station)
    const layer = new ScatterplotLayer<number>({
      id: 'shadowed-cells',
      data: Array.from(shadowed.east.keys()),
      getPosition: (cell) => frame.toLonLat(shadowed.east[cell]!, shadowed.north[cell]!),
      getRadius: shadowed.sizeM * 0.3,
      radiusMinPixels: 2,
      radiusMaxPixels: 11,
      filled: false,
      stroked: true,
      getLineColor: [255, 128, 0],
      lineWidthUnits: 'pixels',
      getLineWidth: 1.4,
      parameters: FLAT,
    })
    return { layers: [layer] }
  }, [shadowed])

  const outline = useMemo((): MapContent | null => {
    if (!selected) return null
    const layer = new PolygonLayer<Polygon>({
      id: 'selected-building',
      data: selected.polygons,
      getPolygon: (polygon) => polygon,
      getFillColor: [255, 255, 255, 110],
      getLineColor: [214, 45, 32],
      lineWidthUnits: 'pixels',
      getLineWidth: 2.5,
      parameters: FLAT,
    })
    return { layers: [layer] }
  }, [selected])

  useMapContent(rings)
  useMapContent(outline)
}
