import { distanceM } from '../../../../common/geo/LocalFrame'
import { nearestRank } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import { fitRangeTest } from '../../../../common/survey/RangeTest'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { describeColumns } from '../records/RecordTable'
import { completePair, findPairs, inferPair, type Pair } from '../roles/findPairs'
import { isOfLinkEnd, isOfStation } from '../values/headings'
import { positionAt, sampleRows } from '../values/spread'
import { spreadWithin, STILL_M } from './findLinks'
import { askForPlane, planePairs, statedPlanePairs } from './planePositions'
import { hasFix, readPair, type Placed } from './readPair'
import { readRangeTest } from './readRangeTest'
import { isStored } from './siftPositions'

export interface Pairs {
  /** Those that may be the packets' own. */
  own: Pair[]
  /** Those that are not, and so may be the station's. */
  others: Pair[]
}

/** Sorts a table's positions by whose they are. A lone one takes its roles at once, so that a preview shows it. */
export function sortPairs(work: ImportState, assumeLatFirst = false): Pairs {
  completePair(work)
  const plane = statedPlanePairs(work)
  // A table that has both is read in the system that the user named.
  const pairs = [
    ...plane,
    ...findPairs(work).filter((pair) => plane.length === 0 || isOfStation(work.headings[pair.lat]!)),
  ]
  const { lat, lon } = work.roles
  if (lat !== undefined && lon !== undefined) return { own: [{ lat, lon }], others: pairs }
  if (!work.isOpen('lat') || !work.isOpen('lon')) return { own: [], others: pairs }

  const others = pairs.filter((pair) => isOfStation(work.headings[pair.lat]!))
  const own = pairs.filter((pair) => !others.includes(pair) && !isStored(work, pair))
  const inferred = pairs.length === 0 ? inferPair(work, assumeLatFirst) : null
  if (inferred) {
    own.push(inferred)
    work.warnings.push(
      notice('importing.inferredPosition', { lat: work.name(inferred.lat), lon: work.name(inferred.lon) }),
    )
  }
  if (own.length === 1) Object.assign(work.roles, own[0])
  return { own, others }
}

/** Settles on the position that is the packets' own, and gives it its roles. */
export function settlePosition(work: ImportState, candidates: Placed[]): { moving: Placed; still: Placed[] } {
  const chosen = choosePosition(work, candidates)
  const { pair, notation } = chosen.moving
  Object.assign(work.roles, pair)
  if (notation !== 'degrees') work.decided.coordinates = notation
  return chosen
}

/** For a file of points or a track, whose one position may go by any name. */
export function readOnlyPosition(work: ImportState): Placed {
  const { own, others } = sortPairs(work, true)
  const pairs = own.length > 0 ? own : others
  if (pairs.length === 0 && work.table.names.join() === '1,2') pairs.push({ lat: 0, lon: 1 })
  const [plane] = pairs.length === 0 ? planePairs(work) : []
  if (plane) throw askForPlane(work, plane)
  if (pairs.length === 0)
    throw userError('importing.noPointColumns', { list: describeColumns(work.table.names) })
  return settlePosition(
    work,
    pairs.map((pair) => readPair(work, pair)),
  ).moving
}

export function noPosition(work: ImportState, { others: [station] }: Pairs): Error {
  if (station) {
    const columns = { lat: work.name(station.lat), lon: work.name(station.lon) }
    const choice = { label: notice('importing.choice.ownPosition', columns), change: { columns } }
    // To take a position that stands still for the packets' would put them all in one place.
    const moves = new Set(work.sample(station.lat)).size > Math.min(work.sample(station.lat).length / 2, 20)
    return new Question(
      notice('importing.onlyStationPosition', {
        ...columns,
        more: moves ? notice('importing.stationMayMove', columns) : '',
      }),
      moves ? [choice] : [],
    )
  }
  const [plane] = planePairs(work)
  if (plane) return askForPlane(work, plane)
  const unordered = work.isOpen('lat') && work.isOpen('lon') ? inferPair(work, true) : null
  if (unordered) {
    const [first, second] = [work.name(unordered.lat), work.name(unordered.lon)]
    const orders = [
      { lat: first, lon: second },
      { lat: second, lon: first },
    ]
    const choices = orders.map((columns) => ({
      label: notice('importing.choice.order', columns),
      change: { columns },
    }))
    return new Question(notice('importing.whichOrder', { first, second }), choices)
  }
  const readings = readRangeTest(work)
  if (readings) {
    work.rangeTest = fitRangeTest(readings)
    return userError('importing.distancesOnly')
  }
  const list = describeColumns(work.table.names)
  return userError(work.roles.time === undefined ? 'importing.noPositionColumns' : 'importing.needsTrack', {
    list,
  })
}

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
function choosePosition(work: ImportState, all: Placed[]): { moving: Placed; still: Placed[] } {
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
