import type { Positions } from '../geo/LatLon'

/** Received packets that have a position, in input order. In an optional column, NaN is a missing value. */
export interface Packets extends Positions {
  /** dBm. All NaN in a survey that has only SNR. */
  rssi: Float64Array
  /** UTC milliseconds since 1970. */
  timeMs?: Float64Array
  snr?: Float64Array
  hdop?: Float64Array
  seq?: Float64Array
  /** Of the end that moves, above any one datum. */
  altitudeM?: Float64Array
  /** The transmit power in dBm, where it is stated for each packet. */
  powerDbm?: Float64Array
  /** In a survey of several stations, an index into its `stations`. A row is then one reception. */
  station?: Float64Array
  /** A whole number below 2³², the same for all receptions of one transmission. */
  packet?: Float64Array
  /** The same as the file itself counts them, where it has a running number and no times. */
  packetNumber?: Float64Array
  /** Where several moving devices were pooled, an index into the survey's `senders`. */
  sender?: Float64Array
  /** Where the row says that its station stood. Present only if that changes within the survey. */
  stationLat?: Float64Array
  stationLon?: Float64Array
}

/** Where the receiver was when a beacon that had been sent did not arrive. */
export interface Losses extends Positions {
  /** As in `Packets`. */
  station?: Float64Array
  timeMs?: Float64Array
  hdop?: Float64Array
  /** From 0 to 1: how far the place is trusted, where the loss was derived from a counter. */
  weight?: Float64Array
  /** For such a loss, the rows of the survey's packets that arrived just before and just after it. */
  before?: Float64Array
  after?: Float64Array
}

type Columns = Record<string, Float64Array | undefined>

const columnsOf = (table: Positions) => Object.entries(table as unknown as Columns)

/** The given rows of packets or losses, in the order given. */
export function selectRows<Table extends Positions>(table: Table, rows: Uint32Array): Table {
  const selected: Columns = {}
  for (const [name, column] of columnsOf(table)) {
    if (!column) continue
    const values = (selected[name] = new Float64Array(rows.length))
    for (let row = 0; row < rows.length; row++) values[row] = column[rows[row]!]!
  }
  return selected as unknown as Table
}

/** One table after another. A column that only some of them have is NaN for the rest. */
export function concatRows<Table extends Positions>(first: Table, ...rest: Table[]): Table {
  if (rest.length === 0) return first
  const tables = [first, ...rest]
  const length = tables.reduce((sum, table) => sum + table.lat.length, 0)
  const joined: Columns = {}
  let offset = 0
  for (const table of tables) {
    for (const [name, column] of columnsOf(table)) {
      if (column) (joined[name] ??= new Float64Array(length).fill(NaN)).set(column, offset)
    }
    offset += table.lat.length
  }
  return joined as unknown as Table
}

/** The rows, of `count`, that pass a test. */
export function rowsWhere(count: number, test: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(count)
  let kept = 0
  for (let row = 0; row < count; row++) if (test(row)) rows[kept++] = row
  return kept === count ? rows : rows.slice(0, kept)
}

/** At most `most` of `count` rows, spread evenly. */
export function thinnedRows(count: number, most: number): Uint32Array {
  const kept = Math.min(count, most)
  return new Uint32Array(kept).map((_, at) => Math.floor((at * count) / kept))
}
