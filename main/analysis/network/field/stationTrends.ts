import { meshIndex } from '../../../../common/geo/mesh'
import type { Vertex } from '../../../../common/geo/polygons'
import { clamp, dot, sum } from '../../../../common/maths/statistics'
import { Cholesky } from '../../geostat/linear/Cholesky'
import { FAR_RANGES, type Covariance, type Sites } from './SimpleKriging'

/**
 * A trend's terms: a constant, the fall with `10·log10(d)`, two bends that let it level off on a noise floor,
 * four for the direction, and a covariate.
 */
export const TERMS = 9
const FALL = 1
const FIRST_DIRECTION = 4
const DIRECTIONS = 4
const BEND_DB = 1.5

export interface TrendBasis {
  /** Distances are `10·log10` of metres. */
  pivotDb: number
  bendsDb: [number, number]
  /** Stands for an antenna's height, so that the level stays finite beneath it. */
  nearestM: number
}

/** Independent normal distributions, one for each term. */
export interface TrendPrior {
  mean: number[]
  variance: number[]
}

export interface StationTrend {
  coefficients: Float64Array
  /** Of the coefficients, row by row. */
  covariance: Float64Array
}

export function distanceDbOf(nearestM: number, acrossM: number, upM: number): number {
  return 5 * Math.log10(acrossM * acrossM + upM * upM + nearestM * nearestM)
}

const bend = (shortDb: number) => BEND_DB * Math.log1p(Math.exp(shortDb / BEND_DB))

/** Writes the terms for a place, given in metres from the station, and returns its distance in dB. */
export function putTerms(
  terms: Float64Array,
  { pivotDb, bendsDb, nearestM }: TrendBasis,
  acrossM: number,
  upM: number,
  covariate: number,
): number {
  const distanceDb = distanceDbOf(nearestM, acrossM, upM)
  const metres = Math.sqrt(acrossM * acrossM + upM * upM + nearestM * nearestM)
  const cos = acrossM / metres
  const sin = upM / metres
  terms[0] = 1
  terms[FALL] = pivotDb - distanceDb
  terms[2] = bend(bendsDb[0] - distanceDb)
  terms[3] = bend(bendsDb[1] - distanceDb)
  terms[4] = cos
  terms[5] = sin
  terms[6] = cos * cos - sin * sin
  terms[7] = 2 * cos * sin
  terms[8] = covariate
  return distanceDb
}

export const farFallOf = ({ coefficients }: StationTrend) => coefficients[FALL]!

/** One station's weighted observations. `terms` holds a row of `TERMS` for each. */
export interface TrendData {
  terms: Float64Array
  values: Float64Array
  weights: Float64Array
}

/** The prior counts as this many stations in the spread between them. */
const PRIOR_STATIONS = 2
const ROUNDS = 12

/**
 * Fits each station's trend under a prior that is itself fitted to them all, so that a thinly measured station
 * is drawn towards the others. `belief` is what is thought of the mean and of the spread beforehand.
 */
export function fitStationTrends(
  stations: TrendData[],
  belief: TrendPrior & { spread: number[] },
  start: TrendPrior = { mean: belief.mean, variance: belief.spread },
): { trends: StationTrend[]; prior: TrendPrior } {
  const equations = stations.map(normalEquations)
  let prior = start
  for (let round = 0; round < ROUNDS; round++) {
    const last = prior
    const trends = equations.filter(({ matrix }) => matrix[0]! > 0).map((each) => posteriorOf(each, last))
    const mean = belief.mean.map((believed, k) => {
      // Which way an antenna looks says nothing of another's.
      if (k >= FIRST_DIRECTION && k < FIRST_DIRECTION + DIRECTIONS) return 0
      const pull = last.variance[k]! / belief.variance[k]!
      return (
        (sum(trends.map(({ coefficients }) => coefficients[k]!)) + pull * believed) / (trends.length + pull)
      )
    })
    const variance = belief.spread.map((believed, k) => {
      const squares = trends.map(
        (each) => (each.coefficients[k]! - mean[k]!) ** 2 + each.covariance[k * TERMS + k]!,
      )
      return (sum(squares) + PRIOR_STATIONS * believed) / (trends.length + PRIOR_STATIONS)
    })
    prior = { mean, variance }
  }
  return { trends: equations.map((each) => posteriorOf(each, prior)), prior }
}

/** The trend of a station that has not been measured, where `taught` others have. */
export function typicalTrend({ mean, variance }: TrendPrior, taught: number): StationTrend {
  const covariance = new Float64Array(TERMS * TERMS)
  variance.forEach((each, k) => (covariance[k * TERMS + k] = each * (1 + 1 / Math.max(1, taught))))
  return { coefficients: Float64Array.from(mean), covariance }
}

function normalEquations({ terms, values, weights }: TrendData) {
  const [matrix, right] = [new Float64Array(TERMS * TERMS), new Float64Array(TERMS)]
  for (let i = 0; i < values.length; i++)
    for (let j = 0; j < TERMS; j++) {
      const weighted = weights[i]! * terms[i * TERMS + j]!
      right[j]! += weighted * values[i]!
      for (let k = 0; k <= j; k++) matrix[j * TERMS + k]! += weighted * terms[i * TERMS + k]!
    }
  return { matrix, right }
}

function posteriorOf(
  { matrix, right }: ReturnType<typeof normalEquations>,
  { mean, variance }: TrendPrior,
): StationTrend {
  const precision = matrix.slice()
  variance.forEach((each, k) => (precision[k * TERMS + k]! += 1 / each))
  const pulled = right.map((each, k) => each + mean[k]! / variance[k]!)
  const covariance = Cholesky.of(precision, TERMS)!.inverse()
  return {
    coefficients: pulled.map((_, k) => dot(covariance.subarray(k * TERMS, (k + 1) * TERMS), pulled)),
    covariance,
  }
}

export function trendValues(terms: Float64Array, { coefficients }: StationTrend): Float64Array {
  const values = new Float64Array(terms.length / TERMS)
  for (let i = 0; i < terms.length; i++)
    values[Math.floor(i / TERMS)]! += terms[i]! * coefficients[i % TERMS]!
  return values
}

/** A square of this many ranges holds about one independent value of an exponential field. */
const PATCH_RANGES = 2.5

/**
 * Nearly the weights of generalised least squares: sites that share their shadowing share one weight. Patches
 * shrink towards the station, where the trend changes faster than the shadowing.
 */
export function patchWeights(
  sites: Sites,
  [eastM, northM]: Vertex,
  { nugget, near, far, rangeM }: Covariance,
): Float64Array {
  const precision = sites.noise.map((noise) => 1 / (nugget + noise))
  const shareWithin = (weights: Float64Array, sideM: number, sill: number) => {
    const keys = weights.map((_, i) => {
      const [acrossM, upM] = [sites.east[i]! - eastM, sites.north[i]! - northM]
      const halvings = clamp(Math.ceil(Math.log2(sideM / Math.sqrt(acrossM * acrossM + upM * upM))), 0, 7)
      const patchM = sideM / 2 ** halvings
      return (meshIndex(upM, patchM) * 2 ** 20 + meshIndex(acrossM, patchM)) * 8 + halvings
    })
    const totals = new Map<number, number>()
    keys.forEach((key, i) => totals.set(key, (totals.get(key) ?? 0) + weights[i]!))
    return weights.map((weight, i) => weight / (1 + sill * totals.get(keys[i]!)!))
  }
  const sideM = PATCH_RANGES * rangeM
  return shareWithin(shareWithin(precision, sideM, near), FAR_RANGES * sideM, far)
}
