import type { ModelSummary } from '../../../../common/results/ModelSummary'
import type { ModelSettings } from '../../../../common/stored/model'
import type { Surroundings } from '../../propagation/pathTerms'
import type { ModelBase } from '../StationModel'
import type { FittedField, Moments } from './field/FieldKriging'

export interface Candidate extends FittedField {
  /** From every cell: as it stands, with a floor or a ceiling, or about an apparent source. Or from the well-sampled. */
  name: 'all' | 'floored' | 'capped' | 'displaced' | 'wellSampled'
}

export interface Blend {
  candidates: Candidate[]
  /** They sum to 1. */
  weights: number[]
  /** What the candidates' variance is multiplied by, so that 95% intervals held in cross-validation. */
  varianceScale: number
  holdOut: ModelSummary['holdOut']
}

export interface AutoModel extends ModelBase, Omit<Blend, 'holdOut'> {
  kind: 'auto'
  /** `few` is the quick choice, for one station of many. */
  neighbours: ModelSettings['neighbours'] | 'few'
  surroundings: Surroundings
  /** It leans on what other stations taught. */
  taught: boolean
}

/** The moments of a mixture of the candidates' predictions, so that their disagreement adds to the variance. */
export function mixMoments(
  { weights, varianceScale }: Pick<Blend, 'weights' | 'varianceScale'>,
  predictions: Moments[],
): Moments {
  const count = predictions[0]!.mean.length
  const [mean, variance] = [new Float64Array(count), new Float64Array(count)]
  predictions.forEach((own, k) => {
    for (let i = 0; i < count; i++) mean[i]! += weights[k]! * own.mean[i]!
  })
  predictions.forEach((own, k) => {
    const share = varianceScale * weights[k]!
    for (let i = 0; i < count; i++)
      variance[i]! += share * (own.variance[i]! + (own.mean[i]! - mean[i]!) ** 2)
  })
  return { mean, variance }
}
