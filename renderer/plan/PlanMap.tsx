import { useEffect, useEffectEvent, useMemo } from 'react'
import { formatLatLon, type LatLon } from '../../common/geo/LatLon'
import { LocalFrame, longitudeNear } from '../../common/geo/LocalFrame'
import { cornersOf } from '../../common/geo/outlineAround'
import { positionsOf } from '../../common/geo/Points'
import {
  coverageLayerOf,
  layersFor,
  MAP_LAYERS,
  planLayer,
  shownLayer,
  type LayerName,
} from '../../common/map/mapLayers'
import { withVerdicts } from '../../common/map/placeMaps'
import { notice } from '../../common/messages/Notice'
import type { Site } from '../../common/stored/planning'
import { useT } from '../appearance'
import { call, readTopic, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { placesOfPlan, zoomTo, zoomToProject } from '../map/camera'
import { useMap, useMapTool } from '../map/mapStore'
import { useDescribedMap, useLayerMap, usePlaceMarkers, type DrawnMap } from '../map/useDescribedMap'
import { useView } from '../map/useRssiScale'
import { goToPlan, useNavigation } from '../Screen'
import { chooseStation } from '../stations/stationActions'
import { Select } from '../ui/choices'
import { pointAt, showPathTo, useChosenArea, usePlacedStations, useSurveyed } from './planState'

/** Which of the charts’ colours they have. */
const AREA_SERIES = 3
const CANDIDATE_SERIES = 4
/** How near a click must be to take a station or a site. */
const REACH_PIXELS = 12
/** Below this zoom, the map has not been brought to any place yet. */
const WORLD_ZOOM = 6
/** So many sites at once are a list. */
const LIST_SITES = 5

/** What Plan adds to the map, whichever step is open, and the choice of its layer. */
export function PlanMap() {
  const t = useT()
  const settings = useTopic('mapSettings')
  const view = useView()
  const options = useManifest('planning')?.options
  const surveyed = useSurveyed()
  const hasStations = usePlacedStations().length > 0
  const layer = settings && options && hasStations ? planLayer(options, view, settings) : null
  const own = useLayerMap(settings && layer !== shownLayer(view, settings) ? layer : null)
  useDescribedMap(own, { level: 'field', hides: 'data' })
  usePlanMarks()
  usePlanClicks()
  useZoomToPlan()
  if (!settings || !layer) return null

  const offered = layersFor(settings).filter((name) => {
    const { ofNetwork, needs } = MAP_LAYERS[name]
    return name === layer || (settings.network ? ofNetwork : surveyed || !needs.includes('cells'))
  })
  async function choose(name: LayerName): Promise<void> {
    const isCoverage = name === coverageLayerOf(settings!)
    await call('planning.setOptions', { layer: isCoverage ? 'coverage' : 'none' })
    if (!isCoverage)
      await call('project.setView', settings!.network ? { networkLayer: name } : { layer: name })
  }
  return (
    <div className="map-chooser floating">
      <Select
        label={t('planning.layer')}
        value={layer}
        options={offered.map((value) => ({ value, label: t.of({ key: MAP_LAYERS[value].label }) }))}
        onChange={choose}
      />
    </div>
  )
}

function usePlanMarks(): void {
  const sites = useManifest('planning')?.sites
  const [area, candidates] = [useChosenArea(), useManifest('placement')?.candidates]
  const estimates = useTopic('sites')?.sites
  const step = useNavigation((state) => state.step)

  const outline = useMemo((): DrawnMap | null => {
    if (!area) return null
    const origin = cornersOf(area)[0]!
    const polygons = area.map((rings) => new LocalFrame(origin).toLocalRings(rings))
    return { origin, marks: [{ kind: 'polygons', polygons, series: AREA_SERIES }] }
  }, [area])
  useDescribedMap(outline)

  const verdicts = useMemo(
    () =>
      estimates?.[0] &&
      withVerdicts({ title: notice('planning.sites'), origin: estimates[0], marks: [] }, estimates),
    [estimates],
  )
  useDescribedMap(verdicts, { level: 'features' })
  usePlaceMarkers(verdicts ? undefined : sites, 0)
  usePlaceMarkers(
    useMemo(
      () => (step === 'propose' ? candidates?.map((each) => ({ ...each, name: '' })) : undefined),
      [step, candidates],
    ),
    CANDIDATE_SERIES,
    'triangle',
  )
}

/** The panel follows the station or the site that was clicked. In the Path step, any other place ends the path. */
function usePlanClicks(): void {
  const map = useMap()
  function onClick(place: LatLon): unknown {
    const at = map!.project(place)
    const stations = readTopic('study')?.stations.flatMap(({ name, position }) =>
      position ? { ...position, name } : [],
    )
    const [nearest] = [...(stations ?? []), ...(readTopic('project')?.manifest.planning.sites ?? [])]
      .map((each) => ({
        each,
        pixels: at.dist(map!.project([longitudeNear(each.lon, place.lon), each.lat])),
      }))
      .filter(({ pixels }) => pixels <= REACH_PIXELS)
      .sort((a, b) => a.pixels - b.pixels)
    const onPath = useNavigation.getState().step === 'path'
    if (!nearest) return onPath && pointAt({ end: place })
    const { each } = nearest
    const site = 'id' in each ? (each as Site) : null
    if (site && onPath) return showPathTo(site)
    if (!onPath) goToPlan(site ? 'sites' : 'stations')
    return site ? pointAt({ site: site.id }) : chooseStation(each.name)
  }
  useMapTool(map && { onClick })
}

/** The places that the map has been brought to, or has been left away from. */
let seen = { folder: '', places: new Set<string>() }

/** The map goes to a list of sites as it arrives. With no packets to show, it also goes to whatever is out of sight. */
function useZoomToPlan(): void {
  const map = useMap()
  const project = useTopic('project')
  const hasRelief = useTopics(({ relief }) => Boolean(relief))
  const hasPackets = useTopics(({ packets }) => Boolean(packets))
  const count = project ? placesOfPlan(project.manifest).length : 0
  const zoom = useEffectEvent(() => {
    if (!map || !project) return
    const { folder, manifest } = project
    if (manifest.surveys.length > 0 && !hasPackets) return
    const known = seen.folder === folder ? seen.places : new Set<string>()
    const isNew = (place: LatLon) => !known.has(formatLatLon(place))
    const places = placesOfPlan(manifest)
    seen = { folder, places: new Set(places.map(formatLatLon)) }
    const { sites } = manifest.planning
    if (sites.filter(isNew).length >= LIST_SITES) return zoomTo(map, positionsOf(sites))
    const isHidden = (place: LatLon) => isNew(place) && !map.getBounds().contains(place)
    if (!hasPackets && (map.getZoom() < WORLD_ZOOM || places.some(isHidden))) zoomToProject(map)
  })
  useEffect(() => zoom(), [map, project?.folder, count, hasRelief, hasPackets])
}
