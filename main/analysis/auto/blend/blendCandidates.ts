import { stepOf, type Progress } from '../../../../common/Progress'
import type { Blend, Candidate } from '../AutoModel'
import { meanSquare, quantile, Z_95 } from '../statistics'
import { holdOutBlocks, type Trial } from './holdOutBlocks'
import { mixMoments } from './mixMoments'
import { stackWeights } from './stackWeights'

const PRIOR_WEIGHT: Record<Candidate['name'], number> = { all: 2, wellSampled: 2, thesis: 1 }
/** The belief that the variance needs no scaling counts for as much as this many held-out errors. */
const PRIOR_ERRORS = 30

export interface TriedBlend extends Blend {
  /** Of the held-out cells, in dB. */
  rmse: number
}

/** Weighs the candidates, and scales their variance, by how they predict the hidden blocks of a trial. */
export function blendCandidates(candidates: Candidate[], trial: Trial, progress: Progress): TriedBlend {
  const predictions = candidates.map((candidate, k) =>
    holdOutBlocks(candidate, trial, stepOf(progress, k / candidates.length, (k + 1) / candidates.length)),
  )
  const errorsOf = (estimates: Float64Array) => estimates.map((each, i) => each - trial.levels[i]!)
  const total = candidates.reduce((sum, { name }) => sum + PRIOR_WEIGHT[name], 0)
  const weights = stackWeights(
    predictions.map(({ mean }) => errorsOf(mean)),
    candidates.map(({ name }) => PRIOR_WEIGHT[name] / total),
  )

  const { mean, variance } = mixMoments({ candidates, weights, varianceScale: 1 }, predictions)
  const errors = errorsOf(mean)
  const standardised = errors.map((error, i) => Math.abs(error) / Math.sqrt(variance[i]!))
  const needed = (quantile(standardised, 0.95) / Z_95) ** 2
  const varianceScale = (errors.length * needed + PRIOR_ERRORS) / (errors.length + PRIOR_ERRORS)
  return { candidates, weights, varianceScale, rmse: Math.sqrt(meanSquare(errors)) }
}
