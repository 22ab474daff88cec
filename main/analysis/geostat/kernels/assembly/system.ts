// Ordinary kriging as the simple kriging of increments from point 0, the anchor. Their covariance,
// γ(i,0) + γ(j,0) − γ(i,j), is positive definite for every model, even those with no covariance of their own.
// Row `i` of the system belongs to point `i + 1`.
import { padTriangle } from './cholesky'
import { clearRows, floatsFrom, getFloat, LANES, padded, rowOf, setFloat } from './memory'
import { trianglePanel } from './triangular'
import { fillSemivariances, fillSemivariancesFrom, Variogram } from './variogram'

/** Each field but `count` is an address. */
@unmanaged
export class System {
  count: i32 = 0
  variogram: Variogram = changetype<Variogram>(0)
  east: usize = 0
  north: usize = 0
  /** The variance of each point's own error, beyond the nugget. */
  noise: usize = 0
  /** γ from each point to the anchor, plus the anchor's noise. */
  offsets: usize = 0
  factor: usize = 0
}

/** A variance this small beside the increment's own is rounding: the target is on a point. */
export const ROUNDING: f64 = 1e-13

export function fillOffsets(system: System): void {
  const east = system.east
  const north = system.north
  fillSemivariancesFrom(
    system.offsets,
    system.variogram,
    east,
    north,
    system.count,
    load<f64>(east),
    load<f64>(north),
  )
  for (let i = 1; i < system.count; i++)
    setFloat(system.offsets, i, getFloat(system.offsets, i) + getFloat(system.noise, 0))
}

/** Fills `rows` rows of a panel with covariances to four targets, and the row `toAnchor` with γ to the anchor. */
export function fillCovariances(
  panel: usize,
  toAnchor: usize,
  system: System,
  rows: i32,
  east: usize,
  north: usize,
): void {
  fillSemivariances(toAnchor, system.variogram, system.east, system.north, 1, east, north)
  fillSemivariances(panel, system.variogram, system.east + 8, system.north + 8, rows, east, north)
  const low = v128.load(toAnchor)
  const high = v128.load(toAnchor, 16)
  const offsets = system.offsets + 8
  for (let i = 0; i < rows; i++) {
    const row = rowOf(panel, i)
    const offset = v128.load64_splat(floatsFrom(offsets, i))
    v128.store(row, f64x2.add(offset, f64x2.sub(low, v128.load(row))))
    v128.store(row, f64x2.add(offset, f64x2.sub(high, v128.load(row, 16))), 16)
  }
  clearRows(panel, rows, padded(rows))
}

/** Fills one panel of the system's matrix, where its factor will be. The scratch is one row. */
export function fillMatrix(item: i32, scratch: usize, system: System): void {
  const panel = trianglePanel(system.factor, item)
  const first = item * LANES
  const end = min(first + LANES, system.count - 1)
  fillCovariances(
    panel,
    scratch,
    system,
    end,
    floatsFrom(system.east, first + 1),
    floatsFrom(system.north, first + 1),
  )
  for (let row = first; row < end; row++) {
    const values = rowOf(panel, row)
    setFloat(values, row - first, getFloat(values, row - first) + getFloat(system.noise, row + 1))
  }
  padTriangle(panel, item, system.count - 1)
}

/** The kriging standard deviation, from γ to the anchor and the variance that the other points explain. */
export function deviation(system: System, toAnchor: f64, explained: f64): f64 {
  const prior = 2 * toAnchor + getFloat(system.noise, 0)
  return prior - explained > ROUNDING * prior ? Math.sqrt(prior - explained) : 0
}
