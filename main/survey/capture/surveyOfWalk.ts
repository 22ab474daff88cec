import type { WalkTrace } from '../../../common/bridge/capture'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Losses, Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { modelOf } from '../../devices/radio/drivers'
import { isPause, stepsBetween } from '../counters/counterRules'
import { MOST_UNPLACED, placeLosses, type DerivedLosses, type Gap } from '../counters/placeLosses'
import { sourceOf } from './captureFormat'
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

type Loss = Walk['losses'][number]

/**
 * A survey's losses are all that each of its stations missed, or else null. Part of them would make a map of
 * delivery look better than the truth.
 */
function lossesOfWalk(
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
function doubtedStations({ requests, stations }: Walk): Set<number> {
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

/** Makes columns of lists that only grow. Each row is read once; after that, a column is a plain copy of memory. */
export class ColumnCache {
  private readonly known = new Map<object, Map<string, Float64Array>>()

  /** The result is not written to again, and must not be written to by the caller. */
  column<Name extends string>(rows: Record<Name, number>[], name: Name): Float64Array {
    const columns = this.known.get(rows) ?? new Map<string, Float64Array>()
    const earlier = columns.get(name) ?? new Float64Array()
    const column = new Float64Array(rows.length)
    column.set(earlier)
    for (let row = earlier.length; row < rows.length; row++) column[row] = rows[row]![name]
    this.known.set(rows, columns.set(name, column))
    return column
  }

  /** Without those that hold no value at all. */
  filledColumns<Name extends string>(rows: Record<Name, number>[], names: Name[]) {
    const columns = names.map((name) => [name, this.column(rows, name)] as const)
    const filled = columns.filter(([, column]) => column.some(Number.isFinite))
    return Object.fromEntries(filled) as Partial<Record<Name, Float64Array>>
  }
}

/** How much of a walk there is, or has been passed on. */
export type WalkSize = Record<'packets' | 'track' | 'losses' | 'notes', number>

export const NOTHING: WalkSize = { packets: 0, track: 0, losses: 0, notes: 0 }

export function sizeOf({ packets, track, losses, notes }: Walk): WalkSize {
  return { packets: packets.length, track: track.length, losses: losses.length, notes: notes.length }
}

/** What a walk has gained since it was of some size. The track starts a point early, so that the two parts meet. */
export function traceOf(walk: Walk, since: WalkSize = NOTHING): WalkTrace {
  const stretches: number[][] = []
  for (const { lat, lon, joined } of walk.track.slice(Math.max(0, since.track - 1))) {
    if (!joined || stretches.length === 0) stretches.push([])
    stretches.at(-1)!.push(lon, lat)
  }
  const losses = walk.losses.slice(since.losses)
  return {
    track: stretches.filter((stretch) => stretch.length > 2).map((stretch) => Float64Array.from(stretch)),
    losses: {
      lat: Float64Array.from(losses, ({ lat }) => lat),
      lon: Float64Array.from(losses, ({ lon }) => lon),
    },
    notes: walk.notes.slice(since.notes),
  }
}
