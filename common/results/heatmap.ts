import { gridOver, type Grid } from '../geo/Grid'
import type { LatLon } from '../geo/LatLon'
import { boundsOfPoints } from '../geo/Points'
import { longerSide, widen } from '../geo/polygons'
import { clamp } from '../maths/statistics'
import type { Cells } from './Cells'

/** The local mean of the measured cells. It is no estimate: beyond the radius of every cell it is NaN. */
export interface Heatmap {
  grid: Grid
  rssi: Float32Array
  /** From 0 at the edge of the cells' influence to 1 well inside it. */
  opacity: Float32Array
}

const MAX_SIDE = 1024
/** Bounds the work, in pixel updates, so that the radius slider stays live on a city-wide survey. */
const WORK_BUDGET = 8e6

/** Weights each cell by `(1 − (d/radius)²)²`. Averaging, unlike summing, keeps the result in dBm. */
export function heatmap(cells: Cells, origin: LatLon, radiusM: number): Heatmap {
  const bounds = boundsOfPoints(cells)
  const pixelsPerRadius = clamp(Math.sqrt(WORK_BUDGET / cells.rssi.length) / 2, 2, 16)
  const stepM = Math.max(radiusM / pixelsPerRadius, (longerSide(bounds) + 2 * radiusM) / MAX_SIDE)
  // A radius under one pixel could miss every pixel centre, and the cell would vanish.
  const reach = Math.max(radiusM / stepM, 1)
  const grid = gridOver(widen(bounds, reach * stepM), origin, stepM)
  const { columns, rows } = grid

  const sums = new Float64Array(columns * rows)
  const weights = new Float64Array(columns * rows)
  cells.rssi.forEach((rssi, cell) => {
    const x = (cells.east[cell]! - grid.westM) / stepM - 0.5
    const y = (grid.northM - cells.north[cell]!) / stepM - 0.5
    for (let row = Math.max(0, Math.ceil(y - reach)); row <= y + reach; row++) {
      for (let column = Math.max(0, Math.ceil(x - reach)); column <= x + reach; column++) {
        const inside = 1 - ((column - x) ** 2 + (row - y) ** 2) / (reach * reach)
        if (inside <= 0) continue
        sums[row * columns + column]! += inside * inside * rssi
        weights[row * columns + column]! += inside * inside
      }
    }
  })
  return {
    grid,
    rssi: new Float32Array(sums.map((sum, pixel) => sum / weights[pixel]!)),
    opacity: new Float32Array(weights.map((weight) => Math.min(1, 1.6 * Math.sqrt(weight)))),
  }
}
