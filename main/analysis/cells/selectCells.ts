import { selectPoints } from '../../../common/geo/Points'
import { pick, sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { UserError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import { rowsWhere } from '../../../common/survey/Packets'

export function selectCells(cells: Cells, indices: ArrayLike<number>): Cells {
  return {
    sizeM: cells.sizeM,
    ...selectPoints(cells, indices),
    rssi: pick(cells.rssi, indices),
    packets: new Uint32Array(pick(cells.packets, indices)),
  }
}

/** The cells that hold at least `minPackets`. */
export function cellsWithAtLeast(cells: Cells, minPackets: number): Cells {
  if (minPackets <= 1) return cells
  const { packets } = cells
  return selectCells(
    cells,
    rowsWhere(packets.length, (cell) => packets[cell]! >= minPackets),
  )
}

export function countPackets({ packets }: Cells): number {
  return sum(packets)
}

/** Two cells fix the trend and leave no shadowing. */
export const MIN_CELLS = 3

/** Where too few cells have enough packets to fit anything by themselves, which setting is the cause. */
export function whyTooFew(occupied: Cells, minPackets: number): Notice | null {
  const [all, left] = [occupied.rssi.length, cellsWithAtLeast(occupied, minPackets).rssi.length]
  if (left >= MIN_CELLS) return null
  if (all === 0) return notice('model.noPackets')
  if (all === 1) return notice('model.onePlace', { size: occupied.sizeM })
  if (all < MIN_CELLS) return notice('model.tooFewCells', { cells: all, needed: MIN_CELLS })
  return notice('model.tooFewFullCells', { left, all, minPackets, needed: MIN_CELLS })
}

/** The cells with enough packets, for a method that needs three. */
export function usableCells(occupied: Cells, minPackets: number): Cells {
  const problem = whyTooFew(occupied, minPackets)
  if (problem) throw new UserError(problem)
  return cellsWithAtLeast(occupied, minPackets)
}
