import { factorDiagonal, padTriangle } from './cholesky'
import { startInverseColumns } from './inverse'
import { clearRows, floatsFrom, getFloat, getInt, LANES, padded, rowOf, setFloat } from './memory'
import { addLaneDots } from './product'
import { blockOf, forwardStep, trianglePanel } from './triangular'
import { fillSemivariances, Variogram } from './variogram'
import { solveVectors } from './vectors'

/** Points in blocks, one after another. Two of a block have the covariance `1 − γ`, and each has `noise` besides. */
@unmanaged
export class Blocks {
  /** Where each block begins, and then where the last ends. */
  starts: usize = 0
  variogram: Variogram = changetype<Variogram>(0)
  east: usize = 0
  north: usize = 0
  noise: usize = 0
}

/**
 * Multiplies one block's `values` by the inverse of its covariance, and writes that inverse's diagonal, which is NaN
 * if there is none. The scratch holds a row, a panel and a triangle.
 */
export function invertBlock(item: i32, scratch: usize, blocks: Blocks, values: usize, diagonal: usize): void {
  const start = getInt(blocks.starts, item)
  const size = getInt(blocks.starts, item + 1) - start
  const length = padded(size)
  const east = floatsFrom(blocks.east, start)
  const north = floatsFrom(blocks.north, start)
  const columns = rowOf(scratch, 1)
  const factor = rowOf(columns, length)
  for (let first = 0; first < size; first += LANES) {
    const panel = trianglePanel(factor, first / LANES)
    const end = min(first + LANES, size)
    fillSemivariances(
      panel,
      blocks.variogram,
      east,
      north,
      end,
      floatsFrom(east, first),
      floatsFrom(north, first),
    )
    for (let at = panel; at < rowOf(panel, end); at += 16)
      v128.store(at, f64x2.sub(f64x2.splat(1), v128.load(at)))
    for (let row = first; row < end; row++)
      setFloat(rowOf(panel, row), row - first, 1 + getFloat(blocks.noise, start + row))
    clearRows(panel, end, first + LANES)
    padTriangle(panel, first / LANES, size)
  }
  if (!factorDiagonal(factor, 0, length / LANES)) return setFloat(diagonal, start, NaN)
  solveVectors(0, columns, factor, size, floatsFrom(values, start), 1, true)
  for (let own = 0; own < length / LANES; own++) {
    startInverseColumns(columns, own, length)
    for (let index = own; index < length / LANES; index++) forwardStep(factor, index, columns, own)
    clearRows(scratch, 0, 1)
    addLaneDots(scratch, blockOf(columns, own), blockOf(columns, own), length - own * LANES, 1)
    for (let row = own * LANES; row < min(size, (own + 1) * LANES); row++)
      setFloat(diagonal, start + row, getFloat(scratch, row & 3))
  }
}
