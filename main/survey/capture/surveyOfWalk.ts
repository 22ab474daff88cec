import { notice, type Notice } from '../../../common/messages/Notice'
import type { Survey } from '../../../common/survey/Survey'
import { modelOf } from '../../devices/radio/profile'
import { sourceOf } from './captureFormat'
import { ColumnCache } from './ColumnCache'
import { doubtedStations, lossesOfWalk } from './lossesOfWalk'
import type { Walk } from './Walk'

/** A copy of the walk as it stands, for the analysis. */
export function surveyOfWalk(walk: Walk, name: string, cache = new ColumnCache()): Survey {
  const { packets, header } = walk
  const stations = walk.stations.all.map(({ name: id, label, position }) => ({
    name: id,
    ...(label && { label }),
    position,
  }))
  const [only] = stations
  const several = stations.length > 1
  const ofStations = several ? (['station', 'packet'] as const) : []
  const ofMoves = walk.stations.moved ? (['stationLat', 'stationLon'] as const) : []
  const columns = cache.filledColumns(packets, ['timeMs', 'snr', 'hdop', 'seq', ...ofStations, ...ofMoves])
  // A station with no numbered packets is one whose losses are unknown.
  const doubted = doubtedStations(walk)
  if (doubted.size > 0)
    columns.seq &&= columns.seq.map((seq, row) => (doubted.has(packets[row]!.station) ? NaN : seq))
  const table = {
    lat: cache.column(packets, 'lat'),
    lon: cache.column(packets, 'lon'),
    rssi: cache.column(packets, 'rssi'),
    ...columns,
  }
  const { warnings, ...losses } = lossesOfWalk(walk, name, table, cache)
  return {
    name,
    packets: table,
    ...losses,
    ...(several
      ? { station: null, stations }
      : { station: only?.position ?? header.station, ...(only && { gateway: only.name }) }),
    radio: radioOf(walk),
    ...(header.rssiKind && { rssiKind: header.rssiKind }),
    warnings: [...warningsOf(walk, name), ...warnings],
  }
}

function radioOf({ header, tunings }: Walk): Survey['radio'] {
  const { profile } = header
  if (profile && sourceOf(header) === 'radio') {
    const { sf, bandwidthKhz, powerDbm } = profile
    // The profile of a radio that was never set says nothing about the link.
    return modelOf(profile).signal === 'unknown' ? {} : { sf, bandwidthKhz, powerDbm }
  }
  const radio: Survey['radio'] = {}
  for (const setting of ['sf', 'bandwidthKhz'] as const)
    if (tunings[setting].size === 1) [radio[setting]] = tunings[setting]
  // Uplinks hop among channels that are too close to differ in their paths.
  if (tunings.frequencyMhz.size > 0) [radio.frequencyMhz] = tunings.frequencyMhz
  return radio
}

function warningsOf(walk: Walk, name: string): Notice[] {
  const { counts, tunings } = walk
  const warnings: Notice[] = []
  if (counts.unplaced > 0) warnings.push(notice('captureLog.unplaced', { name, count: counts.unplaced }))
  if (counts.paused > 0) warnings.push(notice('captureLog.paused', { name, count: counts.paused }))
  if (walk.mixedSenders) warnings.push(notice('captureLog.mixedSenders', { name }))

  if (tunings.sf.size > 1) {
    const list = [...tunings.sf].sort((a, b) => a - b).join(', ')
    warnings.push(notice('captureLog.severalSf', { name, list }))
  }
  return warnings
}
