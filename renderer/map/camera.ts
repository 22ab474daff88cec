import type { Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useRef } from 'react'
import type { Positions } from '../../common/geo/LatLon'
import { longitudeNear } from '../../common/geo/LocalFrame'
import { rangeOf } from '../../common/maths/statistics'
import { readTopic, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { useMap } from './mapStore'

export const TILT_DEGREES = 52

/** What each map was last zoomed to, and the view that this gave. */
const framed = new WeakMap<MapLibreMap, { places: Positions; view: string }>()
const viewOf = (map: MapLibreMap) =>
  [...map.getCenter().toArray(), map.getZoom()].map((value) => value.toFixed(6)).join()

export function zoomTo(map: MapLibreMap, places: Positions): void {
  const { lat, lon } = places
  if (lat.length === 0) return
  const [south, north] = rangeOf(lat)
  const [west, east] = rangeOf(lon.map((each) => longitudeNear(each, lon[0]!)))
  framed.delete(map)
  map.resize()
  const { clientWidth, clientHeight } = map.getCanvas()
  const padding = 0.1 * Math.min(clientWidth, clientHeight)
  map.fitBounds([west, south, east, north], {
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

export function zoomToSurvey(map: MapLibreMap): void {
  const packets = readTopic('packets')
  const station = readTopic('study')?.station
  if (packets?.total) zoomTo(map, packets)
  else if (station) zoomTo(map, { lat: Float64Array.of(station.lat), lon: Float64Array.of(station.lon) })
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
    if (map && wasRecording.current && !recording) zoomToSurvey(map)
    wasRecording.current = recording
  }, [map, recording])
}
