import { notice } from '../../../../common/messages/Notice'
import { excerpt, listOf, quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { ImportState } from '../ImportState'
import { findColumn } from '../records/RecordTable'
import { parsePlainNumber } from '../values/numbers'
import { foldedText, plainText } from '../values/plainText'

const SUMMARY =
  /^(grand |sub)?(totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|std(ev)?|summe|gesamt|mittelwert|合計|総計|小計|平均値?|中央値|最[大小]値?|標準偏差):?$/
const SUMMARY_ROWS = 12

export interface Tallied {
  /** As the file first spells it. */
  text: string
  count: number
}

/** Case, width and spacing aside, and with 7.0 the same as 7. */
function keyIn({ matchesCase }: ImportState, cell: string): string {
  const text = (matchesCase ? plainText(cell) : foldedText(cell)).replace(/\.$/, '')
  return /^-?\d{1,10}[.,]\d+$/.test(text) ? `${parsePlainNumber(text.replace(',', '.'))}` : text
}

function spellingsOf({ table }: ImportState, column: number, rows: Uint32Array): Map<string, Tallied> {
  const spellings = new Map<string, Tallied>()
  let last: Tallied | undefined
  for (let at = 0; at < rows.length; at++) {
    const text = table.cell(rows[at]!, column)
    if (text !== last?.text) spellings.set(text, (last = spellings.get(text) ?? { text, count: 0 }))
    last.count++
  }
  return spellings
}

/** The different values that a column has in some rows, the commonest first. */
export function tallyValues(work: ImportState, column: number, rows: Uint32Array): Tallied[] {
  const keyOf = (cell: string) => keyIn(work, cell)
  const values = new Map<string, Tallied>()
  for (const { text, count } of spellingsOf(work, column, rows).values()) {
    const known = values.get(keyOf(text))
    if (known) known.count += count
    else values.set(keyOf(text), { text, count })
  }
  return [...values.values()].sort((a, b) => b.count - a.count)
}

/** Sets aside what `where` excludes, and the totals and averages under a spreadsheet. Gives the columns named. */
export function filterRows(work: ImportState): Set<number> {
  const { table, recipe } = work
  const keyOf = (cell: string) => keyIn(work, cell)
  if (table.format === 'csv' || table.format === 'xlsx') {
    const isLabelled = (row: number, column: number) => SUMMARY.test(foldedText(table.cell(row, column)))
    // A word that the first row has too is a value, such as a gateway called Max.
    const labelColumns = [...table.names.keys()].filter((column) => !isLabelled(0, column))
    const isSummary = (row: number) => labelColumns.some((column) => isLabelled(row, column))
    work.sift((row) => (row >= table.rows - SUMMARY_ROWS && isSummary(row) ? 'text' : null))
  }

  const wanted = new Map<number, string[]>()
  for (const { column, value } of recipe.where) {
    const index = findColumn(table, column)
    wanted.set(index, [...(wanted.get(index) ?? []), value])
  }
  for (const [column, values] of wanted) {
    const present = [...spellingsOf(work, column, work.rowsInUse()).keys()]
    const keys = new Set(values.map(keyOf))
    const matching = new Set(present.filter((text) => keys.has(keyOf(text))))
    const goesBy = (row: number) =>
      Boolean(table.alias?.(row, column)) && keys.has(keyOf(table.alias!(row, column)))
    if (matching.size === 0 && !work.rowsInUse().some(goesBy)) {
      const list = listOf(present.filter((text) => text !== ''))
      throw userError('importing.noSuchValue', {
        column: work.name(column),
        value: excerpt(values.join(', ')),
        list,
      })
    }
    const found = new Set(present.map(keyOf))
    if (table.alias) for (const row of work.rowsInUse()) found.add(keyOf(table.alias(row, column)))
    const absent = values.filter((value) => !found.has(keyOf(value)))
    if (absent.length > 0)
      work.warnings.push(
        notice('importing.absentValue', { column: work.name(column), list: quotedList(absent) }),
      )
    work.sift((row) => (matching.has(table.cell(row, column)) || goesBy(row) ? null : 'filtered'))
  }
  return new Set(wanted.keys())
}

/** Rows sorted into named groups. */
export interface Groups {
  /** The commonest first. */
  names: string[]
  /** For each row of the table, an index into `names`, or NaN. */
  index: Float64Array
}

/** Groups some rows by a name, however it is spelt. */
export function groupRows(work: ImportState, rows: Uint32Array, nameOf: (row: number) => string): Groups {
  const keyOf = (cell: string) => keyIn(work, cell)
  const index = new Float64Array(work.table.rows).fill(NaN)
  const spellings = new Map<string, Tallied & { id: number }>()
  for (const row of rows) {
    const text = nameOf(row)
    const spelling =
      spellings.get(text) ?? spellings.set(text, { text, count: 0, id: spellings.size }).get(text)!
    spelling.count++
    index[row] = spelling.id
  }
  // A group goes by its commonest spelling.
  const byKey = new Map<string, Tallied & { ids: number[] }>()
  for (const { text, count, id } of [...spellings.values()].sort((a, b) => b.count - a.count)) {
    const group =
      byKey.get(keyOf(text)) ?? byKey.set(keyOf(text), { text, count: 0, ids: [] }).get(keyOf(text))!
    group.count += count
    group.ids.push(id)
  }
  const groups = [...byKey.values()].sort((a, b) => b.count - a.count)
  const ranks = new Uint32Array(spellings.size)
  groups.forEach(({ ids }, rank) => ids.forEach((id) => (ranks[id] = rank)))
  for (const row of rows) index[row] = ranks[index[row]!]!
  return { names: groups.map(({ text }) => text.normalize()), index }
}
