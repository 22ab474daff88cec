import { selectPoints, type Points } from '../../../../../common/geo/Points'
import { Random } from '../../../../../common/maths/random'
import { dot } from '../../../../../common/maths/statistics'
import { withEngine } from '../../../geostat/kernels/Engine'
import { LANES, padded } from '../../../geostat/kernels/Kernels'
import { putVariogram } from '../../../geostat/kriging/putVariogram'
import { Cholesky } from '../../../geostat/linear/Cholesky'
import type { Observations, Places } from '../Observations'
import type { NormalPrior } from '../../../propagation/pathTerms'
import type { FieldShape, Span } from './FieldShape'
import { changeOfCells, gaussianCells, type GaussianCells } from './GaussianCells'
import { DISTANCE_TERM, priorsOf, termCount, termReader, type FittedTrend } from './trendTerms'

const NEIGHBOURS = 8
const SEED = 1
/** The slopes that assembly/vecchiaSlopes.ts gives each cell. */
const SLOPES = 6

/** Two of the Gaussian cells have the correlation `1 − γ` of this variogram. */
export const UNIT_VARIOGRAM = { model: 'exponential', nugget: 0, sill: 1, range: 1 } as const

export interface Evaluation extends FittedTrend {
  /** The negative log likelihood, with the trend integrated out under its priors, less a constant. */
  cost: number
  /** Gives the change in cost, to first order, for a shape that differs slightly. Call it before the next evaluation. */
  linearised(): (nearby: FieldShape) => number
}

export type Evaluate = (shape: FieldShape, observations: Observations) => Evaluation | null

/**
 * Vecchia's approximation: the cells are put in a random order, and each is conditioned on its nearest earlier ones.
 * The early cells lie far apart, so every scale has a say, at a cost that is linear in the cells.
 */
export class Likelihood {
  private readonly members: Int32Array
  /** A row for each cell: the trend's terms, zeros up to a whole panel, and last the cell's value. */
  private readonly terms: Float64Array
  private readonly width: number
  private readonly count: number

  constructor(
    span: Span,
    places: Places,
    private readonly neighbours = NEIGHBOURS,
  ) {
    this.count = places.east.length
    this.width = padded(termCount(places) + 1)
    this.members = withEarlierNeighbours(places, neighbours)
    this.terms = new Float64Array((this.count + 1) * this.width)
    const termsAt = termReader(span, places)
    for (let i = 0; i < this.count; i++) this.terms.set(termsAt(i, 0), i * this.width)
  }

  /** Lends a function that evaluates observations at these places under a shape. It gives null if they are singular. */
  evaluating<Result>(work: (evaluate: Evaluate) => Result): Result {
    return withEngine(({ arena, kernels }) => {
      const { count, width } = this
      const size = this.neighbours + 1
      const pairs = this.members.length / (2 * size)
      // After the cells comes the one that fills empty places. It has nothing but noise.
      const columns = { east: 0, north: 0, sd: 0, noise: 1 }
      const names = Object.keys(columns) as (keyof typeof columns)[]
      const addresses = names.map((name) => arena.put(new Float64Array(count + 1).fill(columns[name])))
      const terms = arena.put(this.terms)
      const conditionals = arena.putInts([
        pairs,
        size,
        arena.putInts(this.members),
        putVariogram(arena, UNIT_VARIOGRAM),
        ...addresses,
        terms,
        width,
        arena.reserveFloats(2 * pairs * size * (size + 2)),
        arena.reserveFloats(2 * pairs * width),
      ])
      const [matrix, scratch] = [arena.reserveFloats(width * width), arena.reserveFloats(width + 8 * size)]
      const slopes = arena.reserveFloats(SLOPES * (count + 1))

      return work((shape, observations) => {
        const cells = gaussianCells(shape, observations)
        names.forEach((name, k) => arena.floats(addresses[k]!, count).set(cells[name]))
        setVaryingTerms(arena.floats(terms, count * width), width, cells)
        const products = arena.floats(matrix, width * width).fill(0)
        const logVariances = kernels.conditionAll(conditionals, matrix)
        const priors = priorsOf(shape, observations.path)
        const trend = Number.isNaN(logVariances) ? null : integrateTrend(products, width, priors)
        if (!trend) return null

        const linearised = () => {
          arena.floats(matrix, width * width).set(momentsOf(trend, width))
          const byCell = arena.floats(slopes, SLOPES * (count + 1)).fill(0)
          kernels.addSlopes(slopes, scratch, conditionals, matrix)
          const ofCells = changeOfCells(shape, observations, cells, byCell)
          return (nearby: FieldShape) =>
            ofCells(nearby) + changeOfPriors(trend, priors, priorsOf(nearby, observations.path))
        }
        return { ...trend, cost: trend.cost + logVariances / 2, linearised }
      })
    })
  }
}

function setVaryingTerms(terms: Float64Array, width: number, { distanceDb, values }: GaussianCells): void {
  for (let i = 0; i < values.length; i++) {
    terms[i * width + DISTANCE_TERM] = distanceDb[i]!
    terms[(i + 1) * width - 1] = values[i]!
  }
}

/** The trend, and its part of the cost, from the 4×4 blocks of the whitened terms' products. Null if singular. */
function integrateTrend(products: Float64Array, width: number, priors: NormalPrior[]) {
  const productOf = (row: number, column: number) =>
    products[(row & ~3) * width + (column & ~3) * LANES + (row & 3) * LANES + (column & 3)]!
  const count = priors.length
  const [normal, right] = [new Float64Array(count * count), new Float64Array(count)]
  let cost = productOf(width - 1, width - 1) / 2
  priors.forEach(({ mean, sd }, k) => {
    for (let l = 0; l <= k; l++) normal[k * count + l] = productOf(k, l)
    normal[k * count + k]! += sd ** -2
    right[k] = productOf(width - 1, k) + mean / sd ** 2
    cost += Math.log(sd) + (mean / sd) ** 2 / 2
  })
  const factor = Cholesky.of(normal, count)
  if (!factor) return null
  const coefficients = factor.solve(right)
  cost += (factor.logDeterminant() - dot(coefficients, right)) / 2
  return { coefficients, covariance: factor.inverse(), cost }
}

/** As `addSlopes` takes them. */
function momentsOf({ coefficients, covariance }: FittedTrend, width: number): Float64Array {
  const count = coefficients.length
  const moments = new Float64Array(width * width)
  for (let k = 0; k < count; k++) {
    for (let l = 0; l < count; l++)
      moments[k * width + l] = covariance[k * count + l]! + coefficients[k]! * coefficients[l]!
    moments[k * width + width - 1] = moments[(width - 1) * width + k] = -coefficients[k]!
  }
  moments[width * width - 1] = 1
  return moments
}

function changeOfPriors(
  { coefficients, covariance }: FittedTrend,
  priors: NormalPrior[],
  nearby: NormalPrior[],
): number {
  return priors.reduce((change, { mean, sd }, k) => {
    const square = (coefficients[k]! - mean) ** 2 + covariance[k * priors.length + k]!
    return change + (1 - square / sd ** 2) * (nearby[k]!.sd / sd - 1)
  }, 0)
}

/** The `members` of assembly/vecchia.ts: for each point of a seeded order, its nearest earlier points and then itself. */
function withEarlierNeighbours(points: Points, neighbours: number): Int32Array {
  const count = points.east.length
  const order = new Random(SEED).sample(count, Infinity)
  const size = neighbours + 1
  const members = new Int32Array(2 * size * Math.ceil(count / 2)).fill(count)
  withEngine(({ arena, kernels }) => {
    const [east, north] = arena.putPoints(selectPoints(points, order))
    const unsorted = arena.putInts([count, 0, east, north])
    const [found, scratch] = [arena.reserve(4 * size), arena.reserveFloats(5 + 2 * size)]
    const earlier = new Int32Array(arena.memory.buffer, found, neighbours)
    for (let at = 0; at < count; at++) {
      kernels.findEarlier(found, scratch, unsorted, at, neighbours)
      const first = 2 * size * (at >> 1) + (at & 1)
      for (let k = 0; k < Math.min(at, neighbours); k++) members[first + 2 * k] = order[earlier[k]!]!
      members[first + 2 * neighbours] = order[at]!
    }
  })
  return members
}
