import { withMeanings, type RecordTable } from '../records/RecordTable'
import { siftPlaceholders } from '../steps/siftNonReadings'
import { meaningOf, type Meaning } from '../values/headings'
import { parseLevel } from '../values/numbers'
import type { Dialect } from './dialects'

/** The widest range of RSRP, RSCP and GSM levels that phones report. Beyond it the app means "none". */
const [LOWEST_DBM, HIGHEST_DBM] = [-156, -25]
/** A cell is known by all of these together. `Node` is its base station, and no sender. */
const CELL = /^(Node|Cell[ _]?ID|Network[ _]?Tech)$/i

/** G-NetTrack, a cellular drive test app. `Level` is the serving cell's, beside many other levels. */
export const gNetTrack: Dialect = {
  givesSignal: isGNetTrack,
  adapt(table) {
    if (!isGNetTrack(table)) return table
    const meanings = table.names.flatMap((name): [string, Meaning][] => {
      if (/^Level$/i.test(name)) return [[name, 'rssi']]
      if (CELL.test(name)) return [[name, 'gateway']]
      const isOther = ['rssi', 'level', 'gateway', 'sender', 'lat', 'lon'].includes(meaningOf(name) ?? '')
      return isOther && !/^L\w+itude$/i.test(name) ? [[name, 'unused']] : []
    })
    return withMeanings(table, meanings)
  },

  sift(work) {
    const column = work.roles.rssi
    if (column === undefined || !isGNetTrack(work.table) || !/^Level$/i.test(work.name(column))) return
    const levels = work.read(column, parseLevel)
    siftPlaceholders(work, levels, (level) => level !== 0 && (level < LOWEST_DBM || level > HIGHEST_DBM))
  },
}

function isGNetTrack({ names }: RecordTable): boolean {
  return [/^Network[ _]?Tech$/i, /^Level$/i].every((pattern) => names.some((name) => pattern.test(name)))
}
