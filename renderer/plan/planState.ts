import { useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { LatLon } from '../../common/geo/LatLon'
import type { Polygon } from '../../common/geo/polygons'
import { chosenAreaOf } from '../../common/regions/regions'
import type { Site } from '../../common/stored/planning'
import { useT } from '../appearance'
import { projectState, useTopic, useTopics } from '../bridge/workbench'
import { goToPlan } from '../Screen'

/** What the user last pointed at. It belongs to one project. */
interface Pointed {
  /** The id of the site whose details are open. */
  site: string | null
  /** The far end of the path, which is from a site's best station, or else from the chosen one. */
  end: (LatLon & { site?: string }) | null
}

export const [usePointed, pointAt] = projectState<Pointed>({ site: null, end: null })

export function showPathTo({ id, lat, lon }: Site): void {
  pointAt({ site: id, end: { site: id, lat, lon } })
  goToPlan('path')
}

/** Several stations' coverage comes with their map. */
export const useCoverage = () =>
  useTopics(({ mapSettings, network, coverage }) => (mapSettings?.network ? network?.coverage : coverage))

export const useSurveyed = () => useTopics(({ study }) => study?.stations.some(({ packets }) => packets > 0))

/** A project with no survey and no station lists one all the same, which waits for a walk. */
export const usePlacedStations = () =>
  useTopics(
    useShallow(
      ({ study }) => study?.stations.filter(({ position, packets }) => position || packets > 0) ?? [],
    ),
  )

/** Gives the label of a link's station. */
export function useStationNames(): (link: { name: string }) => string {
  const t = useT()
  const stations = useTopics(({ study }) => study?.stations)
  return ({ name }) => stations?.find((each) => each.name === name)?.label || name || t('map.station')
}

export function useChosenArea(): Polygon[] | null {
  const manifest = useTopic('project')?.manifest
  return useMemo(() => (manifest ? chosenAreaOf(manifest) : null), [manifest])
}
