import type { Points } from '../../../../../common/geo/Points'
import type { Vertex } from '../../../../../common/geo/polygons'
import { clamp } from '../../../../../common/maths/statistics'
import type { NormalPrior } from '../../../propagation/pathTerms'
import { CORE_M, softRadiusM } from '../../../propagation/trend'
import type { Observations } from '../Observations'
import type { Floor } from './Floor'

/**
 * A level is `trend + spread(d)·W + noise` at a distance `d` from the station, where `W` has the covariance
 * `sill·exp(−h / rangeM)` and `h` is measured on a plane whose radii are raised to the power `stretch`.
 */
export interface FieldShape extends Span {
  floor: Floor | null
  /** The trend uses the slant distance from an antenna this high. */
  heightM: number
  /** Where the signal seems to come from, in metres from the station. */
  source: Vertex
  /** The prior standard deviations, in dB, of the trend's terms in the bearing and of its bend with distance. */
  patternDb: number
  bendDb: number
  sill: number
  rangeM: number
  /** Below 1, shadows are longer along a ray from the station than across it, and widen with distance. */
  stretch: number
  /** The noise of a cell is `nugget + fading / packets`. */
  nugget: number
  fading: number
  /** The standard deviations of shadowing and of noise go as these powers of the distance. */
  spreadPower: number
  noisePower: number
  /** Of the trend's terms, where the field leans on a prior. Its mean is then known, and not kriged. */
  priors?: NormalPrior[]
}

/** The distances that were measured. Neither a term of the trend nor a power is extrapolated outside them. */
export interface Span {
  nearM: number
  farM: number
  /** The distance at which `sill`, `rangeM` and the noise hold as they stand. */
  pivotM: number
}

/** Places as a shape sees them. `east` and `north` are on the stretched plane. */
export interface Layout extends Points {
  /** `10·log10` of the slant distance from the source, over the pivot's. */
  distanceDb: Float64Array
  /** What `distanceDb` leaves out, outside the span. */
  beyondDb: Float64Array
  /** The logarithm of the distance from the station over the pivot's, held within the span. */
  outward: Float64Array
  spread: Float64Array
  noiseScale: Float64Array
}

/** An apparent source is no antenna, so its peak is blurred by this share of its distance from the station. */
const SOURCE_BLUR = 0.5
export const DB_PER_LOG = 10 / Math.LN10

/** What the antenna's height and the source's blur add to the square of a distance. */
export const liftOf = ({ heightM, source }: FieldShape) =>
  heightM ** 2 + (SOURCE_BLUR * Math.hypot(...source)) ** 2

export function layOut(shape: FieldShape, { east: eastOf, north: northOf }: Points): Layout {
  const count = eastOf.length
  // A fit makes thousands of layouts, and allocating each column apart costs more than filling it.
  const store = new Float64Array(7 * count)
  const column = (k: number) => store.subarray(k * count, (k + 1) * count)
  const [east, north, distanceDb, beyondDb] = [column(0), column(1), column(2), column(3)]
  const [outward, spread, noiseScale] = [column(4), column(5), column(6)]
  const { pivotM, nearM, farM } = shape
  fillOutward(outward, eastOf, northOf, pivotM)
  fillPowers(east, outward, shape.stretch - 1)
  multiply(north, east, northOf)
  multiply(east, east, eastOf)
  fillDistances(
    distanceDb,
    beyondDb,
    eastOf,
    northOf,
    Float64Array.of(...shape.source, liftOf(shape), pivotM, nearM, farM),
  )
  holdWithin(outward, Math.log(nearM / pivotM), Math.log(farM / pivotM))
  fillPowers(spread, outward, shape.spreadPower)
  fillPowers(noiseScale, outward, 2 * shape.noisePower)
  return { east, north, distanceDb, beyondDb, outward, spread, noiseScale }
}

// The loops take nothing but columns and numbers. V8 would compile one again for each new kind of object that it met.

function fillOutward(outward: Float64Array, east: Float64Array, north: Float64Array, pivotM: number): void {
  for (let i = 0; i < outward.length; i++) outward[i] = Math.log(softRadiusM(east[i]!, north[i]!) / pivotM)
}

function fillPowers(powers: Float64Array, logarithms: Float64Array, exponent: number): void {
  if (exponent === 0) powers.fill(1)
  else for (let i = 0; i < powers.length; i++) powers[i] = Math.exp(exponent * logarithms[i]!)
}

function multiply(products: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < products.length; i++) products[i] = a[i]! * b[i]!
}

function holdWithin(values: Float64Array, least: number, most: number): void {
  for (let i = 0; i < values.length; i++) values[i] = clamp(values[i]!, least, most)
}

function fillDistances(
  distanceDb: Float64Array,
  beyondDb: Float64Array,
  east: Float64Array,
  north: Float64Array,
  given: Float64Array,
): void {
  const [sourceEastM = 0, sourceNorthM = 0, lift = 0, pivotM = 0, nearM = 0, farM = 0] = given
  for (let i = 0; i < east.length; i++) {
    const radiusM = softRadiusM(east[i]!, north[i]!)
    const withinM = clamp(radiusM, nearM, farM)
    const beyond = (radiusM ** 2 - CORE_M ** 2 + lift) / (withinM ** 2 - CORE_M ** 2 + lift)
    beyondDb[i] = beyond === 1 ? 0 : (DB_PER_LOG / 2) * Math.log(beyond)
    const squareM2 = (east[i]! - sourceEastM) ** 2 + (north[i]! - sourceNorthM) ** 2 + lift
    distanceDb[i] = (DB_PER_LOG / 2) * Math.log(squareM2 / (pivotM * pivotM)) - beyondDb[i]!
  }
}

/** The variance of each observation's noise. */
export function noiseOf(
  { nugget, fading }: FieldShape,
  { noiseScale }: Pick<Layout, 'noiseScale'>,
  { fadingShare, knownNoise, noiseFactor }: Observations,
): Float64Array {
  const noise = new Float64Array(noiseScale.length)
  for (let i = 0; i < noise.length; i++)
    noise[i] = ((nugget + fading * fadingShare[i]!) * noiseScale[i]! + knownNoise[i]!) * noiseFactor[i]!
  return noise
}
