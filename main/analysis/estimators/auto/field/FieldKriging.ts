import type { Points } from '../../../../../common/geo/Points'
import { dot } from '../../../../../common/maths/statistics'
import type { Progress } from '../../../../../common/Progress'
import { createKriging, type Neighbourhood } from '../../../geostat/kriging/createKriging'
import type { Field, Kriging, PredictOptions, Weights } from '../../../geostat/kriging/Kriging'
import type { Observations, Places } from '../Observations'
import { layOut, noiseOf, type FieldShape } from './FieldShape'
import { toGaussian, toMeasuredMoments } from './Floor'
import { SMOOTH_TERMS, termReader, trendOf, type FittedTrend } from './trendTerms'

/** No place of a survey is correlated with one this far away. */
const INFINITELY_FAR_M = 1e8

/** A shape and a trend, with the observations to krige from. */
export interface FittedField {
  shape: FieldShape
  trend: FittedTrend
  /** The path-loss exponent nearer and farther than was measured, in plain dB: the receiver's floor is not the signal's. */
  innerEta: number
  outerEta: number
  outerEtaSd: number
  /** The mean of each term of the trend over the cells. */
  usualTerms: Float64Array
  observations: Observations
}

/** The mean in dBm and the variance in dB² of a new cell at each place. */
export interface Moments {
  mean: Float64Array
  variance: Float64Array
}

/** Divided by its spread and moved to the stretched plane, shadowing is stationary, so ordinary kriging serves. */
export class FieldKriging {
  /** Null with no observations. */
  private readonly kriging: Kriging | null

  constructor(
    private readonly field: FittedField,
    neighbourhood: Neighbourhood,
    progress?: Progress,
  ) {
    const { shape, trend, observations } = field
    const layout = layOut(shape, observations)
    const { east, north, spread } = layout
    const values = trendOf(shape, observations, layout, trend).map(
      (level, i) => (toGaussian(shape.floor, observations.level[i]!) - level) / spread[i]!,
    )
    const noise = noiseOf(shape, layout, observations).map((each, i) => each / spread[i]! ** 2)
    const variogram = { model: 'exponential', nugget: 0, sill: shape.sill, range: shape.rangeM } as const
    const observed = { points: { east, north }, values, noise, variogram }
    this.kriging =
      values.length > 0
        ? createKriging(shape.priors ? withKnownMean(observed) : observed, neighbourhood, progress)
        : null
  }

  /** `fadingShare` is that of the new cells. */
  predict(places: Places, fadingShare: number, options: PredictOptions = {}): Moments {
    const { shape, trend, innerEta, outerEta, outerEtaSd } = this.field
    const layout = layOut(shape, places)
    const { spread, noiseScale, distanceDb } = layout
    const { estimate: mean, sd } = this.kriging?.predict(layout, { ...options, sd: true }) ?? {
      estimate: new Float64Array(spread.length),
      sd: new Float64Array(spread.length).fill(Math.sqrt(shape.sill)),
    }
    const noise = shape.nugget + shape.fading * fadingShare
    const termsAt = termReader(shape, places)
    const variance = sd!
    for (let i = 0; i < variance.length; i++) {
      const kriged = variance[i]! ** 2
      const terms = termsAt(i, distanceDb[i]!)
      mean[i] = dot(terms, trend.coefficients) + spread[i]! * mean[i]!
      const ofTrend = this.trendVariance(terms, Math.min(1, kriged / shape.sill))
      variance[i] = spread[i]! ** 2 * kriged + noise * noiseScale[i]! + ofTrend
    }
    toMeasuredMoments(shape.floor, mean, variance)
    for (let i = 0; i < mean.length; i++) {
      const outerDb = -(layout.beyondDb[i]! < 0 ? innerEta : outerEta) * layout.beyondDb[i]!
      // Nearer the station the signal is stronger still, but its SNR does not pass a ceiling.
      const room = shape.floor?.side === -1 ? shape.floor.dbm - mean[i]! : Infinity
      const taken = outerDb > room ? room / outerDb : 1
      mean[i]! += Math.min(outerDb, room)
      variance[i]! += (outerEtaSd * layout.beyondDb[i]! * (outerDb === 0 ? 1 : taken)) ** 2
    }
    return { mean, variance }
  }

  /** The indices are into the field's observations. */
  weightsAt(place: Points): Weights {
    const { east, north } = layOut(this.field.shape, place)
    return (
      this.kriging?.weightsAt(east[0]!, north[0]!) ?? {
        indices: new Uint32Array(),
        weights: new Float64Array(),
      }
    )
  }

  /**
   * What the coefficients' uncertainty adds, where the terms are not the usual ones. Kriging makes up for an error in a
   * smooth term, but for the share of the shadowing that it leaves `unexplained`. A shadow's edge is too sharp for
   * that, so the path's terms count in full. It overwrites `terms`.
   */
  private trendVariance(terms: Float64Array, unexplained: number): number {
    const {
      usualTerms,
      trend: { covariance },
    } = this.field
    const width = terms.length
    let variance = 0
    for (let k = 0; k < width; k++) {
      const own = (terms[k] = (terms[k]! - usualTerms[k]!) * (k < SMOOTH_TERMS ? unexplained : 1))
      const row = k * width
      let shared = 0
      // With no observations the coefficients are their priors, which are independent.
      if (this.kriging) for (let l = 0; l < k; l++) shared += terms[l]! * covariance[row + l]!
      variance += own * (own * covariance[row + k]! + 2 * shared)
    }
    return variance
  }
}

/**
 * Turns ordinary kriging into simple kriging, which returns to 0 away from the points. It adds one point that is far
 * from all, and whose noise cancels its own shadowing, so that it measures the mean exactly.
 */
function withKnownMean({ points, values, noise, variogram }: Required<Field>): Field {
  const plus = (column: Float64Array, last: number) => Float64Array.from([...column, last])
  return {
    points: { east: plus(points.east, INFINITELY_FAR_M), north: plus(points.north, 0) },
    values: plus(values, 0),
    noise: plus(noise, -0.999 * variogram.sill),
    variogram,
  }
}
