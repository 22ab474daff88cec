import { selectPoints } from '../../../common/geo/Points'
import type { Cells } from '../../../common/results/Cells'
import type { VariogramModel } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { CITY_SPAN_M } from '../cells/chooseCellM'
import { spanM } from '../cells/extent'
import { withoutStrays } from '../cells/strays'
import { distancesToNeighbour } from '../geostat/kriging/distancesToNeighbour'
import type { ModelBase } from '../estimators/StationModel'

/** The distance, in ranges, at which the correlation has fallen to a half. */
const HALF_CORRELATION: Partial<Record<VariogramModel, number>> = {
  exponential: 0.69,
  gaussian: 0.83,
  spherical: 0.35,
}
const MIN_CELLS = 3
const MAX_SHARE_OF_SURVEY = 0.06
/** Any less, and a drive through a city prints as threads. */
const MIN_SHARE_OF_CITY = 0.025
const SPACING_SAMPLE = 2000

/** How far from a cell the estimate still owes much to it. Maps fade out between this and twice this. */
export function reachOf({ cells, summary: { method, variogram } }: ModelBase): number {
  const ranges = variogram.sill > 0 ? HALF_CORRELATION[variogram.model] : undefined
  const correlatedM = ranges === undefined ? Infinity : ranges * variogram.range
  const extentM = method === 'auto' ? spanM(withoutStrays(cells)) : 0
  const legibleM = extentM > CITY_SPAN_M ? MIN_SHARE_OF_CITY * extentM : 0
  const leastM = Math.max(MIN_CELLS * cells.sizeM, typicalSpacingM(cells), legibleM)
  return Math.max(leastM, Math.min(correlatedM, MAX_SHARE_OF_SURVEY * spanM(cells)))
}

/** A survey of scattered stops would otherwise be drawn as separate dots. */
function typicalSpacingM(cells: Cells): number {
  const every = Math.ceil(cells.rssi.length / SPACING_SAMPLE)
  const some = selectPoints(
    cells,
    rowsWhere(cells.rssi.length, (cell) => cell % every === 0),
  )
  const spacings = distancesToNeighbour(cells, some).sort()
  return spacings.length > 1 ? spacings[(spacings.length - 1) >> 1]! : 0
}
