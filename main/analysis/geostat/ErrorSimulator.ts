import { CholeskyDecomposition, Matrix } from 'ml-matrix'
import type { Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import { clamp, mean, rootMeanSquare, sum } from '../../../common/maths/statistics'
import { NearestPoints } from './NearestPoints'

export const DRAWS = 200
const FROM_MEASURED = 12
const FROM_DRAWN = 10
const SEED = 1
/** Beyond this many ranges from the nearest measurement, nothing is known. */
const REACH_RANGES = 24

/** `C(d) = sill·exp(−d / rangeM)`, and the nugget at no distance. */
export interface Covariance {
  nugget: number
  sill: number
  rangeM: number
}

type Given = [eastM: number, northM: number, errorVariance: number]

/**
 * Draws the kriging errors at some places together, by sequential Gaussian simulation: each given the nearest
 * measured points, where the error is what their nugget allows, and the nearest places already drawn.
 */
export class ErrorSimulator {
  /** At each place, given the measured points alone: the variance that is left, and the share that rests on the mean. */
  readonly variance: Float64Array
  readonly meanShare: Float64Array
  private readonly random = new Random(SEED)
  private readonly steps: { place: number; earlier: number[]; weights: number[]; sd: number }[]
  /** The part of the draws that all fields share. */
  private readonly common: Float64Array
  private readonly commonTrend = new Float64Array(DRAWS).map(() => this.random.normal())
  /** Each field reads its own part from here, starting at a place of its own. */
  private readonly bank: Float64Array

  /** Any two of the fields that are drawn have this `correlation`. */
  constructor(
    places: Points,
    measured: Points,
    covariance: Covariance,
    private readonly correlation: number,
  ) {
    const count = places.east.length
    const order = this.random.sample(count, count)
    const ranks = new Uint32Array(count)
    order.forEach((place, rank) => (ranks[place] = rank))
    const [nearPlaces, nearMeasured] = [new NearestPoints(places), new NearestPoints(measured)]
    this.variance = new Float64Array(count)
    this.meanShare = new Float64Array(count)
    this.steps = Array.from(order, (place, rank) => {
      const at: Vertex = [places.east[place]!, places.north[place]!]
      const given = tapered(measured, nearMeasured.around(...at, FROM_MEASURED + 1), at, covariance)
      const alone = krigeSimply(given, at, covariance)
      this.variance[place] = alone.variance
      this.meanShare[place] = clamp(1 - sum(alone.weights), 0, 1)
      const earlier = nearPlaces.around(...at, FROM_DRAWN, (other) => ranks[other]! < rank)
      const drawn = earlier.map((other): Given => [places.east[other]!, places.north[other]!, 0])
      const { weights, variance } = krigeSimply([...given, ...drawn], at, covariance)
      return { place, earlier, weights: weights.slice(given.length), sd: Math.sqrt(variance) }
    })
    this.common = new Float64Array(count * DRAWS).map(() => this.random.normal())
    this.bank = new Float64Array(2 * count * DRAWS).map(() => this.random.normal())
  }

  /** One more field: `DRAWS` values for each place, of mean 0 and variance 1. `trendShares` is the part that moves as one. */
  draw(trendShares: ArrayLike<number>): Float64Array {
    const { common, correlation } = this
    const own = this.bank.subarray(this.random.below(common.length))
    const [shared, alone] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)]
    const errors = new Float64Array(common.length)
    for (const { place, earlier, weights, sd } of this.steps) {
      const row = place * DRAWS
      for (let at = row; at < row + DRAWS; at++) errors[at] = sd * (shared * common[at]! + alone * own[at]!)
      for (let i = 0; i < earlier.length; i++)
        for (let draw = 0; draw < DRAWS; draw++)
          errors[row + draw]! += weights[i]! * errors[earlier[i]! * DRAWS + draw]!
    }
    const trend = this.commonTrend.map((each) => shared * each + alone * this.random.normal())
    for (let place = 0; place < this.steps.length; place++) {
      const row = errors.subarray(place * DRAWS, (place + 1) * DRAWS)
      const scale = Math.sqrt(1 - trendShares[place]!) / (rootMeanSquare(row) || 1)
      const tilt = Math.sqrt(trendShares[place]!)
      for (let draw = 0; draw < DRAWS; draw++) row[draw] = scale * row[draw]! + tilt * trend[draw]!
      const [middle, spread] = [mean(row), rootMeanSquare(row) || 1]
      for (let draw = 0; draw < DRAWS; draw++) row[draw] = (row[draw]! - middle) / spread
    }
    return errors
  }
}

/** The nearest measured points, of which the farthest fade out. The last one found only marks the edge. */
function tapered(
  { east, north }: Points,
  found: number[],
  at: Vertex,
  { nugget, sill, rangeM }: Covariance,
): Given[] {
  const metres = found.map((i) => Math.hypot(east[i]! - at[0], north[i]! - at[1]))
  if (!(metres[0]! <= REACH_RANGES * rangeM)) return []
  const widthM = (metres[FROM_MEASURED] ?? Infinity) - metres[0]! + 1e-3
  return found.slice(0, FROM_MEASURED).map((i, k) => {
    const fade = ((metres[k]! - metres[0]!) / widthM) ** 6
    return [east[i]!, north[i]!, nugget + ((sill + nugget) * fade) / (1 - fade)]
  })
}

function krigeSimply(given: Given[], at: Vertex, { sill, rangeM }: Covariance) {
  if (given.length === 0) return { weights: [], variance: sill }
  const between = (a: Given, b: Given | Vertex) =>
    sill * Math.exp(-Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / rangeM)
  const system = new Matrix(
    given.map((a) => given.map((b) => between(a, b) + (a === b ? a[2] + 1e-6 * sill : 0))),
  )
  const shared = given.map((a) => between(a, at))
  const weights = new CholeskyDecomposition(system).solve(Matrix.columnVector(shared)).to1DArray()
  return { weights, variance: Math.max(0, sill - sum(weights.map((weight, i) => weight * shared[i]!))) }
}
