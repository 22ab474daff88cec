import { pick, quantile } from '../../../../common/maths/statistics'
import type { Packets } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'

/** Gateways stamp one transmission by their own clocks. */
const SAME_TIME_MS = 2000
/** A counter comes round again only after a restart, so it allows for worse clocks. */
const SAME_COUNT_MS = 60_000

type Receptions = Pick<Packets, 'lat' | 'lon' | 'timeMs' | 'seq' | 'sender'> & { station: Float64Array }

/**
 * For each row of the table, the number of its transmission, in order of time or else of the file. Receptions
 * are tied by their record, a packet id, a counter, or their time and place, whichever comes first.
 */
export function tiePackets(
  work: ImportState,
  rows: Uint32Array,
  receptions: Receptions,
  isJoined: boolean,
): Float64Array {
  const { lat, lon, timeMs, seq, sender, station } = receptions
  const id = recordIds(work, rows) ?? packetIds(work, rows, station)
  // A track gives each reception a position of its own.
  const place = isJoined || (seq && timeMs) ? [] : [lat, lon]
  const keys = (id ? [sender, id] : [sender, seq, ...place]).filter((column) => column !== undefined)
  const withinMs = seq ? SAME_COUNT_MS : isJoined ? SAME_TIME_MS / 2 : SAME_TIME_MS
  const timeOf = (row: number) => timeMs?.[row] || 0
  function compareKeys(a: number, b: number): number {
    for (const key of keys) {
      // Servers leave out a counter of 0.
      const difference = (key[a] || 0) - (key[b] || 0)
      if (difference !== 0) return difference
    }
    return 0
  }

  const packet = new Float64Array(work.table.rows).fill(NaN)
  const firstRows: number[] = []
  /** For each station, the first packet that it has not yet been tied to. */
  const next: number[] = []
  let open = 0
  for (const row of rows.toSorted((a, b) => compareKeys(a, b) || timeOf(a) - timeOf(b) || a - b)) {
    const isPast = (first: number) =>
      compareKeys(first, row) !== 0 || (!id && timeOf(row) - timeOf(first) > withinMs)
    while (open < firstRows.length && isPast(firstRows[open]!)) open++
    let tied = id ? open : Math.max(open, next[station[row]!] ?? 0)
    // Of two packets sent in quick succession, a reception belongs to the nearer.
    const gapMs = (to: number) => Math.abs(timeOf(row) - timeOf(firstRows[to]!))
    while (!id && timeMs && tied + 1 < firstRows.length && gapMs(tied + 1) < gapMs(tied)) tied++
    if (tied === firstRows.length) firstRows.push(row)
    packet[row] = tied
    next[station[row]!] = tied + 1
  }

  const ranks = new Uint32Array(firstRows.length)
  Uint32Array.from(firstRows.keys())
    .sort((a, b) => timeOf(firstRows[a]!) - timeOf(firstRows[b]!) || firstRows[a]! - firstRows[b]!)
    .forEach((tied, rank) => (ranks[tied] = rank))
  for (const row of rows) packet[row] = ranks[packet[row]!]!
  return packet
}

function recordIds({ table }: ImportState, rows: Uint32Array): Float64Array | null {
  if (!table.uplink) return null
  const ids = Float64Array.from({ length: table.rows }, (_, row) => table.uplink!(row))
  return rows.some((row, at) => at > 0 && ids[row] === ids[rows[at - 1]!]) ? ids : null
}

/** A column called "packet" may hold a payload, or a count that starts again. One station hears an id once. */
function packetIds(work: ImportState, rows: Uint32Array, station: Float64Array): Float64Array | null {
  const column = work.isOpen('packet') ? work.named('packet')[0] : work.roles.packet
  if (column === undefined) return null
  const known = new Map<string, number>()
  const ids = work.read(column, (cell, row) => {
    if (cell !== '' && !known.has(cell)) known.set(cell, row)
    return known.get(cell) ?? row
  })
  const busiest = rows.filter((row) => station[row] === 0)
  const repeats = busiest.length - new Set(Array.from(busiest, (row) => ids[row])).size
  if (work.isOpen('packet') && repeats > busiest.length / 10) return null
  work.roles.packet = column
  return ids
}

/** Ids that lie further apart than this are random, and tell no order. */
const LONGEST_STEP = 1000

/** The packet ids that `tiePackets` used, if they are a running number. */
export function runningNumbers(work: ImportState, rows: Uint32Array): Float64Array | undefined {
  if (work.roles.packet === undefined) return undefined
  const numbers = work.readNumbers(work.roles.packet, (cell) => (/^\d+$/.test(cell) ? Number(cell) : NaN))
  const sorted = pick(numbers, rows).sort()
  if (!sorted.every((each) => Number.isInteger(each) && each >= 0 && each < 2 ** 32)) return undefined
  const steps = sorted.map((each, i) => each - sorted[i - 1]!).filter((step) => step > 0)
  return quantile(steps, 0.5) <= LONGEST_STEP ? numbers : undefined
}
