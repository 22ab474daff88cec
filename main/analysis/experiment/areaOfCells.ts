import type { Cells } from '../../../common/data/Cells'
import type { Area } from '../../../common/geo/Area'
import { squareOf } from '../../../common/geo/squares'

/** The squares of some cells, so that a set of indices can stand wherever a drawn region can. */
export function areaOfCells({ east, north, sizeM }: Cells, indices: Iterable<number> = east.keys()): Area {
  const squares = new Set(Array.from(indices, (cell) => squareOf(east[cell]!, north[cell]!, sizeM)))
  return (eastM, northM) => squares.has(squareOf(eastM, northM, sizeM))
}
