import { BUILDING_REGIONS, type BuildingResult, type BuildingResults } from '../results/BuildingResults'
import { notice, type Notice } from '../messages/Notice'
import { methodName, paragraphOf } from '../results/methods'
import { NEAR_WALL_M, type NearBuildings } from '../results/SurveyErrors'
import type { ErrorSummary } from '../results/Validation'
import { CELLS, REASON, REGION, regionDifferenceTables, SCORES } from './experimentTable'
import type { Table, TableCell } from './Table'
import { DIFFERENCE, differenceCells, intervalCells, RMSE_INTERVAL } from './validationTables'

/** An unnamed building goes by its place in the results, which is also its label on the map. */
function buildingName({ name }: BuildingResult, index: number): TableCell {
  return name === '' ? notice('buildings.unnamed', { number: index + 1 }) : name
}

/** A row for each building, with the RMSE from each of its regions. */
export function buildingsTable({ buildings, skipped }: BuildingResults): Table {
  return {
    name: 'buildings',
    title: notice('buildings.experiment'),
    columns: [
      { id: 'building', title: notice('buildings.column.building') },
      { id: 'hidden_cells', title: notice('buildings.column.hidden'), decimals: 0 },
      ...BUILDING_REGIONS.map((region) => ({
        id: `${region}_rmse_db`,
        title: notice('buildings.column.rmse', { region: notice(`buildings.region.${region}`) }),
        decimals: 2,
      })),
      { id: 'number', title: notice('buildings.column.number'), decimals: 0 },
    ],
    rows: buildings.map((building, index) => [
      buildingName(building, index),
      building.hidden.rssi.length,
      ...BUILDING_REGIONS.map((name) => building.regions[name]).map((region) =>
        region.failure ? null : region.rmse,
      ),
      index + 1,
    ]),
    note: notice('buildings.tableNote', { skipped }),
  }
}

/** A row for each region of each building, with every score or the reason for having none. */
export function buildingRegionsTable({ buildings }: BuildingResults): Table {
  return {
    name: 'building-regions',
    title: notice('buildings.regionsTitle'),
    columns: [
      { id: 'building', title: notice('buildings.column.building') },
      REGION,
      CELLS,
      SCORES.rmse,
      SCORES.rmspe,
      SCORES.bias,
      REASON,
      ...RMSE_INTERVAL,
    ],
    rows: buildings.flatMap((building, index) =>
      BUILDING_REGIONS.map((name) => {
        const region = building.regions[name]
        const scores = region.failure ? [null, null, null] : [region.rmse, region.rmspe, region.bias]
        return [
          buildingName(building, index),
          notice(`buildings.region.${name}`),
          region.cells,
          ...scores,
          region.failure,
          ...intervalCells(region.failure ? null : region.rmseInterval),
        ]
      }),
    ),
  }
}

/** A band of distance from the wall, and the error within it. */
const WALL_BAND = [
  { id: 'from_m', title: notice('buildings.column.from'), decimals: 0 },
  { id: 'to_m', title: notice('buildings.column.to'), decimals: 0 },
  CELLS,
  SCORES.rmse,
]

export function wallTable({ byWall }: BuildingResults): Table {
  return {
    name: 'error-by-wall-distance',
    title: notice('buildings.byWall'),
    columns: [REGION, ...WALL_BAND, SCORES.bias, ...RMSE_INTERVAL],
    rows: byWall.map(({ region, fromM, toM, cells, rmse, bias, rmseInterval }) => [
      notice(`buildings.region.${region}`),
      fromM,
      toM,
      cells,
      rmse,
      bias,
      ...intervalCells(rmseInterval),
    ]),
    note: notice('validation.intervalNote'),
  }
}

export const buildingDifferenceTables = ({ differences }: BuildingResults) =>
  regionDifferenceTables(differences, 'building-differences', (region) =>
    notice(`buildings.region.${region}`),
  )

const PLACE = { id: 'place', title: notice('nearBuildings.place') }

export function describePlaces({ method, inside }: NearBuildings): Notice {
  return paragraphOf([
    notice('nearBuildings.note', { method: methodName(method), metres: NEAR_WALL_M }),
    ...(inside > 0 ? [notice('nearBuildings.inside', { cells: inside })] : []),
  ])
}

/** Each band of each place, then the place as a whole. */
export function nearBuildingsTable(result: NearBuildings): Table {
  const { bands, places, open } = result
  const figures = ({ cells, rmse, rmseInterval, bias }: ErrorSummary) => [
    cells,
    rmse,
    ...intervalCells(rmseInterval),
    bias,
  ]
  return {
    name: 'near-buildings',
    title: notice('nearBuildings.title'),
    columns: [PLACE, ...WALL_BAND, ...RMSE_INTERVAL, SCORES.bias],
    rows: [
      ...places.flatMap((whole) =>
        [...bands.filter(({ place }) => place === whole.place), { ...whole, fromM: 0, toM: NEAR_WALL_M }].map(
          (band) => [notice(`nearBuildings.${band.place}`), band.fromM, band.toM, ...figures(band)],
        ),
      ),
      ...(open ? [[notice('nearBuildings.open'), NEAR_WALL_M, null, ...figures(open)]] : []),
    ],
    note: paragraphOf([describePlaces(result), notice('validation.intervalNote')]),
  }
}

/** There is none without both open ground and another place. */
export function versusOpenTables({ places, open }: NearBuildings): Table[] {
  if (!open || places.length === 0) return []
  const rows = places.map(({ place, rmse, versusOpen }) => [
    notice(`nearBuildings.${place}`),
    ...differenceCells(rmse - open.rmse, versusOpen),
  ])
  const [title, note] = [notice('nearBuildings.versusOpen'), notice('validation.intervalNote')]
  return [{ name: 'near-buildings-differences', title, columns: [PLACE, ...DIFFERENCE], rows, note }]
}
