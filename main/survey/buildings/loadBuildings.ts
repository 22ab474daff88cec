import { basename } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { rangeOf } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Building, PlanningSettings } from '../../../common/stored/planning'
import type { Survey } from '../../../common/survey/Survey'
import { readBytes } from '../../runtime/files'
import { readBuildings } from './readBuildings'

/** About 500 m of latitude. No path from the station to a packet leaves the box that this widens. */
const MARGIN_DEGREES = 0.0045

type Link = Pick<Survey, 'packets' | 'station'>
/** A survey, or a study, all of whose stations count. */
type SurveyExtent = Link & { stations?: Link[] }

function nearTest(extent: SurveyExtent): (building: Building) => boolean {
  const links = extent.stations ?? [extent]
  const reference = links.find(({ packets }) => packets.lon.length > 0)?.packets.lon[0]
  if (reference === undefined) return () => true
  const [south, north] = rangeOf(
    links
      .flatMap(({ packets, station }) => [...rangeOf(packets.lat), station?.lat ?? NaN])
      .filter(Number.isFinite),
  )
  const [west, east] = rangeOf(
    links
      .flatMap(({ packets, station }) => [
        ...rangeOf(packets.lon.map((lon) => longitudeNear(lon, reference))),
        longitudeNear(station?.lon ?? NaN, reference),
      ])
      .filter(Number.isFinite),
  )
  const sideways = MARGIN_DEGREES / Math.cos((north * Math.PI) / 180)
  const within = (value: number, low: number, high: number, margin: number) =>
    value >= low - margin && value <= high + margin
  return ({ polygons }) =>
    polygons
      .flat(2)
      .some(
        ([lon, lat]) =>
          within(lat, south, north, MARGIN_DEGREES) &&
          within(longitudeNear(lon, reference), west, east, sideways),
      )
}

/** The buildings of a file that lie around a survey, and the number of those that do not. */
export function buildingsAround(file: NamedFile, extent: SurveyExtent) {
  const read = readBuildings(file)
  const buildings = read.buildings.filter(nearTest(extent))
  if (buildings.length === 0) throw userError('buildings.far', { name: file.name })
  return { ...read, buildings, far: read.buildings.length - buildings.length }
}

export async function loadBuildings(path: string, extent: SurveyExtent) {
  return buildingsAround({ name: basename(path), bytes: await readBytes(path) }, extent)
}

/** The manifest holds them, and is saved and sent to the window whole at every change. */
const MAX_BUILDINGS = 5000

/** Adds to a project the buildings that it lacks, and says what came of them all. */
export function addBuildings(
  planning: PlanningSettings,
  { buildings, buildingCredits, far }: ReturnType<typeof buildingsAround>,
): Notice {
  const known = new Set(planning.buildings.map(({ id }) => id))
  const fresh = buildings.filter(({ id }) => !known.has(id))
  const count = planning.buildings.length + fresh.length
  if (count > MAX_BUILDINGS) throw userError('buildings.tooMany', { count, limit: MAX_BUILDINGS })
  planning.buildings.push(...fresh)
  planning.buildingCredits = [...new Set([...planning.buildingCredits, ...buildingCredits])]
  return notice('buildings.added', { added: fresh.length, known: buildings.length - fresh.length, far })
}
