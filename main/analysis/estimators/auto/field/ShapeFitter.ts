import { concatColumns, dot, rangeOf, thinned } from '../../../../../common/maths/statistics'
import { userError } from '../../../../../common/messages/UserError'
import type { Progress } from '../../../../../common/Progress'
import { rowsWhere } from '../../../../../common/survey/Packets'
import { distancesFrom } from '../../../cells/extent'
import { minimise, type Objective } from '../../../geostat/minimise'
import { selectObservations, type Observations } from '../Observations'
import type { FieldShape } from './FieldShape'
import { Likelihood } from './Likelihood'
import { FREEDOMS, PRIOR_SD, type Departures, type Freedom, type ShapeSpace } from './ShapeSpace'
import { splitIntoBlocks } from './splitIntoBlocks'
import type { FittedTrend } from './trendTerms'

/** These bound the cost of a fit, whatever the size of the survey. */
const CLUSTER_CELLS = 16
export const MAX_CLUSTERS = 160
const NUDGE = 1e-6
/** More cells say little more of these, so the cost is far flatter in them. */
const OF_THE_TREND: (keyof Departures)[] = ['height', 'pattern', 'bend', 'sourceEast', 'sourceNorth']

export interface FittedShape {
  shape: FieldShape
  trend: FittedTrend
  departures: Departures
  /** The negative log posterior, less a constant that is the same for every fit to the same observations. */
  cost: number
}

/** The places of some observations, made ready for any number of fits. */
export class ShapeFitter {
  /** Of the observations that the likelihood reads. */
  private readonly indices: Uint32Array
  private readonly likelihood: Likelihood

  constructor(
    private readonly space: ShapeSpace,
    places: Observations,
    clusters = MAX_CLUSTERS,
  ) {
    this.indices = sampleClusters(places, clusters)
    this.likelihood = new Likelihood(space.span, selectObservations(places, this.indices))
  }

  /** The most probable shape for observations at those places, and its trend. */
  fit(observations: Observations, freedom: Freedom, start: Departures, progress: Progress): FittedShape {
    const sample = selectObservations(observations, this.indices)
    const names = FREEDOMS[freedom]
    const departuresAt = (at: Float64Array): Departures =>
      Object.fromEntries(names.map((name, i) => [name, at[i]]))
    const shapeOf = this.space.shapesFor(sample.level)
    const shapeAt = (at: Float64Array) => shapeOf(departuresAt(at))
    const priorCost = (at: Float64Array) => dot(at, at) / 2 / PRIOR_SD ** 2

    return this.likelihood.evaluating((evaluate) => {
      const objective: Objective = (at) => {
        const evaluation = evaluate(shapeAt(at), sample)
        return {
          cost: (evaluation?.cost ?? Infinity) + priorCost(at),
          gradient() {
            if (!evaluation) throw userError('model.singular')
            const changeTo = evaluation.linearised()
            return at.map(
              (each, i) => changeTo(shapeAt(at.with(i, each + NUDGE))) / NUDGE + each / PRIOR_SD ** 2,
            )
          },
        }
      }
      const first = Float64Array.from(names, (name) => start[name] ?? 0)
      const curvatures = names.map((name) => 2 + (OF_THE_TREND.includes(name) ? 0 : sample.level.length / 30))
      const best = minimise(objective, first, curvatures, progress)
      const shape = shapeAt(best)
      const { cost, coefficients, covariance } = evaluate(shape, sample)!
      return {
        shape,
        trend: { coefficients, covariance },
        departures: departuresAt(best),
        cost: cost + priorCost(best),
      }
    })
  }

  /** The trend of observations at those places, under a shape and with the noise of each multiplied by a factor. */
  trendOf(observations: Observations, shape: FieldShape, noiseFactorOf: (i: number) => number): FittedTrend {
    const sample = {
      ...selectObservations(observations, this.indices),
      noiseFactor: Float64Array.from(this.indices, noiseFactorOf),
    }
    const evaluation = this.likelihood.evaluating((evaluate) => evaluate(shape, sample))
    if (!evaluation) throw userError('model.singular')
    return { coefficients: evaluation.coefficients, covariance: evaluation.covariance }
  }
}

/** Clusters from all over the survey, and always the one nearest the station, which anchors the trend. */
function sampleClusters(all: Observations, most: number): Uint32Array {
  const distances = distancesFrom(all, 0, 0)
  const nearest = distances.indexOf(rangeOf(distances)[0])
  const spread = thinned(
    rowsWhere(Math.ceil(distances.length / CLUSTER_CELLS), () => true),
    most,
  )
  const chosen = splitIntoBlocks(
    all,
    CLUSTER_CELLS,
    (first, count, members) =>
      spread.some((block) => block >= first && block < first + count) || members.includes(nearest),
  )
  const isExtra = (block: Uint32Array) => Number(chosen.length > spread.length && block.includes(nearest))
  return new Uint32Array(concatColumns(chosen.sort((a, b) => isExtra(a) - isExtra(b))))
}
