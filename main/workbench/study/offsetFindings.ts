import { formatNumber } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { toLocal } from '../../../common/geo/Points'
import { median } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { makeFinding, type Finding } from '../../../common/results/Finding'
import type { Manifest } from '../../../common/stored/manifest'
import { findOffsets } from '../../analysis/checks/offsets'
import type { StationSurvey, Study } from './Study'

const LEAST_PACKETS = 20

/** The surveys and devices of one station that differ from the rest by a constant. */
export function offsetFindings(
  { name, packets, origins }: Pick<StationSurvey, 'name' | 'packets' | 'origins'>,
  origin: LatLon,
  cellM: number,
): Finding[] {
  let end = 0
  const groups = origins
    .flatMap(({ id, name: survey, indices, senders = [''] }) => {
      const rows = indices.map((_, at) => end + at)
      end += indices.length
      return senders.map((sender, index) => ({
        id,
        sender,
        label: sender ? `${survey} (${sender})` : survey,
        rows: sender ? rows.filter((row) => packets.sender?.[row] === index) : rows,
      }))
    })
    .filter(({ rows }) => rows.length >= LEAST_PACKETS)
  if (groups.length < 2) return []
  return findOffsets(
    toLocal(packets, origin),
    packets.rssi,
    groups.map(({ rows }) => rows),
    cellM,
  ).map(({ group, db, squares }) => {
    const { id, sender, label, rows } = groups[group]!
    const message = notice(db > 0 ? 'check.offsetStronger' : 'check.offsetWeaker', {
      name: label,
      db: Math.abs(db),
      squares,
    })
    const remedy = { kind: 'offset', survey: id, sender, db: -db } as const
    return makeFinding('offset', name, packets, message, { rows, remedy })
  })
}

/** Takes every offset out of a manifest's surveys, each by the median over the stations that show it. Says which. */
export function removeOffsets(draft: Manifest, { stations, origin }: Study): Notice[] {
  const remedies = stations
    .flatMap((station) => (origin ? offsetFindings(station, origin, station.cellM) : []))
    .flatMap(({ remedy }) => (remedy?.kind === 'offset' ? remedy : []))
  return draft.surveys.flatMap((entry) => {
    const own = remedies.filter(({ survey }) => survey === entry.id)
    return [...new Set(own.map(({ sender }) => sender))].map((sender) => {
      const db = median(own.flatMap((each) => (each.sender === sender ? each.db : [])))
      entry.offsets = [...entry.offsets, { sender, db }]
      return notice('check.offsetRemoved', {
        name: `${entry.name} ${sender}`.trim(),
        db: formatNumber(db, 1),
      })
    })
  })
}
