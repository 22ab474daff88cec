import { clamp, dot } from '../../../../../common/maths/statistics'
import { thinnedRows } from '../../../../../common/survey/Packets'
import {
  PATH_PRIORS,
  type NormalPrior,
  type PathColumns,
  type PathTerm,
} from '../../../propagation/pathTerms'
import { softRadiusM } from '../../../propagation/trend'
import { selectObservations, type Observations, type Places } from '../Observations'
import { layOut, type FieldShape, type Layout, type Span } from './FieldShape'

// The trend is linear in these terms, in this order: the log distance; 1; the antenna's pattern, as harmonics of the
// bearing; the change of the exponent with the bearing; two bends with distance; and the path's columns.

export const DISTANCE_TERM = 0
export const CONSTANT_TERM = 1

const HARMONICS = 4
/** The terms before the path's. They change slowly from place to place. */
export const SMOOTH_TERMS = 2 + 2 * HARMONICS + 2 + 2

/** Those that turn with the bearing. */
export const isDirectional = (term: number) => term >= 2 && term < SMOOTH_TERMS - 2

/** The path-loss exponent, negated. Free space gives 2, and a dense town about 4. */
const SLOPE_PRIOR: NormalPrior = { mean: -3, sd: 1.2 }
const CONSTANT_PRIOR: NormalPrior = { mean: 0, sd: 1000 }
/** The prior on the exponent's change with the bearing, as a share of the pattern's. */
const TILT_SHARE = 0.6
/** The bends are one wave of this many radians for each e-fold of the distance. */
const BEND_RATE = 1.2

/** A trend's coefficients, as far as the cells and the priors settle them. */
export interface FittedTrend {
  coefficients: Float64Array
  /** Row by row. */
  covariance: Float64Array
}

export function priorsOf(
  { patternDb, bendDb, priors: given }: Pick<FieldShape, 'patternDb' | 'bendDb' | 'priors'>,
  path: PathColumns,
): NormalPrior[] {
  if (given) return given
  const priors = [SLOPE_PRIOR, CONSTANT_PRIOR]
  const addPair = (sd: number) => priors.push({ mean: 0, sd }, { mean: 0, sd })
  for (let k = 1; k <= HARMONICS; k++) addPair(patternDb / k)
  addPair(TILT_SHARE * patternDb)
  addPair(bendDb)
  for (const name in path) priors.push(PATH_PRIORS[name as PathTerm])
  return priors
}

export const termCount = ({ path }: Places) => SMOOTH_TERMS + Object.keys(path).length

/** Gives the terms of one place at a time, always in the same array. The distance is the caller's to give. */
export function termReader({ nearM, farM, pivotM }: Span, places: Places) {
  const row = new Float64Array(termCount(places))
  const columns = Object.values(places.path)
  const { east, north } = places
  return (i: number, distanceDb: number): Float64Array => {
    const radiusM = softRadiusM(east[i]!, north[i]!)
    // Over the soft radius, the direction shrinks to nothing at the station, and every harmonic with it.
    const x = east[i]! / radiusM
    const y = north[i]! / radiusM
    const outward = Math.log(clamp(radiusM, nearM, farM) / pivotM)
    let at = 0
    row[at++] = distanceDb
    row[at++] = 1
    for (let k = 0, cos = x, sin = y; k < HARMONICS; k++) {
      row[at++] = cos
      row[at++] = sin
      const turned = cos * x - sin * y
      sin = sin * x + cos * y
      cos = turned
    }
    row[at++] = x * outward
    row[at++] = y * outward
    row[at++] = Math.cos(BEND_RATE * outward)
    row[at++] = Math.sin(BEND_RATE * outward) - (BEND_RATE * outward) / 2
    for (const column of columns) row[at++] = column[i]!
    return row
  }
}

export function trendOf(
  span: Span,
  places: Places,
  { distanceDb }: Pick<Layout, 'distanceDb'>,
  { coefficients }: FittedTrend,
): Float64Array {
  const termsAt = termReader(span, places)
  const levels = new Float64Array(distanceDb.length)
  for (let i = 0; i < levels.length; i++) levels[i] = dot(termsAt(i, distanceDb[i]!), coefficients)
  return levels
}

/** More places than this move no mean. */
const MEAN_SAMPLE = 20_000

export function meanTerms(shape: FieldShape, all: Observations): Float64Array {
  const count = all.level.length
  const places = count > MEAN_SAMPLE ? selectObservations(all, thinnedRows(count, MEAN_SAMPLE)) : all
  const [termsAt, means] = [termReader(shape, places), new Float64Array(termCount(places))]
  layOut(shape, places).distanceDb.forEach((each, i, { length }) => {
    const terms = termsAt(i, each)
    for (let k = 0; k < means.length; k++) means[k]! += terms[k]! / length
  })
  return means
}
