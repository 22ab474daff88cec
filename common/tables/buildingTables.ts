import {
  BUILDING_REGIONS,
  type BuildingRegion,
  type BuildingResult,
  type BuildingResults,
} from '../results/BuildingResults'
import { notice, type Notice } from '../messages/Notice'
import { methodName, paragraphOf } from '../results/methods'
import { NEAR_WALL_M, type NearBuildings, type NearPlace } from '../results/SurveyErrors'
import { CELLS, REASON, REGION, regionDifferenceTables, SCORES } from './experimentTable'
import { numberColumn, tableOf, textColumn, type FieldColumn, type Table, type TableCell } from './Table'
import { DIFFERENCE, RMSE_INTERVAL, type Scored } from './validationTables'

const regionName = (region: BuildingRegion) => notice(`buildings.region.${region}`)

/** An unnamed building goes by its place in the results, which is also its label on the map. */
function buildingName({ name }: BuildingResult, index: number): TableCell {
  return name === '' ? notice('buildings.unnamed', { number: index + 1 }) : name
}

const BUILDING = textColumn('building', 'buildings.column.building', buildingName)

/** A row for each building, with the RMSE from each of its regions. Only a printed map has `numbers`. */
export function buildingsTable({ buildings, skipped }: BuildingResults, numbers = true): Table {
  return {
    name: 'buildings',
    title: notice('buildings.experiment'),
    ...tableOf(buildings, [
      BUILDING,
      numberColumn('hidden_cells', 'buildings.column.hidden', 0, ({ hidden }) => hidden.rssi.length),
      ...BUILDING_REGIONS.map((name) => {
        const title = notice('buildings.column.rmse', { region: regionName(name) })
        return numberColumn(
          `${name}_rmse_db`,
          title,
          2,
          (row: BuildingResult) => (row.regions[name] as Scored).rmse,
        )
      }),
      ...(numbers
        ? [numberColumn('number', 'buildings.column.number', 0, (_: unknown, index) => index + 1)]
        : []),
    ]),
    note: notice('buildings.tableNote', { skipped }),
  }
}

/** A row for each region of each building, with every score or the reason for having none. */
export function buildingRegionsTable({ buildings }: BuildingResults): Table {
  const rows = buildings.flatMap((each, index) =>
    BUILDING_REGIONS.map((name) => ({
      ...each.regions[name],
      building: buildingName(each, index),
      region: regionName(name),
    })),
  )
  const { rmse, rmspe, bias } = SCORES
  const building = { ...BUILDING, of: (row: { building: TableCell }) => row.building }
  return {
    name: 'building-regions',
    title: notice('buildings.regionsTitle'),
    ...tableOf(rows, [building, REGION, CELLS, rmse, rmspe, bias, REASON, ...RMSE_INTERVAL]),
  }
}

/** A band of distance from the wall, and the error within it. */
const WALL_BAND: FieldColumn<Scored & { fromM: number; toM: number | null }>[] = [
  numberColumn('from_m', 'buildings.column.from', 0, ({ fromM }) => fromM),
  numberColumn('to_m', 'buildings.column.to', 0, ({ toM }) => toM),
  CELLS,
  SCORES.rmse,
]

export function wallTable({ byWall }: BuildingResults): Table {
  const rows = byWall.map((band) => ({ ...band, region: regionName(band.region) }))
  return {
    name: 'error-by-wall-distance',
    title: notice('buildings.byWall'),
    ...tableOf(rows, [REGION, ...WALL_BAND, SCORES.bias, ...RMSE_INTERVAL]),
    note: notice('validation.intervalNote'),
  }
}

export const buildingDifferenceTables = ({ differences }: BuildingResults) =>
  regionDifferenceTables(differences, 'building-differences', regionName)

const PLACE = textColumn('place', 'nearBuildings.place', ({ place }: { place: NearPlace | 'open' }) =>
  notice(`nearBuildings.${place}`),
)

export function describePlaces({ method, inside }: NearBuildings): Notice {
  return paragraphOf([
    notice('nearBuildings.note', { method: methodName(method), metres: NEAR_WALL_M }),
    ...(inside > 0 ? [notice('nearBuildings.inside', { cells: inside })] : []),
  ])
}

/** Each band of each place, then the place as a whole. */
export function nearBuildingsTable(result: NearBuildings): Table {
  const { bands, places, open } = result
  const near = places.flatMap((whole) => [
    ...bands.filter(({ place }) => place === whole.place),
    { ...whole, fromM: 0, toM: NEAR_WALL_M },
  ])
  const beyond = open ? [{ ...open, place: 'open' as const, fromM: NEAR_WALL_M, toM: null }] : []
  return {
    name: 'near-buildings',
    title: notice('nearBuildings.title'),
    ...tableOf([...near, ...beyond], [PLACE, ...WALL_BAND, ...RMSE_INTERVAL, SCORES.bias]),
    note: paragraphOf([describePlaces(result), notice('validation.intervalNote')]),
  }
}

/** There is none without both open ground and another place. */
export function versusOpenTables({ places, open }: NearBuildings): Table[] {
  if (!open || places.length === 0) return []
  const rows = places.map(({ place, rmse, versusOpen }) => ({
    place,
    difference: rmse - open.rmse,
    interval: versusOpen,
  }))
  const [title, note] = [notice('nearBuildings.versusOpen'), notice('validation.intervalNote')]
  return [{ name: 'near-buildings-differences', title, ...tableOf(rows, [PLACE, ...DIFFERENCE]), note }]
}
