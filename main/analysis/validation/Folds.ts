import { selectPoints } from '../../../common/geo/Points'
import { thinned } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import type { HarderTask } from '../../../common/results/Validation'
import { rowsWhere } from '../../../common/survey/Packets'
import { wellSampled } from '../estimators/auto/Observations'
import { defaultBlockM, foldOf, FOLDS } from '../cells/blockFolds'
import { cellsWithAtLeast, selectCells, usableCells } from '../cells/selectCells'
import { distancesToNearest } from '../geostat/kriging/PointTree'
import { restrictTraining, type Training } from '../estimators/Training'

/** More cells than this add nothing to a score but time. */
const MAX_SCORED = 20_000
const MIN_CELLS = 10
/** A gap is this many blocks wide: 20 cells, where a block is 6. */
const GAP_BLOCKS = 20 / 6

/** A survey cut up for block cross-validation. */
export interface Folds {
  blockM: number
  /** The well-sampled cells: the mean of a thinner one is mostly fading, which no method can foresee. */
  scored: Cells
  /** `hidden` indexes the scored cells, and `training` holds nothing from their blocks. */
  folds: { hidden: Uint32Array; training: Training }[]
  /** From each scored cell to the nearest usable cell of its fold's training. */
  nearestM: Float64Array
}

/** A null `askedM` chooses the blocks to suit the survey. */
export function cutIntoFolds(whole: Training, minPackets: number, askedM: number | null): Folds {
  const usable = usableCells(whole.cells, minPackets)
  const cells = usable.rssi.length
  if (cells < MIN_CELLS) throw userError('validation.tooFewCells', { cells, needed: MIN_CELLS })
  const scored = selectCells(usable, thinned(wellSampled(usable.packets), MAX_SCORED))
  const blockM = askedM ?? defaultBlockM(usable, usable.sizeM)

  const folds = dealFolds(whole, scored, blockM, false)
  if (folds.length < 2) throw userError('validation.oneFold', { block: blockM })

  const nearestM = new Float64Array(scored.rssi.length)
  for (const { hidden, training } of folds) {
    const observed = cellsWithAtLeast(training.cells, minPackets)
    distancesToNearest(observed, selectPoints(scored, hidden)).forEach(
      (each, i) => (nearestM[hidden[i]!] = each),
    )
  }
  return { blockM, scored, folds, nearestM }
}

/** Each fold is hidden from the other four, or `alone` predicts them. */
export function dealFolds(whole: Training, scored: Cells, blockM: number, alone: boolean): Folds['folds'] {
  return Array.from({ length: FOLDS }, (_, fold) => {
    const trains = (eastM: number, northM: number) => (foldOf(eastM, northM, blockM) === fold) === alone
    return {
      hidden: rowsWhere(scored.rssi.length, (i) => !trains(scored.east[i]!, scored.north[i]!)),
      training: restrictTraining(whole, trains),
    }
  }).filter(({ hidden }) => hidden.length > 0)
}

export type TaskFolds = Omit<Folds, 'nearestM'>

/** The same cells, cut up for a harder task. Null where under two folds would have enough to learn from. */
export function cutForTask(
  task: HarderTask,
  whole: Training,
  minPackets: number,
  { scored, blockM: usualM }: Folds,
): TaskFolds | null {
  const blockM = task === 'gaps' ? Number((GAP_BLOCKS * usualM).toPrecision(3)) : usualM
  const folds = dealFolds(whole, scored, blockM, task === 'shortWalk').filter(
    ({ training }) => cellsWithAtLeast(training.cells, minPackets).rssi.length >= MIN_CELLS,
  )
  return folds.length < 2 ? null : { blockM, scored, folds }
}
