import { meanSquare, quantile, rootMeanSquare, Z_95 } from '../../../../../common/maths/statistics'
import { stepOf, type Progress } from '../../../../../common/Progress'
import { mixMoments, type Blend } from '../AutoModel'
import type { Entrant } from '../fitCandidates'
import { holdOutBlocks, type Trial } from './holdOutBlocks'

/** How far the variance moves towards what the trial asks for, on a log scale. */
const TRUST_IN_TRIAL = 0.75
/** The trial is a little too kind, since the shapes were fitted to the cells that it hides. */
const OPTIMISM = 1.08

/**
 * Averages the candidates, and scales their variance by how the average predicts the hidden blocks of a trial. The
 * weights are equal: one survey's blocks cannot tell good candidates apart, and weights fitted to them do no better.
 */
export function blendCandidates(entrants: Entrant[], trial: Trial, progress: Progress): Blend {
  const predictions = entrants.map((entrant, k, { length }) =>
    holdOutBlocks(entrant, trial, stepOf(progress, k / length, (k + 1) / length)),
  )
  const weights = entrants.map(() => 1 / entrants.length)
  const { mean, variance } = mixMoments({ weights, varianceScale: 1 }, predictions)
  const errors = mean.map((each, i) => each - trial.levels[i]!)
  return {
    candidates: entrants.map(({ candidate }) => candidate),
    weights,
    varianceScale: scaleFor(errors.map((error, i) => Math.abs(error) / Math.sqrt(variance[i]!))),
    holdOut: { rmse: Math.sqrt(OPTIMISM) * rootMeanSquare(errors), gapM: trial.blockM },
  }
}

/** `scores` are errors in standard deviations. Their mean square is steadier, and their 95th centile truer. */
function scaleFor(scores: Float64Array): number {
  const asked = (meanSquare(scores) + (quantile(scores, 0.95) / Z_95) ** 2) / 2
  return OPTIMISM * asked ** TRUST_IN_TRIAL
}
