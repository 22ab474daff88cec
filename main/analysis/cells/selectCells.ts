import type { Cells, Points } from '../../../common/data/Cells'
import { rowsWhere } from '../../../common/data/columns'
import { sum } from '../../../common/data/statistics'

/** The values of a column at `indices`, in that order. */
export function pick(column: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length)
  for (let i = 0; i < indices.length; i++) picked[i] = column[indices[i]!]!
  return picked
}

export function selectPoints({ east, north }: Points, indices: ArrayLike<number>): Points {
  return { east: pick(east, indices), north: pick(north, indices) }
}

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
