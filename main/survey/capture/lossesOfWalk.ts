import { notice, type Notice } from '../../../common/messages/Notice'
import type { Losses } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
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
  cache: ColumnCache,
): Pick<Survey, 'losses' | 'warnings'> {
  const { counts, located, losses } = walk
  const several = walk.stations.all.length > 1
  const unknown = (warning: Notice) => ({ losses: null, warnings: counts.lost > 0 ? [warning] : [] })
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

  const unplaced = notice('captureLog.lossesUnplaced', { name, count: counts.lost })
  if (!located.byWalker || 2 * losses.length < counts.lost) return unknown(unplaced)
  const count = counts.lost - losses.length
  const warnings = count > 0 ? [notice('captureLog.lossesUnplaced', { name, count })] : []
  if (!several) return { losses: known(losses, cache), warnings }
  // While some gateway heard every uplink, the receptions tell all, and the analysis can also spot an outage in them.
  return { losses: losses.length === 0 ? null : known(missesOfGateways(walk), new ColumnCache()), warnings }
}

/** The indices of the stations whose unanswered requests are left out. */
export function doubtedStations({ requests, stations }: Walk): Set<number> {
  return new Set([...requests.doubts.keys()].map((name) => stations.indexOf(name)))
}

/** For each gateway, the uplinks that only others heard, and those that none did. */
function missesOfGateways({ packets, losses, stations }: Walk): Loss[] {
  const sent = losses.map((loss) => ({ place: loss, heardBy: new Set<number>() }))
  for (const row of packets) {
    if (row.rank === 0) sent.push({ place: row, heardBy: new Set() })
    sent.at(-1)!.heardBy.add(row.station)
  }
  const indices = stations.all.map(({ index }) => index)
  return sent
    .sort((a, b) => a.place.timeMs - b.place.timeMs)
    .flatMap(({ place: { lat, lon, timeMs, hdop }, heardBy }) =>
      indices
        .filter((station) => !heardBy.has(station))
        .map((station) => ({ lat, lon, timeMs, hdop, station })),
    )
}
