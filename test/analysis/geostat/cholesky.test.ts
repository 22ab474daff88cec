import { CholeskyDecomposition, inverse, Matrix, solve } from 'ml-matrix'
import { expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { Cholesky } from '../../../main/analysis/geostat/linear/Cholesky'
import { largestDifference } from '../support/reference'

const flat = (matrix) => Float64Array.from(matrix.to1DArray())

test.each([1, 2, 3, 4, 5, 31, 32, 33, 70, 161])(
  'a matrix of %i rows is factored, solved and inverted as by ml-matrix',
  (size) => {
    const random = new Random(size)
    const noise = (rows) => Matrix.rand(rows, size, { random: () => random.normal() })
    const root = noise(size + 3)
    const matrix = root.transpose().mmul(root).add(Matrix.eye(size))
    const lower = new CholeskyDecomposition(matrix).lowerTriangularMatrix
    const vectors = noise(37)

    const upperUnread = flat(matrix).map((value, i) => (i % size > i / size ? NaN : value))
    const factor = Cholesky.of(upperUnread, size)
    expect(factor.logDeterminant()).toBeCloseTo(
      2 * lower.diag().reduce((sum, each) => sum + Math.log(each), 0),
      9,
    )
    expect(largestDifference(factor.inverse(), flat(inverse(matrix)))).toBeLessThan(1e-10)
    const solvedBy = (left) => flat(solve(left, vectors.transpose()).transpose())
    expect(largestDifference(factor.solve(flat(vectors)), solvedBy(matrix))).toBeLessThan(1e-10)
    expect(largestDifference(factor.solveLower(flat(vectors)), solvedBy(lower))).toBeLessThan(1e-10)
  },
)

test('a matrix that is not positive definite has no factor', () => {
  for (const values of [
    [1, 2, 2, 1],
    [0, 0, 0, 1],
    [1, NaN, NaN, 1],
    [Infinity, 0, 0, 1],
  ])
    expect(Cholesky.of(Float64Array.from(values), 2)).toBeNull()
})

test('arrays of the wrong length are refused', () => {
  expect(() => Cholesky.of(new Float64Array(3), 2)).toThrow(RangeError)
  expect(() => Cholesky.of(Float64Array.of(1, 0, 0, 1), 2).solve(new Float64Array(3))).toThrow(RangeError)
})
