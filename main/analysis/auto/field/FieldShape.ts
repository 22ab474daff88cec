import type { Points } from '../../../../common/geo/Points'
import type { Vertex } from '../../../../common/geo/polygons'
import { clamp } from '../../../../common/maths/statistics'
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

/** Within about this distance of the station, position error leaves the bearing meaningless. */
const CORE_M = 10
/** An apparent source is no antenna, so its peak is blurred by this share of its distance from the station. */
const SOURCE_BLUR = 0.5
export const DB_PER_LOG = 10 / Math.LN10

export const softRadiusM = (eastM: number, northM: number) =>
  Math.sqrt(eastM * eastM + northM * northM + CORE_M * CORE_M)

/** What the antenna's height and the source's blur add to the square of a distance. */
export const liftOf = ({ heightM, source }: FieldShape) =>
  heightM ** 2 + (SOURCE_BLUR * Math.hypot(...source)) ** 2

export function layOut(shape: FieldShape, places: Points): Layout {
  const count = places.east.length
  // A fit makes thousands of layouts, and allocating each column apart costs more than filling it.
  const store = new Float64Array(7 * count)
  const column = (k: number) => store.subarray(k * count, (k + 1) * count)
  const layout = {
    east: column(0),
    north: column(1),
    distanceDb: column(2),
    beyondDb: column(3),
    outward: column(4),
    spread: column(5),
    noiseScale: column(6),
  }
  const {
    pivotM,
    nearM,
    farM,
    stretch,
    spreadPower,
    noisePower,
    source: [sourceEastM, sourceNorthM],
  } = shape
  const lift = liftOf(shape)
  const slantDb = (squareM2: number) => (DB_PER_LOG / 2) * Math.log((squareM2 + lift) / (pivotM * pivotM))
  const [near, far] = [Math.log(nearM / pivotM), Math.log(farM / pivotM)]

  for (let i = 0; i < count; i++) {
    const eastM = places.east[i]!
    const northM = places.north[i]!
    const radiusM = softRadiusM(eastM, northM)
    const outward = Math.log(radiusM / pivotM)
    const shrink = stretch === 1 ? 1 : Math.exp((stretch - 1) * outward)
    layout.east[i] = eastM * shrink
    layout.north[i] = northM * shrink

    const withinM = clamp(radiusM, nearM, farM)
    if (withinM !== radiusM)
      layout.beyondDb[i] = slantDb(radiusM ** 2 - CORE_M ** 2) - slantDb(withinM ** 2 - CORE_M ** 2)
    layout.distanceDb[i] =
      slantDb((eastM - sourceEastM) ** 2 + (northM - sourceNorthM) ** 2) - layout.beyondDb[i]!

    const measured = (layout.outward[i] = clamp(outward, near, far))
    layout.spread[i] = Math.exp(spreadPower * measured)
    layout.noiseScale[i] = Math.exp(2 * noisePower * measured)
  }
  return layout
}

export function noiseOf(
  shape: FieldShape,
  { noiseScale }: Pick<Layout, 'noiseScale'>,
  observations: Observations,
  i: number,
): number {
  const own = (shape.nugget + shape.fading * observations.fadingShare[i]!) * noiseScale[i]!
  return (own + observations.knownNoise[i]!) * observations.doubt[i]!
}
