import type { Blend } from '../AutoModel'
import type { Moments } from '../field/FieldKriging'

/**
 * The blend of its candidates' predictions. Their disagreement adds to the variance. The thesis candidate gives
 * no variance of its own: it has one for the whole survey, where the others know how it changes with level.
 */
export function mixMoments({ candidates, weights, varianceScale }: Blend, predictions: Moments[]): Moments {
  const count = predictions[0]!.mean.length
  const [mean, variance] = [new Float64Array(count), new Float64Array(count)]
  predictions.forEach((prediction, k) => {
    for (let i = 0; i < count; i++) mean[i]! += weights[k]! * prediction.mean[i]!
  })
  const byLikelihood = candidates.filter(({ name }) => name !== 'thesis').length
  predictions.forEach((prediction, k) => {
    const share = candidates[k]!.name === 'thesis' ? 0 : 1 / byLikelihood
    for (let i = 0; i < count; i++) {
      const disagreement = weights[k]! * (prediction.mean[i]! - mean[i]!) ** 2
      variance[i]! += varianceScale * (share * prediction.variance[i]! + disagreement)
    }
  })
  return { mean, variance }
}
