import { notice } from '../../../../common/messages/Notice'
import type { Recipe } from '../../../../common/stored/importing'
import { LIMITS, overLimit } from '../Question'
import {
  findColumn,
  headingsOf,
  most,
  sampleOf,
  selectTableRows,
  uniqueNames,
  withMeanings,
  withWarnings,
  type RecordTable,
} from '../records/RecordTable'
import { evidentSlots, isLevel, slotOf, type Slot } from '../roles/findStationColumns'
import type { Meaning } from '../values/headings'
import { parseLevel } from '../values/numbers'

const STACKED = ['station', 'station rssi', 'station snr', 'station lat', 'station lon']
/** A table is filled up with some low level only if that is this common. */
const FILLER_SHARE = 0.3

/** Turns a table with a column for each station into one with a row for each reception. Null for any other. */
export function stackWideTable(
  table: RecordTable,
  recipe: Recipe,
): { table: RecordTable; columns: string[] } | null {
  const names = uniqueNames([...table.names, ...STACKED])
  const width = table.names.length
  if (recipe.columns.rssi !== undefined && recipe.columns.rssi !== names[width + 1]) return null
  // GeoJSON keeps a row's properties under this, which is no part of a station's name.
  const bare = { ...table, names: table.names.map((name) => name.replace(/^features\./, '')) }
  const headings = headingsOf(bare)
  const stated = recipe.stationColumns.map((reference) => slotOf(headings, findColumn(table, reference)))
  const slots = stated.length > 0 ? stated : evidentSlots(bare, headings)
  if (slots.length === 0) return null

  const filler = fillerOf(table, slots)
  const [rows, slotAt]: [number[], (Slot | undefined)[]] = [[], []]
  for (let row = 0; row < table.rows; row++) {
    const heard = slots.filter(({ rssi }) => {
      const dbm = parseLevel(table.cell(row, rssi))
      return isLevel(dbm) && dbm !== filler
    })
    // A row that no station heard stays, to be counted.
    for (const slot of heard.length > 0 ? heard : [undefined]) {
      rows.push(row)
      slotAt.push(slot)
    }
    if (rows.length > LIMITS.rows) throw overLimit('rows')
  }

  const stations = new Map(slots.map((slot) => [slot, stationNameIn(bare.names[slot.rssi]!)]))
  const parts = ['name', 'rssi', 'snr', 'lat', 'lon'] as const
  const stacked: RecordTable = {
    ...withWarnings(
      selectTableRows(table, rows),
      filler !== null && notice('importing.wideFiller', { level: `${filler}` }),
    ),
    names,
    uplink: (row) => rows[row]!,

    cell(row, column) {
      if (column < width) return table.cell(rows[row]!, column)
      const slot = slotAt[row]
      const source = slot?.[parts[column - width]!]
      return source === undefined
        ? slot && column === width
          ? stations.get(slot)!
          : ''
        : table.cell(rows[row]!, source)
    },
  }
  const absent = parts.flatMap((part, at) =>
    part === 'name' || slots.some((slot) => slot[part] !== undefined) ? [] : names[width + at]!,
  )
  const taken = new Set(slots.flatMap((slot) => parts.map((part) => slot[part])))
  // A level or an SNR for the whole row is some one station's.
  const unused = table.names.filter(
    (_, column) =>
      taken.has(column) || ['rssi', 'level', 'snr', 'gateway'].includes(headings[column]!.meaning ?? ''),
  )
  const meanings: [string, Meaning][] = [
    ...[...unused, ...absent].map((name): [string, Meaning] => [name, 'unused']),
    [names[width]!, 'gateway'],
  ]
  return { table: withMeanings(stacked, meanings), columns: slots.map(({ rssi }) => table.names[rssi]!) }
}

function stationNameIn(heading: string): string {
  return (
    heading
      .replace(/[([]?dBm[)\]]?|rssi?(?![a-z])|受信電力/gi, '')
      .replace(/^[\s'_.:-]+|[\s'_.:-]+$/g, '')
      .replace(/^[([](.*)[)\]]$/, '$1') || heading
  )
}

/** Some tables write a low level, such as −120, for "not heard". */
function fillerOf(table: RecordTable, slots: Slot[]): number | null {
  const levels = slots.flatMap(({ rssi }) => sampleOf(table, rssi).map(parseLevel))
  const lowest = levels.reduce((least, dbm) => (dbm < least ? dbm : least), 0)
  const sharing = slots.filter(({ rssi }) =>
    sampleOf(table, rssi).some((cell) => parseLevel(cell) === lowest),
  )
  return isLevel(lowest) && sharing.length > 1 && most(levels, (dbm) => dbm === lowest, FILLER_SHARE)
    ? lowest
    : null
}
