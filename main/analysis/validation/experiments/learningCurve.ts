import { areaOf } from '../../../../common/geo/Area'
import { Random } from '../../../../common/maths/random'
import { clamp, mean, quantile } from '../../../../common/maths/statistics'
import { userError } from '../../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import { polygonsWithRole } from '../../../../common/regions/regions'
import type { Cells } from '../../../../common/results/Cells'
import { scoredRegions } from '../../../../common/results/ExperimentResult'
import type { CurvePoint, LearningCurve } from '../../../../common/results/LearningCurve'
import { cellsWithAtLeast } from '../../cells/selectCells'
import { distancesToNearest } from '../../geostat/kriging/PointTree'
import { restrictTraining } from '../../estimators/Training'
import { areaOfCells, holdoutOf, type ExperimentInput } from './Holdout'
import { runRegion } from './runRegion'

/** Bounds the cost, whatever the survey: each curve has `steps` points of `draws` fits to `maxCells` or fewer. */
const BUDGETS: Record<'auto' | 'other', { steps: number; draws: number; maxCells: number }> = {
  other: { steps: 7, draws: 15, maxCells: 1000 },
  auto: { steps: 5, draws: 3, maxCells: 400 },
}
/** About the fewest cells whose pairs fill enough bins for a variogram. */
const FEWEST_CELLS = 40
/** The cells of a draw by distance come from a band that holds this many times as many. */
const BAND_SHARE = 1.5
const MIN_POOL = 2 * FEWEST_CELLS

/** A point of a curve: `size` cells are drawn from `among`. */
interface Step {
  among: Uint32Array
  size: number
}

/** The error in the evaluation area against the number of observations, and against their distance. */
export function learningCurve(input: ExperimentInput, progress: Progress = noProgress): LearningCurve {
  const { settings, source, experiment } = input
  const holdout = holdoutOf(input)
  const observed = areaOf(polygonsWithRole('observation', experiment.regions), source.origin)
  const pool = cellsWithAtLeast(restrictTraining(holdout.training, observed).cells, settings.minPackets)
  const cells = pool.rssi.length
  if (cells < MIN_POOL) throw userError('experiments.curveTooFew', { cells, needed: MIN_POOL })

  const { steps, draws, maxCells } = BUDGETS[settings.method === 'auto' ? 'auto' : 'other']
  const random = new Random(experiment.seed)
  function measure({ among, size }: Step, step: Progress): CurvePoint[] {
    const count = size < among.length ? draws : 1
    // The whole pool may be a region of the experiment too, and must then score the same.
    const training = { ...holdout.training, estimatesOnly: size < cells }
    const results = Array.from({ length: count }, (_, draw) => {
      const drawn = random.sample(among.length, size).map((index) => among[index]!)
      const region = { name: '', area: areaOfCells(pool, drawn) }
      return runRegion(
        { ...holdout, training },
        region,
        settings,
        stepOf(step, draw / count, (draw + 1) / count),
      )
    })
    const scored = scoredRegions({ results })
    if (scored.length === 0) return []
    const errors = Float64Array.from(scored, ({ rmse }) => rmse).sort()
    const meanNearestM = mean(Float64Array.from(scored, (result) => result.meanNearestM))
    const [rmseLow, rmseHigh] = [errors[0]!, errors.at(-1)!]
    return [
      { cells: size, meanNearestM, rmse: quantile(errors, 0.5), rmseLow, rmseHigh, draws: scored.length },
    ]
  }
  const curve = (points: Step[], part: Progress) =>
    points.flatMap((point, i) => measure(point, stepOf(part, i / steps, (i + 1) / steps)))

  const nearestFirst = orderByDistance(pool, holdout.hidden)
  return {
    method: settings.method,
    seed: experiment.seed,
    byCount: curve(growingSteps(nearestFirst, steps, maxCells), stepOf(progress, 0, 0.7)),
    byDistance: curve(recedingSteps(nearestFirst, steps), stepOf(progress, 0.7, 1)),
  }
}

function orderByDistance(pool: Cells, hidden: Cells): Uint32Array {
  const distances = distancesToNearest(hidden, pool)
  return Uint32Array.from(distances.keys()).sort((a, b) => distances[a]! - distances[b]!)
}

/** Sizes in equal ratios, all drawn from the whole pool. */
function growingSteps(among: Uint32Array, steps: number, maxCells: number): Step[] {
  const ratio = Math.min(among.length, maxCells) / FEWEST_CELLS
  return Array.from({ length: steps }, (_, step) => ({
    among,
    size: Math.round(FEWEST_CELLS * ratio ** (step / (steps - 1))),
  }))
}

/** One size, drawn from ever farther bands. They lie closest together near the area, where distance tells most. */
function recedingSteps(nearestFirst: Uint32Array, steps: number): Step[] {
  const size = Math.round(clamp(nearestFirst.length / 5, FEWEST_CELLS, 100))
  const band = Math.round(BAND_SHARE * size)
  return Array.from({ length: steps }, (_, step) => {
    const start = Math.round((nearestFirst.length - band) * (step / (steps - 1)) ** 1.5)
    return { among: nearestFirst.subarray(start, start + band), size }
  })
}
