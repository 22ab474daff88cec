import { roundTo } from '../../../../common/maths/statistics'
import type { Building, Site } from '../../../../common/stored/planning'
import { BUILDINGS, outline, toLatLon, type CampusPoint } from '../../../devices/simulation/campus'

const SITES: [name: string, at: CampusPoint][] = [
  ['Sports ground', [190, -105]],
  ['Library lawn', [200, 180]],
  ['Hospital yard', [410, 305]],
]

const idOf = (name: string) => `simulated-${name.toLowerCase().replaceAll(' ', '-')}`

export function exampleBuildings(): Building[] {
  return BUILDINGS.map((building) => {
    const { name, heightM } = building
    return { id: idOf(name), name, heightM, polygons: [[outline(building)]] }
  })
}

/** One in the open, and one behind each of the two tallest buildings. */
export function exampleSites(): Site[] {
  return SITES.map(([name, at]) => {
    const { lat, lon } = toLatLon(at)
    return { id: idOf(name), name, lat: roundTo(lat, 7), lon: roundTo(lon, 7) }
  })
}
