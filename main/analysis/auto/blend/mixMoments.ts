import type { Blend } from '../AutoModel'
import type { Moments } from '../field/FieldKriging'

/** The moments of a mixture of the candidates' predictions, so that their disagreement adds to the variance. */
export function mixMoments(
  { weights, varianceScale }: Omit<Blend, 'candidates'>,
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
