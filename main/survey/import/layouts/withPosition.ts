import type { Recipe } from '../../../../common/stored/importing'
import { headingsOf, withMeanings, type RecordTable } from '../records/RecordTable'
import { uniqueNames } from '../records/TableBuilder'
import { isOfStation } from '../values/headings'

/** Gives every row the position that the recipe states, in place of any of its own. */
export function withPosition(table: RecordTable, { position }: Recipe): RecordTable {
  if (!position) return table
  const width = table.names.length
  const names = uniqueNames([...table.names, 'given lat', 'given lon'])
  const cells = [position.lat.toFixed(8), position.lon.toFixed(8)]
  const own = headingsOf(table).flatMap((heading, column) =>
    ['lat', 'lon', 'fix'].includes(heading.meaning ?? '') && !isOfStation(heading) ? names[column]! : [],
  )
  return withMeanings(
    { ...table, names, cell: (row, column) => cells[column - width] ?? table.cell(row, column) },
    own.map((name) => [name, 'unused']),
  )
}
