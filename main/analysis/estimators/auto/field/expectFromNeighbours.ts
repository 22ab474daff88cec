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
 * observations at these places. That overwrites its last answer, but only in the blocks where some cell `changed`.
 */
export function expectFromNeighbours(
  places: Observations,
  { shape, trend }: Pick<FittedShape, 'shape' | 'trend'>,
  laid = gaussianCells(shape, places),
): (observations: Observations, progress: Progress, changed?: (cell: number) => boolean) => Expectations {
  const { sd } = laid
  const levels = trendOf(shape, places, laid, trend)
  const everyBlock = splitIntoBlocks(laid, BLOCK_CELLS)
  const [mean, variance] = [new Float64Array(sd.length), new Float64Array(sd.length)]

  return (observations, progress, changed) =>
    withEngine((engine) => {
      const { arena } = engine
      const blocks = changed ? everyBlock.filter((block) => block.some(changed)) : everyBlock
      const starts = [0]
      for (const block of blocks) starts.push(starts.at(-1)! + block.length)
      const count = starts.at(-1)!
      const order = new Uint32Array(count)
      blocks.forEach((block, at) => order.set(block, starts[at]))

      const values = gaussianLevels(shape, observations)
      const noise = noiseOf(shape, laid, observations)
      // In units of its own sd, every cell has the same variogram.
      const [residuals, noises] = [new Float64Array(count), new Float64Array(count)]
      for (let at = 0; at < count; at++) {
        const i = order[at]!
        residuals[at] = (values[i]! - levels[i]!) / sd[i]!
        noises[at] = noise[i]! / sd[i]! ** 2
      }
      const [east, north] = arena.putPoints(selectPoints(laid, order))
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

/**
 * A cell that its neighbours contradict gets as much more noise as makes it plausible, and so less weight. The rest
 * keep theirs: fading is skewed, and doubting every large error would lift the map above the mean.
 */
export function downweightOutliers(
  observations: Observations,
  fit: FittedShape,
  progress: Progress,
): Float64Array {
  const cells = gaussianCells(fit.shape, observations)
  const { values, noise } = cells
  const expect = expectFromNeighbours(observations, fit, cells)

  function factorsFrom({ mean, variance }: Expectations): Float64Array {
    const factors = new Float64Array(values.length).fill(1)
    for (let i = 0; i < factors.length; i++)
      if (!(observations.knownNoise[i]! > 0))
        factors[i] = Math.max(1, (((values[i]! - mean[i]!) / WILD_SD) ** 2 - variance[i]!) / noise[i]!)
    return factors
  }
  const noiseFactor = factorsFrom(expect(observations, stepOf(progress, 0, 0.8)))
  // A wild cell makes its neighbours look wild too, until it has lost its weight.
  const changed = (i: number) => noiseFactor[i] !== observations.noiseFactor[i]
  return factorsFrom(expect({ ...observations, noiseFactor }, stepOf(progress, 0.8, 1), changed))
}
