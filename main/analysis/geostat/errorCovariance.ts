import type { Points } from '../../../common/geo/Points'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { Variogram } from '../../../common/results/ModelSummary'
import { VARIOGRAM_SHAPES } from '../../../common/results/variogram'
import { Cholesky } from './linear/Cholesky'

/** Keeps a smooth model with no nugget solvable, as a share of its largest semivariance. */
const JITTER = 1e-7

/**
 * The covariance between the ordinary kriging errors at every two places, row by row. Its diagonal is the
 * kriging variance less the nugget, which no measurement elsewhere can lower.
 *
 * It conditions on differences from the first observation, so the variogram need not have a sill.
 */
export function errorCovariance(
  variogram: Variogram,
  observed: Points,
  places: Points,
  progress: Progress,
): Float64Array {
  const { model, nugget, sill, range } = variogram
  const shape = VARIOGRAM_SHAPES[model]
  const gamma = (a: Points, i: number, b: Points, j: number) =>
    sill * shape(Math.sqrt((a.east[i]! - b.east[j]!) ** 2 + (a.north[i]! - b.north[j]!) ** 2), range)
  const others = { east: observed.east.subarray(1), north: observed.north.subarray(1) }
  const toFirst = (points: Points) => points.east.map((_, i) => gamma(points, i, observed, 0))

  /** The first observation's own noise is in every difference, hence the nugget. */
  function prior(a: Points, b: Points): Float64Array {
    const [fromA, fromB] = [toFirst(a), toFirst(b)]
    const matrix = new Float64Array(fromA.length * fromB.length)
    for (let i = 0; i < fromA.length; i++)
      for (let j = 0; j < (a === b ? i + 1 : fromB.length); j++) {
        const shared = (matrix[i * fromB.length + j] = fromA[i]! + fromB[j]! - gamma(a, i, b, j) + nugget)
        if (a === b) matrix[j * fromB.length + i] = shared
      }
    return matrix
  }

  const size = others.east.length
  const count = places.east.length
  const system = prior(others, others)
  const jitter = JITTER * toFirst(others).reduce((most, value) => Math.max(most, value), 0)
  for (let i = 0; i < size; i++) system[i * size + i]! += nugget + jitter
  progress(0.1)
  const explained =
    size === 0 ? new Float64Array() : Cholesky.of(system, size)?.solveLower(prior(places, others))
  if (!explained) throw userError('planning.noStructure')

  const covariance = prior(places, places)
  for (let i = 0; i < count; i++) {
    progress(0.3 + 0.7 * (i / count) ** 2)
    // Four sums at a time do not wait for one another. The rows that this repeats at the end are not stored.
    for (let j = 0; j <= i; j += 4) {
      const own = i * size
      const first = j * size
      const second = Math.min(j + 1, i) * size
      const third = Math.min(j + 2, i) * size
      const fourth = Math.min(j + 3, i) * size
      let [a, b, c, d] = [0, 0, 0, 0]
      for (let k = 0; k < size; k++) {
        const value = explained[own + k]!
        a += value * explained[first + k]!
        b += value * explained[second + k]!
        c += value * explained[third + k]!
        d += value * explained[fourth + k]!
      }
      const sums = [a, b, c, d]
      for (let at = j; at <= Math.min(j + 3, i); at++)
        covariance[at * count + i] = covariance[i * count + at]! -= sums[at - j]!
    }
  }
  return covariance
}
