import type { Positions } from '../../../../common/data/Packets'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import type { Examination } from '../Examination'
import type { Table } from '../records/Table'
import type { Pair } from '../roles/findPairs'
import { parseFixState } from '../values/radioValues'
import { hasFix, type Placed } from './readPair'
import { middleOf, positionAt } from './spread'

/** A fix is a stray if it lies beyond this, and also many times further out than the fixes before it. */
const STRAY_M = 50_000
const STRAY_JUMP = 5

/** Sets aside the rows whose position is missing, damaged or marked as stale. */
export function siftUnplaced(work: Examination, placed: Placed): void {
  const fix = work.readRole('fix', parseFixState)
  // A status that never once says "fix" is not being filled in.
  const isStale = fix?.includes(1) ? (row: number) => fix[row] === 0 : () => false
  work.sift((row) => {
    if (Number.isNaN(placed.lat[row])) return 'corrupt'
    return hasFix(placed, row) && !isStale(row) ? null : 'noFix'
  })
}

/** Extra cells at the end of a row do no harm, but a comma in an earlier cell moves all that follow. */
export function hasSlipped(table: Table, { lat, lon }: Pair, row: number): boolean {
  if (!table.isOverlong?.(row)) return false
  return ![lat, lon].every((column) => /^(-?\d+\.\d+|0|)$/.test(table.cell(row, column)))
}

/** Sets aside a few fixes far from all the others. Where they are many, it is not known which are wrong. */
export function siftStrays(work: Examination, positions: Positions): void {
  const rows = work.rowsInUse()
  if (rows.length < 3) return
  const middle = middleOf(positions, rows)
  const distanceOf = (row: number) => distanceM(middle, positionAt(positions, row))
  const far: number[] = []
  let reachM = 0
  for (const row of rows) {
    const metres = distanceOf(row)
    if (metres > STRAY_M) far.push(metres)
    else reachM = Math.max(reachM, metres)
  }
  let strays = far.length
  for (const metres of Float64Array.from(far).sort()) {
    if (metres > STRAY_JUMP * reachM) break
    reachM = metres
    strays--
  }
  if (strays === 0) return
  if (strays * 3 <= rows.length) work.sift((row) => (distanceOf(row) > reachM ? 'far' : null))
  else work.warnings.push(notice('import.scattered', { count: strays, km: STRAY_M / 1000 }))
}
