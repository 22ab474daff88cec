import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { isOfLinkEnd } from '../values/headings'
import { nearestRank, positionAt, sampleRows, spreadM } from '../values/spread'
import { tallyValues } from './filterRows'
import { hasFix, type Placed } from './readPair'

/** The fixes of a receiver that stands still wander less than this. */
export const STILL_M = 100
const SAME_PLACE_M = 15

interface Candidate {
  placed: Placed
  rows: Uint32Array
  spreadM: number
}

/**
 * Of the positions that a table gives for each packet, the one that moves is the packet's. Also gives those
 * that stood still, since one of them may be the station.
 */
export function choosePosition(work: ImportState, all: Placed[]): { moving: Placed; still: Placed[] } {
  if (all.length === 1) return { moving: all[0]!, still: [] }
  const candidates = all.flatMap((placed): Candidate[] => {
    const rows = work.rowsInUse((row) => hasFix(placed, row))
    return rows.length > 0
      ? [{ placed, rows, spreadM: spreadWithin(work, placed, rows, work.roles.gateway) }]
      : []
  })
  const widest = Math.max(...candidates.map((each) => each.spreadM))
  const isStill = (each: Candidate) => each.spreadM < Math.min(STILL_M, widest / 4)
  const moving = candidates
    .filter((each) => !isStill(each))
    .sort((a, b) => b.rows.length - a.rows.length)
    .filter((each, index, list) => !list.slice(0, index).some((earlier) => agree(earlier, each)))
  if (moving.length <= 1) {
    const empty = all.find((placed) => !candidates.some((each) => each.placed === placed))
    if (empty && moving[0] && widest < SAME_PLACE_M && isOfLinkEnd(work.headings[empty.pair.lat]!)) {
      const names = { empty: work.name(empty.pair.lat), used: work.name(moving[0].placed.pair.lat) }
      work.warnings.push(notice('importing.otherEndNoFix', names))
    }
    return {
      moving: moving[0]?.placed ?? all[0]!,
      still: candidates.filter(isStill).map(({ placed }) => placed),
    }
  }

  const pairs = moving.map(({ placed: { pair } }) => ({ lat: work.name(pair.lat), lon: work.name(pair.lon) }))
  throw new Question(
    notice('importing.severalPositions', { list: quotedList(pairs.map(({ lat }) => lat)), ...pairs[0]! }),
    pairs.map((columns) => ({ label: `${columns.lat}, ${columns.lon}`, change: { columns } })),
  )
}

/** Whether two pairs of columns are one position written twice. */
function agree(first: Candidate, second: Candidate): boolean {
  const shared = sampleRows(second.rows.filter((row) => hasFix(first.placed, row)))
  const distances = Array.from(shared, (row) =>
    distanceM(positionAt(first.placed, row), positionAt(second.placed, row)),
  )
  return nearestRank(distances, 0.9) < Math.min(SAME_PLACE_M, first.spreadM / 4 + 0.5)
}

/** Several stations lie far apart though each stands still, so only the busiest one's rows are measured. */
export function spreadWithin(
  work: ImportState,
  placed: Placed,
  rows: Uint32Array,
  nameColumn?: number,
): number {
  if (nameColumn === undefined) return spreadM(placed, rows)
  const sample = sampleRows(rows)
  const [busiest] = tallyValues(work, nameColumn, sample)
  return spreadM(
    placed,
    sample.filter((row) => work.table.cell(row, nameColumn) === busiest!.text),
  )
}
