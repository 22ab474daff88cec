import type { ModelSettings } from '../../../common/stored/model'
import type { Footprints } from '../buildings/Footprints'
import type { ModelBase } from '../model/Predictor'
import type { FittedField } from './field/FieldKriging'
import type { DeliveryCurve } from './losses/DeliveryCurve'

export interface Candidate extends FittedField {
  /** By likelihood from every cell, with or without a floor; from the well-sampled ones, so or by the thesis. */
  name: 'floored' | 'all' | 'wellSampled' | 'thesis'
}

export interface Blend {
  candidates: Candidate[]
  /** They sum to 1. */
  weights: number[]
  /** What the candidates' variance is multiplied by, so that 95% intervals held in cross-validation. */
  varianceScale: number
}

export interface AutoModel extends ModelBase, Blend {
  kind: 'auto'
  neighbours: ModelSettings['neighbours']
  /** The mean of `1 / packets` over the well-sampled cells. `sd` is that of a new cell like them. */
  fadingShare: number
  /** Empty unless metres of building crossed are part of the trend. */
  footprints: Footprints
  /** Null unless lost packets were taken as evidence. The estimate is then of all packets, heard or not. */
  delivery: DeliveryCurve | null
}
