import type { Points } from '../../../../../common/geo/Points'
import { mean, meanSquare, quantile, rangeOf } from '../../../../../common/maths/statistics'
import type { Level } from '../../../../../common/stored/model'
import { fitTrend, shadowingOf, softRadiusM } from '../../../propagation/trend'
import { cellsOf, type Observations } from '../Observations'
import type { FieldShape, Span } from './FieldShape'
import { makeFloor, type Floor } from './Floor'

const PLAIN = ['sill', 'range', 'nugget', 'fading'] as const
const COMMON = [...PLAIN, 'height', 'spread', 'noise', 'pattern', 'bend'] as const
/** The parameters that a fit may vary. */
export const FREEDOMS = {
  plain: PLAIN,
  radial: [...COMMON, 'stretch'],
  floored: [...COMMON, 'stretch', 'knee'],
  displaced: [...COMMON, 'sourceEast', 'sourceNorth'],
} as const
export type Freedom = keyof typeof FREEDOMS

/** How far each parameter is from its usual value, mostly as a logarithm. One that is absent has no effect. */
export type Departures = Partial<Record<(typeof FREEDOMS)[Freedom][number], number>>

/** The standard deviation of the normal prior on every departure. */
export const PRIOR_SD = 1.2

/** A floor lies this far below the weakest levels, and a ceiling as far above the strongest, leaving out a few that may be wild. */
const FLOOR_DEPTH_DB = 3
const WEAKEST_SHARE = 0.003

/** The shapes that a fit may choose among. */
export interface ShapeSpace {
  span: Span
  /** Gives the shape at any departures. `levels` are those to be fitted. */
  shapesFor(levels: Float64Array): (departures: Departures) => FieldShape
}

/** Keeps levels with no noise at all solvable, in dB². */
const LEAST_NUGGET = 1e-3

/** The plain shapes about one that is known beforehand. */
export function spaceAround(usual: FieldShape): ShapeSpace {
  const shapeAt = ({ sill = 0, range = 0, nugget = 0, fading = 0 }: Departures) => ({
    ...usual,
    sill: usual.sill * Math.exp(sill),
    rangeM: usual.rangeM * Math.exp(range),
    nugget: LEAST_NUGGET + usual.nugget * Math.exp(nugget),
    fading: usual.fading * Math.exp(fading),
  })
  return { span: usual, shapesFor: () => shapeAt }
}

/** Of the variance about the trend, the share that is usually shadowing. */
export const SILL_SHARE = 0.7

/** What is usual for radio shadowing, where levels have this variance about their trend. */
export function usualShape({ nearM, farM, pivotM }: Span, variance: number, cellM: number): FieldShape {
  return {
    nearM,
    farM,
    pivotM,
    floor: null,
    heightM: 20,
    source: [0, 0],
    patternDb: 0.4 * Math.sqrt(variance),
    bendDb: 0.25 * Math.sqrt(variance),
    sill: SILL_SHARE * variance,
    rangeM: Math.max(70, 3 * cellM),
    stretch: 1,
    nugget: 0.05 * variance,
    fading: 0.25 * variance,
    spreadPower: 0,
    noisePower: 0,
  }
}

/** The distances of some places from their station. */
export function spanOf({ east, north }: Points): Span {
  const radii = east.map((eastM, i) => softRadiusM(eastM, north[i]!))
  const [nearM, farM] = rangeOf(radii)
  return { pivotM: Math.exp(mean(radii.map(Math.log))), nearM, farM }
}

/** Of some observations about their least-squares trend. */
export function residualVariance(observations: Observations): number {
  const cells = cellsOf(observations)
  return Math.max(1e-6, meanSquare(shadowingOf(cells, fitTrend(cells).trend)))
}

/** The shapes that some observations may take, centred on what is usual. */
export class SurveyedSpace implements ShapeSpace {
  readonly span: Span
  private readonly usual: FieldShape
  private readonly limit: Pick<Floor, 'dbm' | 'side'>

  /**
   * SNR levels off at its top, and the other levels at their bottom. Where losses are allowed for, few cells may be
   * left to show the fading, so that of the `delivery` curve is the usual one.
   */
  constructor(
    observations: Observations,
    cellM: number,
    mapped: Level = 'rssi',
    private readonly delivery: { fadingDb: number } | null = null,
  ) {
    const { level } = observations
    this.span = spanOf(observations)
    this.usual = usualShape(this.span, residualVariance(observations), cellM)
    this.limit =
      mapped === 'snr'
        ? { side: -1, dbm: quantile(level, 1 - WEAKEST_SHARE) + FLOOR_DEPTH_DB }
        : { side: 1, dbm: quantile(level, WEAKEST_SHARE) - FLOOR_DEPTH_DB }
  }

  shapesFor(levels: Float64Array): (departures: Departures) => FieldShape {
    // A floor reads every level, and most steps of a gradient leave it as it was.
    let floor: Floor | null = null
    return (departures) => {
      if (departures.knee === undefined) return this.shapeAt(departures, null)
      const kneeDb = 5 * Math.exp(1.25 * departures.knee)
      if (floor?.kneeDb !== kneeDb) floor = makeFloor(this.limit, kneeDb, levels)
      return this.shapeAt(departures, floor)
    }
  }

  /** Each line states a prior: the usual value, and how far a departure moves it. */
  private shapeAt(departures: Departures, floor: Floor | null): FieldShape {
    const { sill = 0, range = 0, nugget = 0, fading = 0, spread = 0, noise = 0, height = 0 } = departures
    const { pattern = 0, bend = 0, sourceEast = 0, sourceNorth = 0, stretch } = departures
    const { span, usual } = this
    return {
      // Spreading the span would take longer than all the rest.
      nearM: span.nearM,
      farM: span.farM,
      pivotM: span.pivotM,
      floor,
      heightM: usual.heightM * Math.exp(0.5 * height),
      source: [0.12 * span.pivotM * sourceEast, 0.12 * span.pivotM * sourceNorth],
      patternDb: usual.patternDb * Math.exp(0.5 * pattern),
      bendDb: usual.bendDb * Math.exp(0.5 * bend),
      sill: usual.sill * Math.exp(sill),
      rangeM: usual.rangeM * Math.exp(range),
      stretch: stretch === undefined ? 1 : 1 / (1 + Math.exp(-0.5 - stretch)),
      nugget: usual.nugget * Math.exp(nugget),
      fading: (this.delivery ? this.delivery.fadingDb ** 2 : usual.fading) * Math.exp(fading),
      spreadPower: 0.15 * spread,
      noisePower: 0.35 * noise,
    }
  }
}
