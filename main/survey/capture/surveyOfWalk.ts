import type { Survey } from '../../../common/data/Survey'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Walk } from './Walk'

export function columnOf<Name extends string>(rows: Record<Name, number>[], name: Name): Float64Array {
  const column = new Float64Array(rows.length)
  for (let row = 0; row < rows.length; row++) column[row] = rows[row]![name]
  return column
}

/** Without those that hold no value at all. */
function optionalColumns<Name extends string>(rows: Record<Name, number>[], names: Name[]) {
  const columns = names.map((name) => [name, columnOf(rows, name)] as const)
  const filled = columns.filter(([, column]) => column.some(Number.isFinite))
  return Object.fromEntries(filled) as Partial<Record<Name, Float64Array>>
}

/** A copy of the walk as it stands, for the analysis. */
export function surveyOfWalk(walk: Walk, name: string): Survey {
  const { packets, losses, counts, header } = walk
  const { driver, sf, bandwidthKhz, powerDbm } = header.profile
  const warnings: Notice[] = []
  if (counts.unplaced > 0) warnings.push(notice('captureLog.unplaced', { name, count: counts.unplaced }))
  if (counts.paused > 0) warnings.push(notice('captureLog.paused', { name, count: counts.paused }))
  if (walk.mixedSenders) warnings.push(notice('captureLog.mixedSenders', { name }))
  return {
    name,
    packets: {
      lat: columnOf(packets, 'lat'),
      lon: columnOf(packets, 'lon'),
      rssi: columnOf(packets, 'rssi'),
      ...optionalColumns(packets, ['timeMs', 'snr', 'hdop', 'seq']),
    },
    losses:
      counts.delivered === 0
        ? null
        : {
            lat: columnOf(losses, 'lat'),
            lon: columnOf(losses, 'lon'),
            ...optionalColumns(losses, ['timeMs', 'hdop']),
          },
    station: header.station,
    // The pattern driver sets nothing, so its profile says nothing about the link.
    radio: driver === 'pattern' ? {} : { sf, bandwidthKhz, powerDbm },
    warnings,
  }
}
