import { METRES_PER_DEGREE, type Positions } from '../../../../common/geo/LatLon'
import { distanceM, longitudeNear } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'
import type { Pair } from '../roles/findPairs'
import { headingOf, isOfStation } from '../values/headings'
import { parseBoolean, parseFixState } from '../values/numbers'
import { centralPosition, positionAt } from '../values/spread'
import { parseStamp } from '../values/times'
import { hasFix, type Placed } from './readPair'

/** A fix is a stray if it lies beyond this, and also many times further out than the fixes before it. */
const STRAY_M = 50_000
const STRAY_JUMP = 5
/** One damaged digit moves a fix only some kilometres. That close, a stray must also be rare and alone. */
const SPIKE_M = 3000
const SPIKE_SHARE = 0.02

/** Sets aside the rows whose position is missing, damaged or older than the packet. */
export function siftUnplaced(work: ImportState, placed: Placed, trustStatus = false): void {
  const fix = work.readRole('fix', parseFixState)
  // A status that never once says "fix" is not being filled in.
  const isDenied = fix && (trustStatus || fix.includes(1)) ? (row: number) => fix[row] === 0 : () => false
  const isStale = staleTest(work, placed.pair)
  work.sift((row) => {
    if (Number.isNaN(placed.lat[row])) return 'corrupt'
    if (!hasFix(placed, row) || isDenied(row) || isPlaceholder(placed, row)) return 'noFix'
    return isStale(row) ? 'stale' : null
  })
}

/** What some receivers give instead of 0,0. In most rows, it would make strays of the real fixes. */
function isPlaceholder({ lat, lon }: Positions, row: number): boolean {
  return (lat[row] === -1 && lon[row] === -1) || (lat[row] === 90 && lon[row] === 0)
}

/** Sets aside a few fixes far from all the others. Where they are many, it is not known which are wrong. */
export function siftStrays(work: ImportState, positions: Positions): void {
  const rows = work.rowsInUse()
  if (rows.length < 3 || work.recipe.keepFar) return
  const middle = centralPosition(positions, rows)
  const eastward = Math.cos((middle.lat * Math.PI) / 180)
  // A flat Earth is wrong only for fixes that are strays by any measure.
  const distances = new Float64Array(rows.length)
  for (let index = 0; index < rows.length; index++) {
    const north = positions.lat[rows[index]!]! - middle.lat
    const east = (longitudeNear(positions.lon[rows[index]!]!, middle.lon) - middle.lon) * eastward
    distances[index] = METRES_PER_DEGREE * Math.sqrt(north * north + east * east)
  }
  const indicesBeyond = (metres: number) => {
    const reachM = reachOf(distances, metres)
    return rowsWhere(reachM === Infinity ? 0 : rows.length, (index) => distances[index]! > reachM)
  }
  const isAlone = (index: number) =>
    [rows[index - 1], rows[index + 1]].every(
      (row) =>
        row === undefined ||
        distanceM(positionAt(positions, row), positionAt(positions, rows[index]!)) > SPIKE_M / 2,
    )

  const strays = indicesBeyond(STRAY_M)
  if (strays.length * 3 > rows.length) {
    work.warnings.push(notice('importing.scattered', { count: strays.length, km: STRAY_M / 1000 }))
    return
  }
  const outer = indicesBeyond(SPIKE_M)
  const spikes = outer.length - strays.length <= SPIKE_SHARE * rows.length ? outer.filter(isAlone) : []
  const far = new Set([...strays, ...spikes].map((index) => rows[index]))
  if (far.size > 0) work.sift((row) => (far.has(row) ? 'far' : null))
}

/** How far out the fixes go before the first wide gap beyond `leastM`. Infinity where there is no such gap. */
function reachOf(distances: Float64Array, leastM: number): number {
  // No wide gap fits between a distance and its multiple, so each pass can go straight to the furthest within that.
  for (let limitM = leastM; ;) {
    let reachM = 0
    let nextM = Infinity
    for (let index = 0; index < distances.length; index++) {
      const metres = distances[index]!
      if (metres <= limitM) reachM = Math.max(reachM, metres)
      else nextM = Math.min(nextM, metres)
    }
    if (nextM === Infinity) return Infinity
    if (nextM > STRAY_JUMP * reachM) return reachM
    limitM = STRAY_JUMP * reachM
  }
}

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
function staleTest(work: ImportState, { lat }: Pair): (row: number) => boolean {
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
