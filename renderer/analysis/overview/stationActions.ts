import { Marker } from 'maplibre-gl'
import { useEffect, useEffectEvent, useRef } from 'react'
import { create } from 'zustand'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Translator } from '../../../common/messages/translate'
import { freeName } from '../../../common/regions/editRegions'
import type { StationEntry } from '../../../common/stored/stations'
import type { StationOverview } from '../../../common/survey/StationOverview'
import { useT } from '../../appearance'
import { call, readTopic } from '../../bridge/workbench'
import { useMap, useMapTool } from '../../map/mapStore'
import { attempt } from '../../ui/toastStore'

/** What the next click on the map does: place the chosen station, or add a planned one. */
export const usePicking = create<{ picking: 'chosen' | 'planned' | null }>(() => ({ picking: null }))

const stopPicking = () => usePicking.setState({ picking: null })

export function changeStation(name: string, patch: Partial<StationEntry>): Promise<void> {
  return call('project.editStation', { name, patch })
}

export function chooseStation(name: string): Promise<void> {
  return call('project.setView', { station: name })
}

/** Null goes back to the position in the survey, or else to an estimate. */
export async function placeStation(name: string, position: LatLon | null): Promise<void> {
  // The project's own position would otherwise still stand for a lone station.
  if (!position && readTopic('study')?.stations.filter(({ planned }) => !planned).length === 1)
    await call('project.setStation', null)
  await changeStation(name, { position, estimate: false })
}

/** Adds a planned station, and gives its name. */
export async function planStation(
  t: Translator,
  { lat, lon }: LatLon,
  { name: wanted, ...fields }: Partial<Pick<StationEntry, 'name' | 'label' | 'antenna'>> = {},
): Promise<string> {
  const taken = [...(readTopic('project')?.manifest.stations ?? []), ...(readTopic('study')?.stations ?? [])]
  const name = freeName(wanted || t('station.plannedName'), taken)
  await changeStation(name, { position: { lat, lon }, ...fields })
  return name
}

export function useStationPicking(chosen: string): void {
  const t = useT()
  const { picking } = usePicking()
  useEffect(() => stopPicking, [])
  async function onClick(place: LatLon): Promise<void> {
    stopPicking()
    if (picking === 'chosen') return placeStation(chosen, place)
    await chooseStation(await planStation(t, place))
  }
  useMapTool(
    picking && {
      hint: t(picking === 'chosen' ? 'map.pickStationHint' : 'station.planHint'),
      onCancel: stopPicking,
      onClick,
    },
  )
}

/**
 * Lets the user drag a station that is planned or estimated. A planned one moves while it is dragged, as fast as
 * the project can be saved.
 */
export function StationHandle({ station }: { station: StationOverview }) {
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
