import { useEffect } from 'react'
import { changeRegion, freeLetter, freeName } from '../../../common/regions/editRegions'
import { withHole } from '../../../common/geo/corners'
import type { LatLon } from '../../../common/geo/LatLon'
import { insideTest, signedArea, type Polygon, type Ring } from '../../../common/geo/polygons'
import type { Translator } from '../../../common/messages/translate'
import type { Region, RegionRole } from '../../../common/stored/experiments'
import { call, readTopic } from '../../bridge/workbench'
import { useDrawing } from '../../drawing/useDrawing'
import { useReshaping } from '../../drawing/useReshaping'
import { useMapTool } from '../../map/mapStore'
import { useT } from '../../appearance'
import { editRegions, setView, useExperimentView } from './experimentView'

const putAway = () => setView({ tool: null })

/** Gives the map's clicks to the tool in hand. With none, a click selects a region. */
export function useRegionTools(regions: Region[]): void {
  const t = useT()
  const { tool, selected } = useExperimentView()
  const region = regions.find(({ name }) => name === selected)
  const setPolygons = (polygons: Polygon[]) =>
    region && editRegions((all) => changeRegion(all, region.name, { polygons }))

  function onDrawn(ring: Ring) {
    putAway()
    if (tool?.kind === 'new') return addRegion(tool.role, [[ring]], t)
    const polygons = region?.polygons ?? []
    return setPolygons(tool?.kind === 'hole' ? withHole(polygons, ring) : [...polygons, [ring]])
  }

  let hint: string | null = null
  if (tool?.kind === 'new') hint = t(`regions.drawing.${tool.role}`)
  else if (tool && tool.kind !== 'reshape' && region)
    hint = t(`regions.drawing.${tool.kind}`, { name: region.name })
  const reshaped = tool?.kind === 'reshape' && region?.polygons.length ? region : null
  useDrawing(hint === null ? null : { hint, onDrawn, onCancel: putAway })
  useReshaping(reshaped && { polygons: reshaped.polygons, onChange: setPolygons, onDone: putAway })
  useMapTool({ onClick: (place) => setView({ selected: smallestAt(regions, place)?.name ?? selected }) })
  useEffect(() => putAway, [])
}

/** The first region of a project starts its first experiment. */
export async function addRegion(role: RegionRole, polygons: Polygon[], t: Translator): Promise<void> {
  if (!readTopic('project')?.manifest.experiments.list.length)
    await call('experiments.add', { name: t('experiments.defaultName') })
  let name = ''
  await editRegions((regions) => {
    name = role === 'evaluation' ? freeName(t('figure.evaluation'), regions) : freeLetter(regions)
    return [...regions, { name, role, polygons, union: [] }]
  })
  setView({ selected: name, mapShows: 'regions' })
}

function smallestAt(regions: Region[], { lat, lon }: LatLon): Region | undefined {
  const size = ({ polygons }: Region) =>
    polygons.reduce((sum, [ring]) => sum + Math.abs(signedArea(ring!)), 0)
  return regions.filter(({ polygons }) => insideTest(polygons)(lon, lat)).sort((a, b) => size(a) - size(b))[0]
}
