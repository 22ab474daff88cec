// Steps on a lower triangle in the engine's memory, laid out as assembly/triangular.ts describes.
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import type { Engine } from '../kernels/Engine'
import { BLOCK_BYTES, GROUP, LANES, padded, ROW_BYTES, type Address } from '../kernels/Kernels'

export interface Triangle {
  address: Address
  size: number
}

export const panelCount = (size: number) => padded(size) / LANES

/** How many values the first `size` rows take. */
export function triangleLength(size: number): number {
  const panels = panelCount(size)
  return (panels * (panels + 1) * LANES * LANES) / 2
}

/** Replaces a matrix by its Cholesky factor, a strip of columns at a time. False unless it is positive definite. */
export function factorInPlace(engine: Engine, { address, size }: Triangle, progress = noProgress): boolean {
  const panels = panelCount(size)
  for (let from = 0; from < panels; from += GROUP) {
    const done = from / panels
    progress(done * done * (3 - 2 * done))
    const to = Math.min(panels, from + GROUP)
    if (!engine.kernels.factorDiagonal(address, from, to)) return false
    const items = panels - to
    engine.run('factorBelow', { items, flops: 2 * items * GROUP * to * LANES ** 3 }, address, from, to)
  }
  return true
}

/** Applies `L⁻¹`, or with `fully` the whole inverse, to vectors laid end to end. */
export function solveWith(
  engine: Engine,
  { address, size }: Triangle,
  vectors: Float64Array,
  fully: boolean,
): Float64Array {
  if (size === 0) return new Float64Array(0)
  const count = vectors.length / size
  if (!Number.isInteger(count)) throw new RangeError(`${vectors.length} values are not vectors of ${size}`)
  const solved = engine.arena.put(vectors)
  const job = {
    items: Math.ceil(count / (GROUP * LANES)),
    flops: count * size * size,
    scratchBytes: GROUP * padded(size) * ROW_BYTES,
  }
  engine.run('solveVectors', job, address, size, solved, count, Number(fully))
  return engine.arena.read(solved, vectors.length)
}

/** Writes the inverse of a factored matrix in full, with its rows `stride` values apart. */
export function invertInto(
  engine: Engine,
  { address, size }: Triangle,
  inverse: Address,
  stride: number,
  progress: Progress = noProgress,
): void {
  engine.arena.scoped(() => {
    const columns = engine.arena.reserveFloats(triangleLength(size))
    const job = {
      items: Math.ceil(panelCount(size) / GROUP),
      flops: size ** 3 / 3,
      scratchBytes: BLOCK_BYTES,
    }
    engine.run('invertFactor', { ...job, progress: stepOf(progress, 0, 0.5) }, address, padded(size), columns)
    engine.run(
      'multiplyInverse',
      { ...job, progress: stepOf(progress, 0.5, 1) },
      columns,
      size,
      inverse,
      stride,
    )
  })
}
