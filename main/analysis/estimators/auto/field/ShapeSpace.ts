import { mean, meanSquare, quantile, rangeOf } from '../../../../../common/maths/statistics'
import type { Level } from '../../../../../common/stored/model'
import { fitTrend, shadowingOf } from '../../../propagation/trend'
import { cellsOf, type Observations } from '../Observations'
import { softRadiusM, type FieldShape, type Span } from './FieldShape'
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

/** The shapes that some observations may take, centred on what is usual for radio shadowing. */
export class ShapeSpace {
  readonly span: Span
  private readonly variance: number
  private readonly limit: Pick<Floor, 'dbm' | 'side'>

  /**
   * SNR levels off at its top, and the other levels at their bottom. Where losses are allowed for, few cells may be
   * left to show the fading, so that of the `delivery` curve is the usual one.
   */
  constructor(
    observations: Observations,
    private readonly cellM: number,
    mapped: Level = 'rssi',
    private readonly delivery: { fadingDb: number } | null = null,
  ) {
    const { east, north, level } = observations
    const cells = cellsOf(observations)
    this.variance = Math.max(1e-6, meanSquare(shadowingOf(cells, fitTrend(cells).trend)))
    this.limit =
      mapped === 'snr'
        ? { side: -1, dbm: quantile(level, 1 - WEAKEST_SHARE) + FLOOR_DEPTH_DB }
        : { side: 1, dbm: quantile(level, WEAKEST_SHARE) - FLOOR_DEPTH_DB }
    const radii = east.map((eastM, i) => softRadiusM(eastM, north[i]!))
    const [nearM, farM] = rangeOf(radii)
    this.span = { pivotM: Math.exp(mean(radii.map(Math.log))), nearM, farM }
  }

  /** Gives the shape at any departures. `levels` are those to be fitted. */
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
    const { span, variance } = this
    return {
      // Spreading the span would take longer than all the rest.
      nearM: span.nearM,
      farM: span.farM,
      pivotM: span.pivotM,
      floor,
      heightM: 20 * Math.exp(0.5 * height),
      source: [0.12 * span.pivotM * sourceEast, 0.12 * span.pivotM * sourceNorth],
      patternDb: 0.4 * Math.sqrt(variance) * Math.exp(0.5 * pattern),
      bendDb: 0.25 * Math.sqrt(variance) * Math.exp(0.5 * bend),
      sill: 0.7 * variance * Math.exp(sill),
      rangeM: Math.max(70, 3 * this.cellM) * Math.exp(range),
      stretch: stretch === undefined ? 1 : 1 / (1 + Math.exp(-0.5 - stretch)),
      nugget: 0.05 * variance * Math.exp(nugget),
      fading: (this.delivery ? this.delivery.fadingDb ** 2 : 0.25 * variance) * Math.exp(fading),
      spreadPower: 0.15 * spread,
      noisePower: 0.35 * noise,
    }
  }
}
