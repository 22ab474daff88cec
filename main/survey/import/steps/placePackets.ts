import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { fitRangeTest } from '../../../../common/survey/RangeTest'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { describeColumns } from '../roles/findColumn'
import { completePair, findPairs, inferPair, type Pair } from '../roles/findPairs'
import { isOfStation } from '../values/headings'
import { choosePosition } from './choosePosition'
import { askForPlane, planePairs, statedPlanePairs } from './planePositions'
import { readPair, type Placed } from './readPair'
import { readRangeTest } from './readRangeTest'
import { isStored } from './staleFixes'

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
