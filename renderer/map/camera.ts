import type { Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useRef } from 'react'
import { geoBounds, geoGridOf } from '../../common/geo/GeoGrid'
import type { LatLon, Positions } from '../../common/geo/LatLon'
import { cornersOf, outlineAround } from '../../common/geo/outlineAround'
import { boundsOfPositions, positionsOf } from '../../common/geo/Points'
import type { Manifest } from '../../common/stored/manifest'
import { readTopic, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { useMap } from './mapStore'

export const TILT_DEGREES = 52

/** What each map was last zoomed to, and the view that this gave. */
const framed = new WeakMap<MapLibreMap, { places: Positions; view: string }>()
const viewOf = (map: MapLibreMap) =>
  [...map.getCenter().toArray(), map.getZoom()].map((value) => value.toFixed(6)).join()

export function zoomTo(map: MapLibreMap, places: Positions): void {
  if (places.lat.length === 0) return
  framed.delete(map)
  map.resize()
  const { clientWidth, clientHeight } = map.getCanvas()
  const padding = 0.1 * Math.min(clientWidth, clientHeight)
  map.fitBounds(boundsOfPositions(places), {
    padding,
    maxZoom: 17.5,
    animate: false,
    bearing: map.getBearing(),
  })
  framed.set(map, { places, view: viewOf(map) })
}

/** Keeps what was zoomed to in view as panels open and close, until the user moves the map. */
export function keepFramed(map: MapLibreMap): void {
  map.on('resize', () => {
    const last = framed.get(map)
    if (last?.view === viewOf(map))
      requestAnimationFrame(() => framed.get(map) === last && zoomTo(map, last.places))
  })
}

/** The stations, sites and candidates of a project, and the corners of its area. */
export function placesOfPlan({ station, stations, planning, placement }: Manifest): LatLon[] {
  return [
    ...[station, ...stations.map(({ position }) => position)].filter((place) => place !== null),
    ...planning.sites,
    ...placement.candidates,
    ...cornersOf(placement.area ?? []),
  ]
}

/** Shows the packets, or else the plan, or else the terrain. */
export function zoomToProject(map: MapLibreMap): void {
  const packets = readTopic('packets')
  const manifest = readTopic('project')?.manifest
  if (packets?.total) return zoomTo(map, packets)
  if (!manifest) return
  const { planning, placement, station } = manifest
  const given = placesOfPlan(manifest)
  const isBare = given.length > 0 && !station && !placement.area && planning.sites.length === 0
  const places = isBare ? cornersOf(outlineAround(given, placement.radiusM)) : given
  const relief = readTopic('relief')?.grid
  if (places.length === 0 && relief) {
    const [west, south, east, north] = geoBounds(geoGridOf(relief))
    places.push({ lat: north, lon: west }, { lat: south, lon: east })
  }
  zoomTo(map, positionsOf(places))
}

/** Brings the packets into view when a project opens or gains a file and when a walk ends, and at no other time. */
export function useZoomToNewSurveys(): void {
  const map = useMap()
  const packets = useTopic('packets')
  const folder = useTopic('project')?.folder
  const imported = useManifest('surveys')?.filter(({ kind }) => kind === 'imported')
  const subject = `${folder} ${imported?.map(({ id }) => id).join()}`
  const seen = useRef<{ subject?: string; packets?: unknown }>({})

  useEffect(() => {
    // The manifest changes first, so wait for the packets that belong to it.
    if (!map || !folder || packets === seen.current.packets) return
    seen.current.packets = packets
    if (!packets?.total || subject === seen.current.subject) return
    seen.current.subject = subject
    zoomTo(map, packets)
  }, [map, folder, packets, subject])

  const recording = useTopics(({ capture }) => Boolean(capture))
  const wasRecording = useRef(false)
  useEffect(() => {
    if (map && wasRecording.current && !recording) zoomToProject(map)
    wasRecording.current = recording
  }, [map, recording])
}
