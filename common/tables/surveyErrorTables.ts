import { notice, type Notice } from '../messages/Notice'
import { methodName, paragraphOf } from '../results/methods'
import { NEAR_WALL_M, type NearBuildings, type SurveyCurve } from '../results/SurveyErrors'
import type { ErrorSummary } from '../results/Validation'
import { CELLS, SCORES } from './experimentTable'
import type { Table } from './Table'
import { DIFFERENCE, differenceCells, intervalCells, RMSE_INTERVAL } from './validationTables'

export function surveyCurveTable(curves: SurveyCurve[]): Table {
  return {
    name: 'survey-learning-curve',
    title: notice('surveyCurve.title'),
    columns: [
      { id: 'method', title: notice('validation.column.method') },
      CELLS,
      SCORES.rmse,
      ...RMSE_INTERVAL,
    ],
    rows: curves.flatMap(({ method, outsideRange, points }) =>
      points.map(({ cells, rmse, rmseInterval }) => [
        methodName(method, outsideRange),
        cells,
        rmse,
        ...intervalCells(rmseInterval),
      ]),
    ),
    note: notice('validation.intervalNote'),
  }
}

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
    columns: [
      PLACE,
      { id: 'from_m', title: notice('buildings.column.from'), decimals: 0 },
      { id: 'to_m', title: notice('buildings.column.to'), decimals: 0 },
      CELLS,
      SCORES.rmse,
      ...RMSE_INTERVAL,
      SCORES.bias,
    ],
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
