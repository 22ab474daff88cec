import { stepOf, type Progress } from '../../../../common/Progress'
import type { Observations } from '../Observations'
import { expectFromNeighbours } from './expectFromNeighbours'
import type { FittedShape } from './fitShape'
import { gaussianCells } from './GaussianCells'

const DEGREES_OF_FREEDOM = 4
const PASSES = 2
const STEPS_PER_PASS = 4

/** Takes the noise as Student's t: a cell that its neighbours contradict gets a wider noise, and so less weight. */
export function doubtOutliers(
  observations: Observations,
  { shape, coefficients }: FittedShape,
  progress: Progress,
): Observations {
  const trusting = gaussianCells(shape, { ...observations, doubt: observations.doubt.map(() => 1) })
  let { doubt } = observations
  for (let pass = 0; pass < PASSES; pass++) {
    const cells = gaussianCells(shape, { ...observations, doubt })
    const step = stepOf(progress, pass / PASSES, (pass + 1) / PASSES)
    const { mean, variance } = expectFromNeighbours(cells, coefficients, step)
    doubt = doubt.map((factor, i) => {
      if (observations.knownNoise[i]! > 0) return 1
      for (let turn = 0; turn < STEPS_PER_PASS; turn++) {
        const noise = factor * trusting.noise[i]!
        const share = noise / (noise + variance[i]!)
        const expectedSquare = (share * (cells.values[i]! - mean[i]!)) ** 2 + share * variance[i]!
        factor = (DEGREES_OF_FREEDOM + expectedSquare / trusting.noise[i]!) / (DEGREES_OF_FREEDOM + 1)
      }
      return factor
    })
  }
  return { ...observations, doubt }
}
