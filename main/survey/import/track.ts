import type { NamedFile } from '../../../common/bridge/call'
import type { Positions } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { nearestRank } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { excerpt } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import { recipeSchema, type Recipe } from '../../../common/stored/importing'
import { selectRows } from '../../../common/survey/Packets'
import type { LossPlace } from '../counters/placeLosses'
import { ImportState } from './ImportState'
import { withSerialTimes } from './layouts/withSerialTimes'
import { inFile } from './Question'
import { readTables } from './readTables'
import { describeColumns } from './records/RecordTable'
import { assignMinorRoles } from './roles/assignMinorRoles'
import { readOnlyPosition } from './steps/placePackets'
import { readTimes } from './steps/readTimes'
import { siftStrays, siftUnplaced } from './steps/siftPositions'
import { firstNotBefore, sampleRows } from './values/spread'
import { DAY_MS } from './values/times'

/** Fixes in order of time. There is at least one. */
export interface Track extends Positions {
  timeMs: Float64Array
  hdop?: Float64Array
}

/** Gives a track's fixes. Times of day need a span to fall in, and without one give null. */
export type TrackSource = (nearMs?: [from: number, to: number]) => Track | null

/** Reads GPX, NMEA, or any table of times and positions, with a survey's zone, date order and coordinate system. */
export function openTrack(
  file: NamedFile,
  { timeZone, dateOrder, maxGapS, crs, origin }: Recipe,
  progress: Progress,
): TrackSource {
  return inFile(file.name, () => {
    const tables = readTables(file.bytes, { expectedNames: [], maxGapS, progress })
    const table = tables[0]?.format === 'xlsx' ? tables.toSorted((a, b) => b.rows - a.rows)[0] : tables[0]
    if (!table?.rows) throw userError('importing.emptyTrack')
    const recipe = recipeSchema.parse({ timeZone, dateOrder, crs, origin })
    const work = new ImportState(withSerialTimes(table, recipe), recipe, () => progress(1))
    assignMinorRoles(work)
    const placed = readOnlyPosition(work)
    siftUnplaced(work, placed)
    siftStrays(work, placed)

    if (work.roles.time === undefined) throw userError('importing.emptyTrack')
    return (nearMs) => inFile(file.name, () => timedFixes(work, placed, nearMs))
  })
}

function timedFixes(work: ImportState, { lat, lon }: Positions, nearMs?: [number, number]): Track | null {
  const timeMs = readTimes(work, { nearMs })
  if (!timeMs && !nearMs) return null
  const rows = work.rowsInUse((row) => Number.isFinite(timeMs?.[row]))
  if (!timeMs || rows.length === 0) throw userError('importing.emptyTrack')
  const ordered = rows.toSorted((a, b) => timeMs[a]! - timeMs[b]!)
  return selectRows({ lat, lon, timeMs, hdop: work.readQuantity('hdop') }, ordered)
}

interface Joined extends Positions {
  timeMs: Float64Array
  hdop?: Float64Array
}

/** Places each row on the straight line between the fixes before and after it, or else sets it aside. */
export function joinTrack(work: ImportState, source: TrackSource) {
  const track = source() ?? source(spanOfLog(work))!
  const span: [number, number] = [track.timeMs[0]!, track.timeMs.at(-1)!]
  const timeMs = readTimes(work, { nearMs: span })
  if (!timeMs) throw noTimes(work)
  const column = () => new Float64Array(timeMs.length).fill(NaN)
  const joined: Joined = { lat: column(), lon: column(), timeMs, hdop: track.hdop && column() }
  const placeAt = (ms: number) => placeOnTrack(track, ms, work.recipe.maxGapS * 1000)
  let [firstMs, lastMs] = [Infinity, -Infinity]

  work.sift((row) => {
    const ms = timeMs[row]!
    if (Number.isNaN(ms)) return 'noTime'
    firstMs = Math.min(firstMs, ms)
    lastMs = Math.max(lastMs, ms)
    const place = placeAt(ms)
    if (!place) return 'offTrack'
    joined.lat[row] = place.lat
    joined.lon[row] = place.lon
    if (joined.hdop) joined.hdop[row] = place.hdop
    return null
  })

  if (firstMs <= lastMs && (lastMs < span[0] || firstMs > span[1])) {
    throw userError('importing.noOverlap', {
      packets: describeSpan(firstMs, lastMs),
      track: describeSpan(...span),
    })
  }
  if (lacksSeconds(work, timeMs)) work.warnings.push(notice('importing.noSeconds'))
  return { joined, placeAt }
}

function placeOnTrack(track: Track, timeMs: number, maxGapMs: number): LossPlace | null {
  const after = firstNotBefore(track.timeMs, timeMs)
  const before = track.timeMs[after] === timeMs ? after : after - 1
  const gapMs = track.timeMs[after]! - track.timeMs[before]!
  if (!(gapMs <= maxGapMs)) return null
  const share = gapMs === 0 ? 0 : (timeMs - track.timeMs[before]!) / gapMs
  const between = (from: number, to: number) => Math.round((from + share * (to - from)) * 1e9) / 1e9
  const fromLon = track.lon[before]!
  return {
    lat: between(track.lat[before]!, track.lat[after]!),
    lon: longitudeNear(between(fromLon, longitudeNear(track.lon[after]!, fromLon)), 0),
    timeMs,
    hdop: track.hdop ? Math.max(track.hdop[before]!, track.hdop[after]!) : NaN,
  }
}

/** A track that has only times of day takes its date from the log. */
function spanOfLog(work: ImportState): [number, number] {
  const timeMs = readTimes(work)
  const times = Array.from(sampleRows(work.rowsInUse()), (row) => timeMs?.[row] ?? NaN).filter(
    Number.isFinite,
  )
  const span: [number, number] = [nearestRank(times, 0.01), nearestRank(times, 0.99)]
  if (!(span[1] - span[0] <= DAY_MS)) throw userError('importing.datelessTrack')
  return span
}

function noTimes(work: ImportState): Error {
  const column = work.roles.time ?? work.named('time')[0]
  if (column === undefined)
    return userError('importing.noTimeColumn', { list: describeColumns(work.table.names) })
  return userError('importing.unreadableTimes', {
    column: work.name(column),
    example: excerpt(work.sample(column).at(-1) ?? ''),
  })
}

/** Excel drops the seconds when it saves a CSV file again, so that a minute's packets share one time. */
function lacksSeconds(work: ImportState, timeMs: Float64Array): boolean {
  const rows = work.rowsInUse()
  const shiftMs = work.recipe.clockOffsetS * 1000
  return (
    rows.every((row) => Math.round(timeMs[row]! - shiftMs) % 60_000 === 0) &&
    rows.some((row) => timeMs[row] === timeMs[row - 1])
  )
}

function describeSpan(fromMs: number, toMs: number): string {
  return [fromMs, toMs].map((ms) => new Date(ms).toISOString().slice(0, 19).replace('T', ' ')).join(' – ')
}
