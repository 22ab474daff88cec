import {
  addProduct,
  clearRows,
  floatsFrom,
  getFloat,
  GROUP,
  LANES,
  padded,
  panelOf,
  rowOf,
  setFloat,
} from './memory'
import { addLaneDots } from './product'
import { deviation, fillCovariances, System } from './system'
import { solveForward } from './triangular'

/**
 * Kriges a group of the `count` targets from every point. `dual` is the system solved for the increments of
 * the values, and `increments` receives the estimates less the anchor's value. With `sd` 0 the factor is unused.
 */
export function krigeGlobally(
  item: i32,
  scratch: usize,
  system: System,
  dual: usize,
  east: usize,
  north: usize,
  count: i32,
  increments: usize,
  sd: usize,
): void {
  const rows = system.count - 1
  const length = padded(rows)
  const first = item * GROUP * LANES
  const taken = min(GROUP * LANES, count - first)
  const panelCount = padded(taken) / LANES
  const toAnchor = scratch
  const explained = rowOf(toAnchor, GROUP)
  const panels = rowOf(explained, GROUP)

  for (let index = 0; index < panelCount; index++) {
    const target = first + index * LANES
    const panel = panelOf(panels, sd ? index : 0, length)
    fillCovariances(
      panel,
      rowOf(toAnchor, index),
      system,
      rows,
      floatsFrom(east, target),
      floatsFrom(north, target),
    )
    weigh(floatsFrom(increments, target), panel, dual, rows)
  }
  if (!sd) return

  solveForward(system.factor, length, panels, panelCount)
  clearRows(explained, 0, GROUP)
  for (let index = 0; index < panelCount; index++) {
    const panel = panelOf(panels, index, length)
    addLaneDots(rowOf(explained, index), panel, panel, length, 1)
  }
  for (let i = 0; i < taken; i++)
    setFloat(sd, first + i, deviation(system, getFloat(toAnchor, i), getFloat(explained, i)))
}

/** `sums[l] = Σ weights[k]·panel[k][l]`. */
export function weigh(sums: usize, panel: usize, weights: usize, rows: i32): void {
  let low = f64x2.splat(0)
  let high = f64x2.splat(0)
  for (let i = 0; i < rows; i++) {
    const weight = v128.load64_splat(floatsFrom(weights, i))
    low = addProduct(low, weight, v128.load(rowOf(panel, i)))
    high = addProduct(high, weight, v128.load(rowOf(panel, i), 16))
  }
  v128.store(sums, low)
  v128.store(sums, high, 16)
}
