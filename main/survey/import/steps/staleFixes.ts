import type { ImportState } from '../ImportState'
import type { Pair } from '../roles/findPairs'
import { headingOf, isOfStation } from '../values/headings'
import { parseBoolean } from '../values/parseNumber'
import { parseStamp } from '../values/parseStamp'

/** Where a LoRaWAN server keeps what a device's decoder gave. */
const DECODED = /(^|\.)(decoded_payload|payload_fields|object|objectJSON)\./
const FIX = '(gps|gnss|fix|position|location)'
/** Digital Matter's `fixFailed`, and its like. */
const SAYS_OLD = new RegExp(
  `^(last )?${FIX}( fix)? (is )?(failed|stale|old|cached)$|^(is )?(cached|stale|old) ${FIX}$`,
)
const BARE_OLD = /^(is )?(cached|stale|historic(al)?)$/
/** Digital Matter's `GpsCurrent`. */
const SAYS_NEW = new RegExp(`^${FIX} (is )?(current|fresh)$`)
const FIX_TIME = new RegExp(`^(${FIX} )?(fix )?(time ?(stamp)?|ts|utc|date ?time)$`)
/** A tracker may search for satellites, and then wait for its turn on the air, for about this long. */
const OLDEST_FIX_MS = 120_000
/** A clock that says less has never been set. */
const EARLIEST_MS = Date.UTC(2010, 0)

/** Digital Matter puts an old fix under `cached`, and Milesight its stored ones under `history`. */
export function isStored(work: ImportState, { lat }: Pair): boolean {
  const name = work.name(lat)
  const decoded = DECODED.exec(name)
  const own = headingOf(decoded ? name.slice(decoded.index + decoded[0].length) : name).path
  return (
    /\b(cached|last known)\b/.test(own) ||
    (decoded !== null && /\b(history|historical|backlog|previous)\b/.test(own))
  )
}

/** Whether a row's position is an earlier one, by the tracker's own flags or its own time of the fix. */
export function staleTest(work: ImportState, { lat }: Pair): (row: number) => boolean {
  const { table, headings } = work
  const columns = [...table.names.keys()]
  const isDecoded = (column: number) => DECODED.test(work.name(column))
  const flags = columns.flatMap((column) => {
    const { leaf } = headings[column]!
    if (SAYS_OLD.test(leaf) || (BARE_OLD.test(leaf) && isDecoded(column))) return { column, old: 1 }
    return SAYS_NEW.test(leaf) ? { column, old: 0 } : []
  })

  const stamp = work.isOpen('fixTime') && isDecoded(lat) ? fixTimeColumn(work, lat) : work.roles.fixTime
  work.roles.fixTime = stamp
  const arrivals = columns
    .filter((column) => column !== stamp && !isDecoded(column) && headings[column]!.meaning === 'time')
    .filter((column) => /^(received at|ns time|time|timestamp)$/.test(headings[column]!.leaf))
    // A gateway's clock may be wrong, and the server's is not.
    .sort((a, b) => Number(isByGateway(work, a)) - Number(isByGateway(work, b)))
  const date = columns.find((column) => isDecoded(column) && headings[column]!.leaf === 'date')

  return (row) => {
    if (flags.some(({ column, old }) => parseBoolean(table.cell(row, column)) === old)) return true
    if (stamp === undefined) return false
    const cell = table.cell(row, stamp)
    const fixMs = instantOf(cell) || (date === undefined ? NaN : draginoMs(table.cell(row, date), cell))
    const arrival = arrivals.find((column) => table.cell(row, column) !== '')
    return (
      arrival !== undefined &&
      fixMs > EARLIEST_MS &&
      instantOf(table.cell(row, arrival)) - fixMs > OLDEST_FIX_MS
    )
  }
}

function isByGateway({ headings }: ImportState, column: number): boolean {
  return (
    headings[column]!.leaf.startsWith('time') ||
    (isOfStation(headings[column]!) && headings[column]!.leaf !== 'ns time')
  )
}

/** The time that stands nearest to the latitude in the decoder's output: beside it, or in an object around it. */
function fixTimeColumn(work: ImportState, lat: number): number | undefined {
  const parentOf = (column: number) => work.name(column).replace(/[^.]*$/, '')
  return [...work.table.names.keys()]
    .filter((column) => DECODED.test(work.name(column)) && FIX_TIME.test(work.headings[column]!.leaf))
    .filter((column) => work.name(lat).startsWith(parentOf(column)))
    .sort((a, b) => parentOf(b).length - parentOf(a).length || work.name(b).length - work.name(a).length)[0]
}

/** NaN unless the cell states its date and its zone. */
function instantOf(cell: string): number {
  const { date, clockMs = null, offsetMs = null } = parseStamp(cell) ?? {}
  return typeof date === 'number' && clockMs !== null && offsetMs !== null ? date + clockMs - offsetMs : NaN
}

/** Dragino's TrackerD dates a stored fix as `2025:5:1` and `1:2:3`, by its GNSS receiver. */
function draginoMs(date: string, time: string): number {
  const parts = /^(\d{4}):(\d+):(\d+) (\d+):(\d+):(\d+)$/.exec(`${date} ${time}`)?.slice(1).map(Number)
  return parts ? Date.UTC(parts[0]!, parts[1]! - 1, ...parts.slice(2)) : NaN
}
