import { withEngine, type Engine } from '../kernels/Engine'
import { LANES } from '../kernels/Kernels'
import { factorInPlace, invertInto, panelCount, solveWith, triangleLength, type Triangle } from './triangle'

/**
 * `A = L·Lᵀ` for a symmetric positive definite matrix. Wherever a method takes `vectors`, they are any
 * number of vectors of `size` values, one after another, and its result is a new array laid out alike.
 */
export class Cholesky {
  private constructor(
    readonly size: number,
    private readonly factor: Float64Array,
  ) {}

  /** Reads `matrix[row * size + column]` for `column <= row` only. Null unless it is positive definite. */
  static of(matrix: Float64Array, size: number): Cholesky | null {
    if (matrix.length < size * size) throw new RangeError(`${matrix.length} values are not ${size} rows`)
    return withEngine((engine) => {
      const { arena } = engine
      const address = arena.reserveFloats(triangleLength(size))
      const rows = arena.put(matrix.subarray(0, size * size))
      engine.run('packRows', { items: panelCount(size), flops: size * size }, address, rows, size)
      if (!factorInPlace(engine, { address, size })) return null
      return new Cholesky(size, arena.read(address, triangleLength(size)))
    })
  }

  /** `ln det A`. */
  logDeterminant(): number {
    let sum = 0
    for (let row = 0; row < this.size; row++) {
      const lane = row % LANES
      sum += Math.log(this.factor[triangleLength(row - lane) + row * LANES + lane]!)
    }
    // The factor holds the reciprocals of its diagonal.
    return -2 * sum
  }

  /** `L⁻¹·v` for each vector. The squared length of a result is `vᵀ·A⁻¹·v`. */
  solveLower(vectors: Float64Array): Float64Array {
    return this.loaded((engine, triangle) => solveWith(engine, triangle, vectors, false))
  }

  /** `A⁻¹·v` for each vector. */
  solve(vectors: Float64Array): Float64Array {
    return this.loaded((engine, triangle) => solveWith(engine, triangle, vectors, true))
  }

  /** `A⁻¹` in full, row by row. */
  inverse(): Float64Array {
    const { size } = this
    return this.loaded((engine, triangle) => {
      const inverse = engine.arena.reserveFloats(size * size)
      invertInto(engine, triangle, inverse, size)
      return engine.arena.read(inverse, size * size)
    })
  }

  private loaded<Result>(work: (engine: Engine, triangle: Triangle) => Result): Result {
    return withEngine((engine) => work(engine, { address: engine.arena.put(this.factor), size: this.size }))
  }
}
