import { Marker } from 'maplibre-gl'
import { useEffect, useEffectEvent, useRef } from 'react'
import type { StationOverview } from '../../common/survey/StationOverview'
import { useT } from '../appearance'
import { useTopics } from '../bridge/workbench'
import { useMap } from '../map/mapStore'
import { attempt } from '../ui/toastStore'
import { chooseStation, placeStation } from './stationActions'

export function StationHandles() {
  const stations = useTopics(({ study }) => study?.stations) ?? []
  return stations
    .filter(({ planned, estimated }) => planned || estimated)
    .map((station) => <StationHandle key={station.name} station={station} />)
}

/**
 * Lets the user drag a station that is planned or estimated. A planned one moves while it is dragged, as fast as
 * the project can be saved.
 */
function StationHandle({ station }: { station: StationOverview }) {
  const t = useT()
  const map = useMap()
  const { name, planned, position } = station
  const marker = useRef<{ own: Marker; dragging: boolean }>(null)
  const title = t('station.drag', { name: name || t('map.station') })
  const start = useEffectEvent(() => position!)

  useEffect(() => {
    if (!map) return undefined
    const element = Object.assign(document.createElement('div'), { className: 'station-handle', title })
    const own = new Marker({ element, draggable: true }).setLngLat(start()).addTo(map)
    // The position field is the keyboard's way to the same end.
    element.setAttribute('aria-hidden', 'true')
    element.removeAttribute('tabindex')
    const state = (marker.current = { own, dragging: false as boolean })
    let saving = false
    async function save(): Promise<void> {
      const { lat, lng } = own.getLngLat().wrap()
      saving = true
      await placeStation(name, { lat, lon: lng }).finally(() => (saving = false))
    }
    own.on('dragstart', () => attempt(() => chooseStation(name)))
    own.on('drag', () => {
      state.dragging = true
      if (planned && !saving) attempt(save)
    })
    own.on('dragend', () => {
      state.dragging = false
      attempt(save)
    })
    return () => void own.remove()
  }, [map, name, planned, title])

  useEffect(() => {
    if (position && !marker.current?.dragging) marker.current?.own.setLngLat(position)
  }, [position])
  return null
}
