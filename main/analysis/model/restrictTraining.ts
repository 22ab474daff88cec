import type { Area } from '../../../common/geo/Area'
import { indicesWhere, selectCells } from '../cells/selectCells'
import type { Training } from './Training'

/** Only what was observed inside an area. Every kind of observation in a `Training` must be cut here. */
export function restrictTraining(training: Training, keep: Area): Training {
  const { east, north } = training.cells
  const kept = indicesWhere(east.length, (cell) => keep(east[cell]!, north[cell]!))
  return { ...training, cells: selectCells(training.cells, kept) }
}
