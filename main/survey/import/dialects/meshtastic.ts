import { notice } from '../../../../common/messages/Notice'
import type { ImportState } from '../ImportState'
import { parseNumber } from '../values/parseNumber'
import type { Dialect } from './dialects'

/** Meshtastic's range test files and packet dumps. */
export const meshtastic: Dialect = { repairText: reuniteRssi, sift: siftRelayed }

/** The firmware prints each RSSI after the end of its row, which puts it at the start of the next. */
function reuniteRssi(given: string) {
  if (!/^time,from,sender name,.*,payload,rx rssi\s/.test(given.slice(0, 200))) return null
  const text = given.replace(/"\r?\n(-?\d+),(?=[\d?]{2}:|\s*$)/g, '",$1\n')
  return text === given ? null : { text, warning: notice('importing.meshtasticShift') }
}

/** In a mesh, the RSSI of a packet that was passed on belongs to the last relay, wherever that stood. */
function siftRelayed(work: ImportState): void {
  const [start, limit, away, mqtt, from, payload] = [
    /^hop ?start$/,
    /^hop ?limit$/,
    /^hops ?away$/,
    /^via ?mqtt$/,
    /^from( id)?$/,
    /^payload$/,
  ].map((pattern) => work.headings.findIndex(({ leaf }) => pattern.test(leaf)))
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
