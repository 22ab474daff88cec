import { notice } from '../../../../common/messages/Notice'
import type { ImportState } from '../ImportState'
import { most, sampleOf, withWarnings, type RecordTable } from '../records/RecordTable'
import { parseNumber } from '../values/numbers'
import type { Dialect } from './dialects'

/** Meshtastic's range test files and packet dumps. */
export const meshtastic: Dialect = { repairText: reuniteRssi, adapt: withSnrInPlace, sift: siftRelayed }

/** The firmware prints each RSSI after the end of its row, which puts it at the start of the next. */
function reuniteRssi(given: string) {
  if (!/^time,from,sender name,.*,payload,rx rssi\s/.test(given.slice(0, 200))) return null
  const text = given.replace(/"\r?\n(-?\d+),(?=[\d?]{2}:|\s*$)/g, '",$1\n')
  return text === given ? null : { text, warning: notice('importing.meshtasticShift') }
}

/** Old firmware headed two columns in one order, and filled them in the other. */
function withSnrInPlace(table: RecordTable): RecordTable {
  const snr = table.names.indexOf('rx snr')
  if (table.names[snr - 1] !== 'rx long' || table.names[snr + 1] !== 'rx elevation') return table
  // An elevation is a whole number, and an SNR lies within these bounds.
  const isSwapped =
    most(sampleOf(table, snr), (cell) => Number.isInteger(parseNumber(cell)), 0.95) &&
    most(sampleOf(table, snr + 1), (cell) => parseNumber(cell) >= -32 && parseNumber(cell) <= 20, 0.95)
  if (!isSwapped) return table
  return {
    ...withWarnings(table, notice('importing.meshtasticSwap')),
    cell: (row, column) => table.cell(row, column === snr ? snr + 1 : column === snr + 1 ? snr : column),
  }
}

/** In a mesh, the RSSI of a packet that was passed on belongs to the last relay, wherever that stood. */
function siftRelayed(work: ImportState): void {
  const [start, limit, away, mqtt, from, payload] = [
    /^hop ?start$/,
    /^hop ?lim(it)?$/,
    /^(hops( ?(away|taken|used))?|hop ?count|(num|n) ?hops|ホップ数)$/,
    /^via ?mqtt$/,
    /^from( id)?$/,
    /^payload$/,
  ].map((pattern) =>
    // A gateway's own hops, as in ChirpStack's mesh, are of its backhaul.
    work.headings.findIndex(
      (heading) => pattern.test(heading.leaf) && !/\brx ?(info|metadata)\b/.test(heading.path),
    ),
  )
  if (Math.max(start!, limit!, away!, mqtt!) < 0) return
  const cell = (row: number, at = -1) => (at < 0 ? '' : work.table.cell(row, at))
  // Range test files give only the hops that were left. Each relay takes one, and each kind of packet starts
  // with a number of its own: newer firmware sends a range test with none.
  const kindOf = (row: number) => `${cell(row, from)} ${/^(seq |<\w+>)/.exec(cell(row, payload))?.[0]}`
  const mostLeft = new Map<string, number>()
  for (const row of start! < 0 && away! < 0 && payload! >= 0 ? work.rowsInUse() : [])
    mostLeft.set(kindOf(row), Math.max(mostLeft.get(kindOf(row)) ?? 0, parseNumber(cell(row, limit)) || 0))
  work.sift((row) => {
    // Protobuf's JSON leaves out a limit that has fallen to 0.
    const left = cell(row, limit) === '' && work.table.format === 'json' ? 0 : parseNumber(cell(row, limit))
    const hops = (mostLeft.get(kindOf(row)) ?? parseNumber(cell(row, start))) - (limit! < 0 ? NaN : left)
    return hops > 0 || parseNumber(cell(row, away)) > 0 || /^(true|1)$/i.test(cell(row, mqtt))
      ? 'relayed'
      : null
  })
}
