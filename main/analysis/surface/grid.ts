import type { Cells, Points } from '../../../common/data/Cells'
import type { Grid } from '../../../common/data/Surface'
import type { LatLon } from '../../../common/geo/LatLon'
import { rangeOf } from '../cells/extent'

export const DEFAULT_GRID_SIDE = 256
const MARGIN_SHARE = 0.08
const MARGIN_CELLS = 2

/** A grid over the cells and a margin around them, with `side` pixels along its longer side. */
export function defaultGrid(cells: Cells, station: LatLon, side = DEFAULT_GRID_SIDE): Grid {
  const [west, east] = rangeOf(cells.east)
  const [south, north] = rangeOf(cells.north)
  const spanM = Math.max(east - west, north - south)
  const marginM = Math.max(MARGIN_SHARE * spanM, MARGIN_CELLS * cells.sizeM)
  const stepM = (spanM + 2 * marginM) / side
  const pixels = (lengthM: number) => Math.min(side, Math.ceil((lengthM + 2 * marginM) / stepM))
  const [columns, rows] = [pixels(east - west), pixels(north - south)]
  const westM = (west + east - columns * stepM) / 2
  const northM = (south + north + rows * stepM) / 2
  return { station, westM, northM, stepM, columns, rows }
}

/** The centre of every pixel, row by row from the north. */
export function gridPoints({ westM, northM, stepM, columns, rows }: Grid): Points {
  const east = new Float64Array(columns * rows)
  const north = new Float64Array(columns * rows)
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      east[row * columns + column] = westM + (column + 0.5) * stepM
    north.fill(northM - (row + 0.5) * stepM, row * columns, (row + 1) * columns)
  }
  return { east, north }
}
