import { notice } from '../../../../common/messages/Notice'
import type { Recipe } from '../../../../common/stored/importing'
import { rowsWhere } from '../../../../common/survey/Packets'
import {
  headingsOf,
  most,
  sampleOf,
  selectTableRows,
  uniqueNames,
  withMeanings,
  withWarnings,
  type RecordTable,
} from '../records/RecordTable'
import { hasFix } from '../steps/readPair'
import { parseCoordinate, type Axis } from '../values/coordinates'
import type { Meaning } from '../values/headings'
import { parseLevel } from '../values/numbers'
import { firstNotBefore, spreadM } from '../values/spread'
import { DAY_MS, parseStamp, type Stamp } from '../values/times'

const ROLE_NAME = /^((node|device) )?(role|type|kind|mode|dir|direction|event|種別|役割)$/
const SENDS = /^(tx|send|sent|sender|transmit(ter)?|送信機?)$/i
const RECEIVES = /^(rx|recv|received?|receiver|受信機?)$/i

/**
 * Where each end of the link writes rows of its own, and only the sender moves, gives each received row the
 * position of the sender's row nearest in time. The receiver's own position becomes the station's.
 */
export function joinLinkEnds(table: RecordTable, { maxGapS }: Recipe): RecordTable {
  const headings = headingsOf(table)
  const role = headings.findIndex(
    ({ leaf }, column) => ROLE_NAME.test(leaf) && sampleOf(table, column).some((cell) => SENDS.test(cell)),
  )
  const columnsOf = (meaning: Meaning) =>
    headings.flatMap((each, column) => (each.meaning === meaning ? column : []))
  const [[lat, otherLat], [lon], [rssi]] = [
    columnsOf('lat'),
    columnsOf('lon'),
    [...columnsOf('rssi'), ...columnsOf('level')],
  ]
  if (role < 0 || lat === undefined || lon === undefined || rssi === undefined || otherLat !== undefined)
    return table
  const node = [
    ...columnsOf('gateway'),
    ...columnsOf('sender'),
    headings.findIndex(({ path }) => path === 'id'),
  ][0]!
  const nodeOf = (row: number) => (node < 0 ? '' : table.cell(row, node))

  const read = (column: number, axis: Axis) =>
    Float64Array.from({ length: table.rows }, (_, row) => parseCoordinate(table.cell(row, column), axis))
  const positions = { lat: read(lat, 'lat'), lon: read(lon, 'lon') }
  const isSent = (row: number) =>
    SENDS.test(table.cell(row, role)) && !(parseLevel(table.cell(row, rssi)) < 0)
  const sent = rowsWhere(table.rows, (row) => isSent(row) && hasFix(positions, row))
  const rest = rowsWhere(table.rows, (row) => !isSent(row))
  const received = rest.filter((row) => RECEIVES.test(table.cell(row, role)))
  const ofFirst = received.filter((row) => nodeOf(row) === nodeOf(received[0]!) && hasFix(positions, row))
  if (sent.length === 0 || received.length === 0) return table
  if (spreadM(positions, sent) <= 4 * (ofFirst.length > 0 ? spreadM(positions, ofFirst) : 0)) return table

  const timeOf = clockOf(table, columnsOf('time'))
  const times = Float64Array.from({ length: table.rows }, (_, row) => timeOf?.(row) ?? row)
  const ordered = sent.filter((row) => !Number.isNaN(times[row])).sort((a, b) => times[a]! - times[b]!)
  const sentTimes = Float64Array.from(ordered, (row) => times[row]!)
  const agree = (a?: number, b?: number) =>
    a !== undefined &&
    b !== undefined &&
    positions.lat[a] === positions.lat[b] &&
    positions.lon[a] === positions.lon[b]
  const senders = Array.from(rest, (row) => {
    const next = firstNotBefore(sentTimes, times[row]!)
    const [before, after] = [ordered[next - 1], ordered[next]]
    if (!timeOf) return before
    const gapMs = (other?: number) => (other === undefined ? Infinity : Math.abs(times[other]! - times[row]!))
    const [nearest, beyond] =
      gapMs(before) < gapMs(after) ? [before, ordered[next - 2]] : [after, ordered[next + 1]]
    // Two senders at one time leave it unknown which was heard.
    if (
      nearest === undefined ||
      (beyond !== undefined && times[beyond] === times[nearest] && nodeOf(beyond) !== nodeOf(nearest))
    )
      return undefined
    return gapMs(nearest) <= maxGapS * 1000 || agree(before, after) ? nearest : undefined
  })

  const width = table.names.length
  const added = [lat, lon, node].filter((column) => column >= 0)
  const names = uniqueNames([
    ...table.names,
    ...['station lat', 'station lon', 'station'].slice(0, added.length),
  ])
  const joined: RecordTable = {
    ...withWarnings(
      selectTableRows(table, rest),
      notice('importing.joinedEnds', { column: table.names[role]! }),
    ),
    names,

    cell(row, column) {
      if (column >= width) return table.cell(rest[row]!, added[column - width]!)
      const source = added.includes(column) ? senders[row] : rest[row]
      return source === undefined ? '' : table.cell(source, column)
    },
  }
  return node < 0 ? joined : withMeanings(joined, [[names[node]!, 'sender']])
}

/** Both ends write their times alike, so neither the zone nor the order of day and month matters. */
function clockOf(table: RecordTable, columns: number[]): ((row: number) => number) | null {
  const has = (part: keyof Stamp) => (column: number) =>
    most(sampleOf(table, column), (cell) => (parseStamp(cell)?.[part] ?? null) !== null)
  const [clock, day] = [columns.find(has('clockMs')), columns.find(has('date'))]
  if (clock === undefined) return null
  return (row) => {
    const stamp = parseStamp(table.cell(row, clock))
    const date = stamp?.date ?? (day === undefined ? 0 : parseStamp(table.cell(row, day))?.date)
    const dateMs = Array.isArray(date) ? (date[2] * 10_000 + date[1] * 100 + date[0]) * DAY_MS : (date ?? NaN)
    return dateMs + (stamp?.clockMs ?? NaN) - (stamp?.offsetMs ?? 0)
  }
}
