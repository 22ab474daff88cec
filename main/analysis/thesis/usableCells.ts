import type { Cells } from '../../../common/data/Cells'
import { userError } from '../../../common/messages/UserError'
import { cellsWithAtLeast } from '../cells/selectCells'

/** Two cells fix the trend and leave no shadowing. */
const MIN_CELLS = 3

/** The cells with enough packets. Where too few are left to fit anything, it says which setting is the cause. */
export function usableCells(occupied: Cells, minPackets: number): Cells {
  const cells = cellsWithAtLeast(occupied, minPackets)
  const [all, left] = [occupied.rssi.length, cells.rssi.length]
  if (left >= MIN_CELLS) return cells
  if (all === 1) throw userError('model.onePlace', { size: occupied.sizeM })
  if (all < MIN_CELLS) throw userError('model.tooFewCells', { cells: all, needed: MIN_CELLS })
  throw userError('model.tooFewFullCells', { left, all, minPackets, needed: MIN_CELLS })
}
