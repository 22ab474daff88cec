import { FlaskConical } from 'lucide-react'
import type { Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useEffectEvent } from 'react'
import { scoredRegions } from '../../../common/results/ExperimentResult'
import type { Experiment, Region } from '../../../common/stored/experiments'
import { useT } from '../../appearance'
import { useTopic } from '../../bridge/workbench'
import { zoomTo } from '../../map/camera'
import { useMap, useMapContent } from '../../map/mapStore'
import type { Screen } from '../../Screen'
import { Segmented } from '../../ui/choices'
import { MapOverlay, SidePanel } from '../../ui/layout'
import { useErrorMap } from './ErrorMaps'
import { ExperimentSection } from './ExperimentSection'
import { setView, useExperiment, useExperimentView } from './experimentView'
import { RegionSection } from './RegionSection'
import { ResultsDock } from './ResultsDock'
import { RunBar } from './RunBar'
import { useRegionCells } from './useRegionCells'
import { useRegionContent } from './useRegionContent'
import { useRegionTools } from './useRegionTools'
import './experiment.css'

const NO_REGIONS: Region[] = []

function ExperimentTab() {
  const t = useT()
  const experiment = useExperiment()
  const { selected, tool, mapShows } = useExperimentView()
  const outcomes = useTopic('experiments')?.[experiment?.id ?? '']
  const regions = experiment?.regions ?? NO_REGIONS
  const cells = useRegionCells(regions)
  const result = outcomes?.result.value ?? null
  const scored = result ? scoredRegions(result) : []
  const row = scored.find(({ region }) => region === selected) ?? scored[0]
  // Errors that are out of date would lie under regions and cells that did not make them.
  const canShowErrors = row !== undefined && !outcomes?.result.stale && tool === null
  const mapped = canShowErrors && mapShows === 'errors' ? row : undefined

  useRegionTools(regions)
  useRegionsInView(experiment, result !== null)
  useErrorMap(result, mapped, cells.get(mapped?.region ?? ''))
  useMapContent(
    useRegionContent(regions, {
      selected: mapped?.region ?? selected,
      omitted: tool?.kind === 'reshape' ? selected : null,
      overErrors: mapped !== undefined,
    }),
  )
  return (
    <>
      <SidePanel label={t('experiments.tab')}>
        <div className="experiment-panel">
          <ExperimentSection experiment={experiment} />
          <RegionSection experiment={experiment} cells={cells} />
          <RunBar experiment={experiment} running={outcomes?.result.running ?? false} />
        </div>
      </SidePanel>
      {canShowErrors && (
        <MapOverlay>
          <div className="floating map-shows">
            <Segmented<typeof mapShows>
              label={t('experiments.mapShows')}
              layout="bare"
              value={mapShows}
              options={[
                { value: 'regions', label: t('regions.title') },
                { value: 'errors', label: t('experiments.error') },
              ]}
              onChange={(value) => setView({ mapShows: value })}
            />
          </div>
        </MapOverlay>
      )}
      {experiment && outcomes && <ResultsDock experiment={experiment} outcomes={outcomes} row={row} />}
    </>
  )
}

/** Brings an experiment's regions into view, if they are not, when it is opened and when its results take up room. */
function useRegionsInView(experiment: Experiment | undefined, hasResults: boolean): void {
  const map = useMap()
  const show = useEffectEvent((shown: MapLibreMap) => {
    const corners = experiment?.regions.flatMap(({ polygons }) => polygons.flat(2)) ?? []
    const view = shown.resize().getBounds()
    if (corners.every((corner) => view.contains(corner))) return
    zoomTo(shown, {
      lon: Float64Array.from(corners, ([lon]) => lon),
      lat: Float64Array.from(corners, ([, lat]) => lat),
    })
  })
  const id = experiment?.id
  useEffect(() => {
    if (map && id) show(map)
  }, [map, id, hasResults])
}

export const tab: Screen = {
  id: 'experiments',
  order: 3,
  title: 'experiments.tab',
  icon: FlaskConical,
  View: ExperimentTab,
}
