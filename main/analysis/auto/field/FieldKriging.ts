import type { Progress } from '../../../../common/Progress'
import { createKriging, type Neighbourhood } from '../../kriging/createKriging'
import type { Kriging, PredictOptions, Weights } from '../../kriging/Kriging'
import type { Observations, Places } from '../Observations'
import { layOut, noiseOf, trendOf, type FieldShape } from './FieldShape'
import { toGaussian, toMeasuredMoments } from './Floor'

/** Outside the distances measured, the path-loss exponent is taken to be known to within this share. */
const OUTER_DOUBT = 0.3

/** A shape and a trend, with the observations to krige from. */
export interface FittedField {
  shape: FieldShape
  coefficients: number[]
  observations: Observations
}

/** The mean in dBm and the variance in dB² of a new cell at each place. */
export interface Moments {
  mean: Float64Array
  variance: Float64Array
}

/** Divided by its spread and moved to the stretched plane, shadowing is stationary, so ordinary kriging serves. */
export class FieldKriging {
  private readonly kriging: Kriging

  constructor(
    private readonly field: FittedField,
    neighbourhood: Neighbourhood,
    progress?: Progress,
  ) {
    const { shape, coefficients, observations } = field
    const layout = layOut(shape, observations)
    const { east, north, spread } = layout
    const values = trendOf(layout, coefficients).map(
      (trend, i) => (toGaussian(shape.floor, observations.level[i]!) - trend) / spread[i]!,
    )
    const noise = noiseOf(shape, layout, observations).map((each, i) => each / spread[i]! ** 2)
    const variogram = { model: 'exponential', nugget: 0, sill: shape.sill, range: shape.rangeM } as const
    this.kriging = createKriging(
      { points: { east, north }, values, noise, variogram },
      neighbourhood,
      progress,
    )
  }

  /** `fadingShare` is that of the new cells. */
  predict(places: Places, fadingShare: number, options: PredictOptions = {}): Moments {
    const { shape, coefficients } = this.field
    const layout = layOut(shape, places)
    const { spread, noiseScale } = layout
    const { estimate, sd } = this.kriging.predict(layout, { ...options, sd: true })
    const noise = shape.nugget + shape.fading * fadingShare
    const mean = trendOf(layout, coefficients).map((trend, i) => trend + spread[i]! * estimate[i]!)
    const variance = sd!.map((each, i) => (spread[i]! * each) ** 2 + noise * noiseScale[i]!)
    toMeasuredMoments(shape.floor, mean, variance)
    layout.outerDb.forEach((outerDb, i) => {
      mean[i]! += outerDb
      variance[i]! += (OUTER_DOUBT * outerDb) ** 2
    })
    return { mean, variance }
  }

  /** The indices are into the field's observations. */
  weightsAt(place: Places): Weights {
    const { east, north } = layOut(this.field.shape, place)
    return this.kriging.weightsAt(east[0]!, north[0]!)
  }
}
