import { useEffect } from 'react'
import { create } from 'zustand'
import type { LatLon } from '../../common/geo/LatLon'
import type { Translator } from '../../common/messages/translate'
import { freeName } from '../../common/regions/editRegions'
import type { StationEntry } from '../../common/stored/stations'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call, readTopic } from '../bridge/workbench'
import { useMapTool } from '../map/mapStore'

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

export async function importStations(): Promise<void> {
  for (const file of await chooseFiles()) await call('project.importStations', file)
}
