import type { Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useRef } from 'react'
import type { Positions } from '../../common/data/Packets'
import { longitudeNear } from '../../common/geo/LocalFrame'
import { rangeOf } from '../../common/data/rangeOf'
import { useManifest } from '../bridge/useManifest'
import { readTopic, useTopic } from '../bridge/workbench'
import { useMap } from './mapStore'

export const TILT_DEGREES = 52

export function zoomTo(map: MapLibreMap, { lat, lon }: Positions): void {
  if (lat.length === 0) return
  const [south, north] = rangeOf(lat)
  const [west, east] = rangeOf(lon.map((each) => longitudeNear(each, lon[0]!)))
  map.resize()
  const { clientWidth, clientHeight } = map.getCanvas()
  const padding = 0.1 * Math.min(clientWidth, clientHeight)
  map.fitBounds([west, south, east, north], {
    padding,
    maxZoom: 17.5,
    animate: false,
    bearing: map.getBearing(),
  })
}

export function zoomToSurvey(map: MapLibreMap): void {
  const packets = readTopic('packets')
  const station = readTopic('study')?.station
  if (packets?.total) zoomTo(map, packets)
  else if (station) zoomTo(map, { lat: Float64Array.of(station.lat), lon: Float64Array.of(station.lon) })
}

/** Brings the packets into view when a project opens or gains a file, and otherwise leaves the camera alone. */
export function useZoomToNewSurveys(): void {
  const map = useMap()
  const packets = useTopic('packets')
  const folder = useTopic('project')?.folder
  const imported = useManifest('surveys')?.filter(({ kind }) => kind === 'imported')
  const subject = `${folder} ${imported?.map(({ id }) => id).join()}`
  const seen = useRef<{ subject?: string; packets?: unknown }>({})

  useEffect(() => {
    // The manifest changes first, so wait for the packets that belong to it.
    if (!map || packets === seen.current.packets) return
    seen.current.packets = packets
    if (!packets?.total || subject === seen.current.subject) return
    seen.current.subject = subject
    zoomTo(map, packets)
  }, [map, packets, subject])
}
