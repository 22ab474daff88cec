/**
 * `A = L·Lᵀ` for a symmetric positive definite matrix. Wherever a method takes `vectors`, they are any
 * number of vectors of `size` values, one after another, and its result is a new array laid out alike.
 */
export class Cholesky {
  private constructor(
    readonly size: number,
    private readonly lower: Float64Array,
  ) {}

  /** Reads `matrix[row * size + column]` for `column <= row` only. Null unless it is positive definite. */
  static of(matrix: Float64Array, size: number): Cholesky | null {
    const lower = new Float64Array(size * size)
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i * size + j]!
        for (let k = 0; k < j; k++) rest -= lower[i * size + k]! * lower[j * size + k]!
        if (i === j && !(rest > 0)) return null
        lower[i * size + j] = i === j ? Math.sqrt(rest) : rest / lower[j * size + j]!
      }
    }
    return new Cholesky(size, lower)
  }

  /** `ln det A`. */
  logDeterminant(): number {
    let sum = 0
    for (let i = 0; i < this.size; i++) sum += Math.log(this.lower[i * this.size + i]!)
    return 2 * sum
  }

  /** `L⁻¹·v` for each vector. The squared length of a result is `vᵀ·A⁻¹·v`. */
  solveLower(vectors: Float64Array): Float64Array {
    const { size, lower } = this
    const solved = vectors.slice()
    for (let start = 0; start < solved.length; start += size) {
      for (let i = 0; i < size; i++) {
        let rest = solved[start + i]!
        for (let k = 0; k < i; k++) rest -= lower[i * size + k]! * solved[start + k]!
        solved[start + i] = rest / lower[i * size + i]!
      }
    }
    return solved
  }

  /** `A⁻¹·v` for each vector. */
  solve(vectors: Float64Array): Float64Array {
    const { size, lower } = this
    const solved = this.solveLower(vectors)
    for (let start = 0; start < solved.length; start += size) {
      for (let i = size - 1; i >= 0; i--) {
        const value = (solved[start + i]! /= lower[i * size + i]!)
        for (let k = 0; k < i; k++) solved[start + k]! -= lower[i * size + k]! * value
      }
    }
    return solved
  }

  /** `A⁻¹` in full, row by row. */
  inverse(): Float64Array {
    const { size } = this
    return this.solve(new Float64Array(size * size).map((_, i) => (i % (size + 1) === 0 ? 1 : 0)))
  }
}
