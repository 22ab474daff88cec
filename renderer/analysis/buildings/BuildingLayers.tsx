import { PolygonLayer } from '@deck.gl/layers'
import type { Map as MapLibreMap } from 'maplibre-gl'
import { useMemo } from 'react'
import { fitText } from '../../../common/charts/textWidth'
import { formatNumber } from '../../../common/format'
import { distanceM } from '../../../common/geo/LocalFrame'
import { boundsOf, labelPoint, type Polygon } from '../../../common/geo/polygons'
import type { Building, PlanningSettings } from '../../../common/stored/planning'
import { useT } from '../../appearance'
import { useManifest } from '../../bridge/workbench'
import { FLAT, useInk } from '../../map/layers/ink'
import { useMap, useMapContent, type MapContent, type ReadoutRows } from '../../map/mapStore'
import type { MapLabel } from '../../map/placeLabels'
import { useCamera } from '../../map/useCamera'
import { useNavigation } from '../../Screen'

/** Stands in for a height that the footprints do not give. */
const TYPICAL_HEIGHT_M = 10

const WIDEST_NAME_PIXELS = 130

interface Part {
  building: Building
  polygon: Polygon
}

/** The project's buildings: outlines seen from above, so that the surface shows through, and solids when tilted. */
export function BuildingLayers() {
  const map = useMap()
  const planning = useManifest('planning')
  const editing = useNavigation(({ workspace, tab }) => workspace === 'analysis' && tab === 'buildings')
  if (!map || !planning?.buildings.length || !(planning.options.showBuildings || editing)) return null
  return <Footprints map={map} planning={planning} />
}

function Footprints({ map, planning }: { map: MapLibreMap; planning: PlanningSettings }) {
  const { buildings, buildingCredits: credits } = planning
  const t = useT()
  const ink = useInk()
  const extruded = useCamera(map, (own) => Number(own.getPitch() > 5)) === 1
  const content = useMemo((): MapContent => {
    const parts = buildings.flatMap((building) => building.polygons.map((polygon) => ({ building, polygon })))
    const layer = new PolygonLayer<Part>({
      id: extruded ? 'building-solids' : 'building-outlines',
      data: parts,
      extruded,
      getElevation: ({ building }) => building.heightM ?? TYPICAL_HEIGHT_M,
      getFillColor: extruded ? [222, 225, 231] : [255, 255, 255, 60],
      getLineColor: [...ink.line, 200],
      lineWidthUnits: 'pixels',
      getLineWidth: 1.2,
      material: { ambient: 0.55, diffuse: 0.55, shininess: 1, specularColor: [0, 0, 0] },
      pickable: true,
      parameters: extruded ? {} : FLAT,
    })
    return {
      level: extruded ? 'measurements' : 'guides',
      layers: [layer],
      labels: nameLabels(buildings),
      credits,
      describe: (_, picked): ReadoutRows => {
        if (!picked) return []
        const { name, heightM } = (picked.object as Part).building
        return [[name || t('buildings.noName'), heightM === null ? '' : `${formatNumber(heightM)} m`]]
      },
    }
  }, [buildings, credits, extruded, ink, t])
  useMapContent(content)
  return null
}

/** The largest come first, since only a few are named at a time. */
function nameLabels(buildings: Building[]): MapLabel[] {
  return buildings
    .filter(({ name }) => name !== '')
    .map(({ name, polygons }) => {
      const [west, south, east, north] = boundsOf(polygons)
      const acrossM = distanceM({ lat: south, lon: west }, { lat: north, lon: east })
      return {
        kind: 'building' as const,
        text: fitText(name, WIDEST_NAME_PIXELS),
        places: [labelPoint(polygons)],
        acrossM,
      }
    })
    .sort((a, b) => b.acrossM - a.acrossM)
}
