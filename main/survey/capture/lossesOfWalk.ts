import { notice } from '../../../common/messages/Notice'
import type { Losses, Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { isPause, stepsBetween } from '../counters/counterRules'
import { MOST_UNPLACED, placeLosses, type DerivedLosses, type Gap } from '../counters/placeLosses'
import { sourceOf } from './captureFormat'
import { ColumnCache } from './ColumnCache'
import type { Walk } from './Walk'

type Loss = Walk['losses'][number]

/**
 * A survey's losses are all that each of its stations missed, or else null. Part of them would make a map of
 * delivery look better than the truth.
 */
export function lossesOfWalk(
  walk: Walk,
  name: string,
  packets: Packets,
  cache: ColumnCache,
): DerivedLosses & Pick<Survey, 'warnings'> {
  const { counts, losses } = walk
  const several = walk.stations.all.length > 1
  const unplaced = (count: number) =>
    count > 0 ? [notice('captureLog.lossesUnplaced', { name, count })] : []
  const known = (rows: Loss[], columns: ColumnCache): Losses => ({
    lat: columns.column(rows, 'lat'),
    lon: columns.column(rows, 'lon'),
    ...columns.filledColumns(rows, ['timeMs', 'hdop']),
    ...(several && { station: columns.column(rows, 'station') }),
  })
  if (counts.delivered === 0) return { losses: null, warnings: [] }

  const source = sourceOf(walk.header)
  if (source === 'radio' || source === 'meshWalk') {
    const doubted = doubtedStations(walk)
    if (doubted.size === 0) return { losses: known(losses, cache), warnings: [] }
    const isSound = ({ station }: Loss) => !doubted.has(station)
    const hasSound = walk.packets.some((row) => isSound(row) && !Number.isNaN(row.seq))
    const warnings = [...walk.requests.doubts].map(([id, doubt]) => {
      const station = walk.stations.all[walk.stations.indexOf(id)]!.label ?? id
      return doubt.kind === 'oneWay'
        ? notice('meshcore.lossesOneWay', { name, station, db: doubt.db })
        : notice('meshcore.lossesPartial', { name, station })
    })
    return { losses: hasSound ? known(losses.filter(isSound), new ColumnCache()) : null, warnings }
  }

  if (source !== 'lorawan') return { losses: null, warnings: unplaced(counts.lost) }
  const derived = lostUplinks(walk, packets)
  return { ...derived, warnings: unplaced(derived.unplacedLosses ?? 0) }
}

/** The indices of the stations whose unanswered requests are left out. */
export function doubtedStations({ requests, stations }: Walk): Set<number> {
  return new Set([...requests.doubts.keys()].map((name) => stations.indexOf(name)))
}

/** The uplinks that no gateway heard. What one missed and another heard, the analysis infers. */
function lostUplinks({ packets: rows, lostUplinks: lost, segment }: Walk, packets: Packets): DerivedLosses {
  const sent = rows.flatMap(({ rank }, row) => (rank === 0 ? row : []))
  const pace = { isFrames: true, periodMs: segment.run?.periodMs ?? null }
  const numbered = (row: number) => ({ seq: rows[row]!.seq, ms: rows[row]!.timeMs })
  const gaps: Gap[] = []
  let unplaced = 0
  for (const [next, all] of lost) {
    const before = next - 1 - (rows[next - 1]?.rank ?? 0)
    const [last, first] = [before, next].map((row) => rows[row] && numbered(row))
    const steps = last && first ? stepsBetween(last, first, pace) : 0
    const areNeighbours =
      steps > all.length &&
      steps <= all.length + 1 + MOST_UNPLACED &&
      !isPause(steps, first!.ms - last!.ms, pace)
    const places = areNeighbours ? all : all.filter((place) => place && (last ?? first))
    unplaced += all.length - places.length
    if (places.length > 0) gaps.push({ before: last ? before : next, after: first ? next : before, places })
  }
  return placeLosses(packets, sent, gaps, unplaced)
}
