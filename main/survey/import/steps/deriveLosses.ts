import { pick } from '../../../../common/maths/statistics'
import { rowsWhere, type Packets } from '../../../../common/survey/Packets'
import { FILTERED, findGaps, SET_ASIDE, type CounterKind } from '../../counters/findGaps'
import { placeLosses, type DerivedLosses, type LossPlace } from '../../counters/placeLosses'
import type { ImportState } from '../ImportState'
import { firstNotBefore } from '../values/spread'
import { groupRows } from './filterRows'

const FRAMES = /^(f ?(cnt|count)|frame ?(cnt|count|counter))( up)?$/
/** Loggers and spreadsheets number their own rows under these names. */
const ROW_NUMBER = /^(number|no|num|n|#|row|line|index|idx|連番|番号)$/
/** What Meshtastic's range test sends. */
const RANGE_TEST = /^seq (\d{1,9})$/
/** Where fewer packets than this share reached two gateways, the file keeps only the best of them. */
const LEAST_SHARED = 0.01
/** A sender's counter without a gap in so many packets shows that none is lost. */
const LEAST_COMPLETE = 30
const UNKNOWN = { losses: null }

/** A table's packets before any row is set aside, and the rows of them that the survey keeps. */
interface Rows {
  everyRow: Packets
  heard: Uint32Array
  packets: Packets
}

/**
 * The packets that a counter shows to be missing. Every row of the table counts as having arrived, whether it is
 * kept or not.
 */
export function deriveLosses(
  work: ImportState,
  { everyRow, heard, packets }: Rows,
  placeAt?: (ms: number) => LossPlace | null,
): DerivedLosses {
  const counter = counterOf(work, everyRow.seq, heard)
  if (!counter) return UNKNOWN
  const { seq, kind } = counter
  const isSenders = kind === 'frames' || counter.isPayload
  if (!isSenders && seq.every((each, row) => row === 0 || each === seq[row - 1]! + 1)) return UNKNOWN
  // Transmitters that stand still are the survey's stations, and each has a counter of its own.
  const areStations = work.headings[work.roles.gateway ?? -1]?.meaning === 'sender'
  const devices = rowsByDevice(work, areStations ? work.roles.gateway : work.roles.sender, heard)
  if (kind !== 'frames' && countsRows(seq, devices)) return UNKNOWN

  const keptAs = new Int32Array(seq.length).fill(SET_ASIDE)
  heard.forEach((row, at) => (keptAs[row] = at))
  const filtered = work.rowsSetAside('filtered')
  for (const row of filtered) keptAs[row] = FILTERED
  const unreadable = new Set([...work.rowsSetAside('corrupt'), ...work.rowsSetAside('overlong')])
  const isElsewhere = areStations ? () => false : otherGateways(work, seq, heard, filtered)
  const damaged = Float64Array.from(work.table.damaged ?? []).sort()
  const timeMs = heard.every((row) => Number.isFinite(everyRow.timeMs?.[row])) ? everyRow.timeMs : undefined

  const found = devices.flatMap((own) => {
    const mayCount = (row: number) =>
      !Number.isNaN(seq[row]) || unreadable.has(row) || (keptAs[row]! >= 0 && !counter.isPayload)
    const rows = inOrderSent(
      rowsAmong(own, (row) => mayCount(row) && !isElsewhere(row)),
      seq,
      timeMs,
      everyRow.station,
    )
    if (!rows?.some((row) => keptAs[row]! >= 0)) return []
    const damagedBefore = (row: number) => firstNotBefore(damaged, work.table.place(row))
    // A record too damaged to make a row arrived too, with no number that can be read.
    const unreadBefore = (at: number) =>
      at > 0 && damaged.length > 0 ? Math.abs(damagedBefore(rows[at]!) - damagedBefore(rows[at - 1]!)) : 0
    const count = rows.reduce((total, _, at) => total + 1 + unreadBefore(at), 0)
    const column = () => new Float64Array(count).fill(NaN)
    const arrivals = { seq: column(), ms: column(), row: new Int32Array(count).fill(SET_ASIDE) }
    let next = -1
    rows.forEach((row, at) => {
      next += 1 + unreadBefore(at)
      arrivals.seq[next] = seq[row]!
      if (timeMs) arrivals.ms[next] = timeMs[row]!
      arrivals.row[next] = keptAs[row]!
    })
    return [findGaps(arrivals, kind, placeAt)]
  })
  // With one device's losses unknown, the others' would make delivery look better than it is.
  const known = found.filter((each) => each !== null)
  if (known.length === 0 || known.length < found.length) return UNKNOWN
  const gaps = known.flatMap((each) => each.gaps)
  // Any other number that never skips may well be the receiver's own count.
  if (gaps.length === 0 && !(isSenders && heard.length >= LEAST_COMPLETE)) return UNKNOWN
  const unplaced = known.reduce((total, each) => total + each.unplaced, 0)
  const sent = known.length === 1 ? known[0]!.sent : known.flatMap((each) => each.sent)
  const derived = placeLosses(packets, sent, gaps, unplaced)
  const { losses } = derived
  if (losses && areStations && packets.station)
    losses.station = losses.before!.map((row) => packets.station![row]!)
  return derived
}

function counterOf(
  work: ImportState,
  seq: Float64Array | undefined,
  heard: Uint32Array,
): { seq: Float64Array; kind: CounterKind; isPayload?: boolean } | null {
  const payload = work.headings.findIndex(
    ({ leaf }, column) =>
      /^(payload|text|message|msg|data)$/.test(leaf) &&
      work.sample(column).some((cell) => RANGE_TEST.test(cell)),
  )
  if (payload >= 0) {
    const numbers = work.read(payload, (cell) => Number(RANGE_TEST.exec(cell)?.[1]))
    return { seq: numbers, kind: 'counter', isPayload: true }
  }
  const leaf = work.headings[work.roles.seq ?? -1]?.leaf ?? ''
  if (!seq || ROW_NUMBER.test(leaf)) return null
  if (!FRAMES.test(leaf)) return { seq, kind: leaf.endsWith('id') ? 'id' : 'counter' }
  // Servers leave out a counter of 0.
  const withZeros = seq.slice()
  if (work.table.format === 'json') for (const row of heard) withZeros[row] ||= 0
  return { seq: withZeros, kind: 'frames' }
}

/** The rows of each device that has any packet in the survey. */
function rowsByDevice(work: ImportState, column: number | undefined, heard: Uint32Array): Uint32Array[] {
  const all = rowsWhere(work.table.rows, () => true)
  if (column === undefined) return [all]
  const { names, index } = groupRows(work, all, (row) => work.table.cell(row, column))
  const rows = names.map((): number[] => [])
  for (const row of all) rows[index[row]!]!.push(row)
  return Array.from(new Set(pick(index, heard)), (device) => Uint32Array.from(rows[device]!))
}

const rowsAmong = (rows: Uint32Array, test: (row: number) => boolean) =>
  rows.every(test) ? rows : rows.filter(test)

/** Whether the numbers run through the whole file, whichever device sent the row, as a logger's or a server's do. */
function countsRows(seq: Float64Array, devices: Uint32Array[]): boolean {
  return devices.some((rows) => {
    const apart = rows.filter((row, at) => at > 0 && row > rows[at - 1]! + 1 && seq[row - 1]! >= 0)
    const inTurn = apart.filter((row) => seq[row]! > seq[row - 1]! && seq[row + 1]! > seq[row]!)
    return apart.length >= 10 && inTurn.length >= 0.9 * apart.length
  })
}

/** The test for a row that only a gateway which was filtered out heard. To those that are kept, it was lost. */
function otherGateways(work: ImportState, seq: Float64Array, heard: Uint32Array, filtered: Uint32Array) {
  const { table, roles } = work
  if (roles.gateway === undefined || filtered.length === 0) return () => false
  const gatewayOf = (row: number) =>
    `${table.cell(row, roles.gateway!)} ${table.alias?.(row, roles.gateway!)}`
  const kept = new Set(Array.from(heard, gatewayOf))
  const others = new Set(filtered.filter((row) => !kept.has(gatewayOf(row))))
  const keyOf = (row: number) =>
    `${seq[row]} ${roles.sender === undefined ? '' : table.cell(row, roles.sender)}`
  const numbers = new Set(Array.from(others, keyOf))
  const shared = heard.filter((row) => numbers.has(keyOf(row))).length
  // Where only the best gateway is listed, the kept ones may have heard those packets too.
  return (row: number) => shared >= LEAST_SHARED * heard.length && others.has(row)
}

/** Null where a file without times lists one station after another, and their counters restart. */
function inOrderSent(rows: Uint32Array, seq: Float64Array, timeMs?: Float64Array, station?: Float64Array) {
  if (timeMs) {
    // A row whose time cannot be read stays behind the row before it.
    let lastMs = timeMs[rows.find((row) => !Number.isNaN(timeMs[row])) ?? 0]!
    const ms = pick(timeMs, rows).map((each) => (lastMs = Number.isNaN(each) ? lastMs : each))
    const compare = (a: number, b: number) => ms[a]! - ms[b]! || seq[rows[a]!]! - seq[rows[b]!]! || 0
    if (rows.every((_, at) => at === 0 || compare(at - 1, at) <= 0)) return rows
    return rows
      .map((_, at) => at)
      .sort(compare)
      .map((at) => rows[at]!)
  }
  const named = station ? Array.from(rows).filter((row) => station[row]! >= 0) : []
  const stations = new Set(named.map((row) => station![row])).size
  const isNew = (row: number, at: number) => at === 0 || station![row] !== station![named[at - 1]!]
  if (stations < 2 || named.filter(isNew).length > stations) return rows
  const restarts = named.some((row, at) => !isNew(row, at) && seq[row]! < seq[named[at - 1]!]!)
  return restarts ? null : rows.filter((row) => !Number.isNaN(seq[row])).sort((a, b) => seq[a]! - seq[b]!)
}
