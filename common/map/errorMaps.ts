import type { ColourScale } from '../colour/ColourScale'
import { divergingScale } from '../colour/scales'
import type { LatLon } from '../geo/LatLon'
import { labelPoint, type Polygon } from '../geo/polygons'
import { rangeOf } from '../maths/statistics'
import { notice } from '../messages/Notice'
import { hiddenCells, type BuildingResults } from '../results/BuildingResults'
import type { Cells } from '../results/Cells'
import { scoredRegions, type ExperimentResult, type ScoredRegion } from '../results/ExperimentResult'
import { methodName } from '../results/methods'
import { scoredMethods, type ScoredMethod, type Validation } from '../results/Validation'
import { decibelReadout, levelReadout, type CellsMark, type MapDescription } from './MapDescription'

type Measured = Omit<Cells, 'packets'>

function errorsOf({ rssi }: Measured, estimates: Float64Array): Float64Array {
  return estimates.map((estimate, cell) => estimate - rssi[cell]!)
}

/** The estimate less the measured value in each cell. White is no error, and the ends are `limitDb` either way. */
function errorMap(origin: LatLon, cells: Measured, estimates: Float64Array, limitDb?: number) {
  const values = errorsOf(cells, estimates)
  const readouts = [
    levelReadout(notice('map.readout.measured'), cells.rssi),
    levelReadout(notice('map.readout.estimate'), estimates),
    decibelReadout(notice('experiments.error'), values),
  ]
  const scale: ColourScale = limitDb
    ? { ramp: 'diverging', low: -limitDb, high: limitDb }
    : divergingScale(values)
  const squares: CellsMark = { kind: 'cells', at: cells, sizeM: cells.sizeM, values, readouts }
  return { origin, marks: [squares] as [CellsMark], legend: { title: notice('figure.errorBar'), scale } }
}

/** A `shared` range holds the errors of every region. */
export function regionErrorMap(result: ExperimentResult, row: ScoredRegion, range: 'own' | 'shared') {
  const { cells } = result.evaluation
  const errors = (range === 'own' ? [row] : scoredRegions(result)).map((each) =>
    errorsOf(cells, each.estimates),
  )
  const limitDb = Math.ceil(Math.max(1, ...errors.flatMap((each) => rangeOf(each).map(Math.abs))))
  return {
    ...errorMap(result.origin, cells, row.estimates, limitDb),
    title: notice(range === 'own' ? 'figure.error' : 'figure.sharedError', { region: row.region }),
    caption: notice(range === 'own' ? 'figure.errorCaption' : 'figure.sharedErrorCaption'),
  } satisfies MapDescription
}

/** The range is the same for every method, and holds about 95% of the best one's errors. */
export function validationErrorMap(
  validation: Validation,
  { method, estimates }: ScoredMethod,
): MapDescription {
  const limitDb = Math.max(1, Math.ceil(2 * Math.min(...scoredMethods(validation).map(({ rmse }) => rmse))))
  return {
    ...errorMap(validation.origin, validation.cells, estimates, limitDb),
    title: notice('validation.errorMap', { method: methodName(method) }),
    caption: notice('validation.errorMapCaption'),
  }
}

/** `outlineOf` gives a building's polygons by its id, in the frame of the results. */
export function buildingErrorMap(
  results: BuildingResults,
  outlineOf: (id: string) => Polygon[],
): MapDescription {
  const { cells, estimates } = hiddenCells(results)
  const map = errorMap(results.origin, cells, estimates)
  const labels = results.buildings.map(({ id }, index) => ({
    text: String(index + 1),
    at: labelPoint(outlineOf(id)),
  }))
  return {
    ...map,
    title: notice('buildings.errors'),
    caption: notice('buildings.errorsCaption'),
    marks: [...map.marks, { kind: 'labels', labels }],
  }
}
