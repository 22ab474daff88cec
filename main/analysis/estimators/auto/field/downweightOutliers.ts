import { stepOf, type Progress } from '../../../../../common/Progress'
import type { Observations } from '../Observations'
import { expectFromNeighbours } from './expectFromNeighbours'
import { gaussianCells } from './GaussianCells'
import type { FittedShape } from './ShapeFitter'

/** A cell counts in full within this many standard deviations of what its neighbours expect. */
const WILD_SD = 3
const PASSES = 2

/**
 * A cell that its neighbours contradict gets as much more noise as makes it plausible, and so less weight. The rest
 * keep theirs: fading is skewed, and doubting every large error would lift the map above the mean.
 */
export function downweightOutliers(
  observations: Observations,
  fit: FittedShape,
  progress: Progress,
): Float64Array {
  const { values, noise } = gaussianCells(fit.shape, observations)
  const expect = expectFromNeighbours(observations, fit)
  let { noiseFactor } = observations
  for (let pass = 0; pass < PASSES; pass++) {
    const step = stepOf(progress, pass / PASSES, (pass + 1) / PASSES)
    const { mean, variance } = expect({ ...observations, noiseFactor }, step)
    noiseFactor = values.map((value, i) => {
      if (observations.knownNoise[i]! > 0) return 1

      return Math.max(1, (((value - mean[i]!) / WILD_SD) ** 2 - variance[i]!) / noise[i]!)
    })
  }
  return noiseFactor
}
