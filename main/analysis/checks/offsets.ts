import { squareOf } from '../../../common/geo/mesh'
import { selectPoints, type Points } from '../../../common/geo/Points'
import { pick, quantile, roundTo } from '../../../common/maths/statistics'
import { makeCells } from '../cells/makeCells'

/** Two walks seldom share their 10 m cells, and shadowing changes little within this. */
const LEAST_SQUARE_M = 20
const LEAST_SHARED_SQUARES = 8
/** Weather and the way that an antenna is held move a whole walk by a dB or two. */
const LEAST_OFFSET_DB = 3
const STANDARD_ERRORS = 4
/** Turns a median absolute deviation into the standard error of a median, times the root of the count. */
const MEDIAN_ERROR = 1.4826 * 1.2533

export interface Offset {
  /** An index into the groups. */
  group: number
  /** How much stronger it reads than the larger groups. */
  db: number
  squares: number
}

/** Compares groups of rows where they overlap, each with all the larger ones once those agree. */
export function findOffsets(
  points: Points,
  levels: Float64Array,
  groups: Uint32Array[],
  cellM: number,
): Offset[] {
  const sizeM = Math.max(LEAST_SQUARE_M, cellM)
  const reference = new Map<number, number>()
  const bySize = groups.map((rows, group) => ({ rows, group })).sort((a, b) => b.rows.length - a.rows.length)
  return bySize.flatMap(({ rows, group }) => {
    const { east, north, rssi } = makeCells(selectPoints(points, rows), pick(levels, rows), sizeM)
    const keys = east.map((eastM, cell) => squareOf(eastM, north[cell]!, sizeM))
    const differences = rssi
      .map((level, cell) => level - (reference.get(keys[cell]!) ?? NaN))
      .filter(Number.isFinite)
    const db = significantMedian(differences)
    keys.forEach((key, cell) => reference.set(key, reference.get(key) ?? rssi[cell]! - db))
    return db === 0 ? [] : [{ group, db, squares: differences.length }]
  })
}

function significantMedian(differences: Float64Array): number {
  if (differences.length < LEAST_SHARED_SQUARES) return 0
  const median = quantile(differences, 0.5)
  const deviation = quantile(
    differences.map((each) => Math.abs(each - median)),
    0.5,
  )
  const least = Math.max(
    LEAST_OFFSET_DB,
    (STANDARD_ERRORS * MEDIAN_ERROR * deviation) / Math.sqrt(differences.length),
  )
  return Math.abs(median) >= least ? roundTo(median, 1) : 0
}
