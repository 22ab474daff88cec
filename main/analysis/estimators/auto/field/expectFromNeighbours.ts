import { selectPoints } from '../../../../../common/geo/Points'
import { userError } from '../../../../../common/messages/UserError'
import { stepOf, type Progress } from '../../../../../common/Progress'
import { withEngine } from '../../../geostat/kernels/Engine'
import { ROW_BYTES } from '../../../geostat/kernels/Kernels'
import { putVariogram } from '../../../geostat/kriging/putVariogram'
import { triangleLength } from '../../../geostat/linear/triangle'
import type { Observations } from '../Observations'
import { noiseOf } from './FieldShape'
import { gaussianCells, gaussianLevels } from './GaussianCells'
import { UNIT_VARIOGRAM } from './Likelihood'
import type { FittedShape } from './ShapeFitter'
import { splitIntoBlocks } from './splitIntoBlocks'
import { trendOf } from './trendTerms'

const BLOCK_CELLS = 64

/** What a cell's neighbours alone say of its value without noise. */
export interface Expectations {
  mean: Float64Array
  variance: Float64Array
}

/**
 * Leave-one-out within compact blocks, from the inverse of each block's covariance. It gives a function of any
 * observations at these places.
 */
export function expectFromNeighbours(
  places: Observations,
  { shape, trend }: Pick<FittedShape, 'shape' | 'trend'>,
): (observations: Observations, progress: Progress) => Expectations {
  const laid = gaussianCells(shape, places)
  const levels = trendOf(shape, places, laid, trend)
  const blocks = splitIntoBlocks(laid, BLOCK_CELLS)
  const count = levels.length
  const [order, starts] = [new Uint32Array(count), [0]]
  for (const block of blocks) {
    order.set(block, starts.at(-1))
    starts.push(starts.at(-1)! + block.length)
  }
  const points = selectPoints(laid, order)

  return (observations, progress) =>
    withEngine((engine) => {
      const { arena } = engine
      const { sd } = laid
      const values = gaussianLevels(shape, observations)
      const noise = noiseOf(shape, laid, observations)
      // In units of its own sd, every cell has the same variogram.
      const [residuals, noises] = [new Float64Array(count), new Float64Array(count)]
      for (let at = 0; at < count; at++) {
        const i = order[at]!
        residuals[at] = (values[i]! - levels[i]!) / sd[i]!
        noises[at] = noise[i]! / sd[i]! ** 2
      }
      const [east, north] = arena.putPoints(points)
      const record = [
        arena.putInts(starts),
        putVariogram(arena, UNIT_VARIOGRAM),
        east,
        north,
        arena.put(noises),
      ]
      const [solved, diagonal] = [arena.put(residuals), arena.reserveFloats(count)]
      const job = {
        items: blocks.length,
        flops: count * BLOCK_CELLS ** 2,
        scratchBytes: (1 + BLOCK_CELLS) * ROW_BYTES + 8 * triangleLength(BLOCK_CELLS),
        progress,
      }
      engine.run('invertBlock', job, arena.putInts(record), solved, diagonal)
      const [alphas, precisions] = [arena.floats(solved, count), arena.floats(diagonal, count)]
      if (precisions.includes(NaN)) throw userError('model.singular')

      const [mean, variance] = [new Float64Array(count), new Float64Array(count)]
      for (let at = 0; at < count; at++) {
        const i = order[at]!
        mean[i] = values[i]! - (sd[i]! * alphas[at]!) / precisions[at]!
        variance[i] = Math.max(1e-9, sd[i]! ** 2 / precisions[at]! - noise[i]!)
      }
      return { mean, variance }
    })
}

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
