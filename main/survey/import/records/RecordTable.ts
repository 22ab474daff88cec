import type { Notice } from '../../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { PlaceUnit, SourceFormat } from '../../../../common/survey/ImportPreview'
import { LIMITS, overLimit } from '../Question'
import { headingOf, meaningOf, type Heading, type Meaning } from '../values/headings'
import { foldedText } from '../values/plainText'

export interface CellReader {
  (row: number, column: number): string
  /**
   * As in `RawRows`, for every row.
   * It hangs on the reader so that a table which replaces its `cell` cannot keep it by mistake.
   */
  digits?: (column: number) => Float64Array
}

/** Rows of text cells, before it is known which of them is the header. */
export interface RawRows {
  rows: number
  /** Whether the last row has no line end, as when a logger lost power. */
  endsOpen?: boolean
  width(row: number): number
  /** Trimmed and unquoted. Empty beyond the end of the row. */
  cell: CellReader
  /** Where the user finds the row in the file, counted from 1. */
  place(row: number): number
  /** What `parsePlainNumber` makes of some rows' cells, without making strings of them. NaN where that takes more. */
  digits?: (column: number, rows: Uint32Array) => Float64Array
  /** A quick test, which may miss a number that is quoted. */
  startsWithNumber?: (row: number) => boolean
}

/** The records of a file in any format, as named columns of text. */
export interface RecordTable extends Pick<RawRows, 'rows' | 'cell' | 'place'> {
  format: SourceFormat
  unit: PlaceUnit
  sheet?: string
  /** All different. A column with no name goes by its number. */
  names: string[]
  /** Whether a row has more cells than the header has names, so that they may have slipped sideways. */
  isOverlong?: (row: number) => boolean
  /** Whether a row ends with this column although the header goes on. */
  stopsAt?: (row: number, column: number) => boolean
  /** Where the text stops with no line end: the last row's last cell, and whether other rows go on. */
  openEnd?: { column: number; isShort: boolean }
  /** Where a record lists its receptions, a number that the rows made from it share. */
  uplink?(row: number): number
  /** A better name than the one in a cell, if there is one. `where` accepts either. */
  alias?(row: number, column: number): string
  /** What some columns mean in this layout, whatever their names say. */
  meanings?: Map<string, Meaning>
  /** The coordinate system that the file states. */
  crs?: number
  /** The titles and comments above the rows. */
  preamble?: string
  /** The places of records too damaged to make a row. */
  damaged?: number[]
  warnings?: Notice[]
}

export function cellsOf(raw: RawRows, row: number): string[] {
  return Array.from({ length: raw.width(row) }, (_, column) => raw.cell(row, column))
}

export function rawRowsOf(rows: (string | undefined)[][], places?: number[]): RawRows {
  return {
    rows: rows.length,
    width: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? '',
    place: (row) => places?.[row] ?? row + 1,
  }
}

const SAMPLE_SIZE = 200
const SPARSE_SEARCH_ROWS = 20_000

/** Some of a column's cells that are not empty, from all over the table. */
export function sampleOf(table: RecordTable, column: number): string[] {
  const cellsEvery = (step: number) => {
    const cells: string[] = []
    for (let at = 0; at < table.rows && cells.length < SAMPLE_SIZE; at += step) {
      const cell = table.cell(Math.floor(at), column)
      if (cell !== '') cells.push(cell)
    }
    return cells
  }
  const spread = cellsEvery(Math.max(1, table.rows / SAMPLE_SIZE))
  return spread.length >= 10 ? spread : cellsEvery(Math.max(1, table.rows / SPARSE_SEARCH_ROWS))
}

/** Whether more than `share` of the items pass a test. False for none. */
export function most<Item>(items: Item[], test: (item: Item) => unknown, share = 0.5): boolean {
  return items.filter(test).length > items.length * share
}

/** The table with some of its columns given a meaning. */
export function withMeanings(table: RecordTable, meanings: [name: string, Meaning][]): RecordTable {
  return meanings.length === 0
    ? table
    : { ...table, meanings: new Map([...(table.meanings ?? []), ...meanings]) }
}

export function withWarnings(table: RecordTable, ...warnings: (Notice | false | undefined)[]): RecordTable {
  return { ...table, warnings: [...(table.warnings ?? []), ...warnings.filter((each) => !!each)] }
}

/** The table with more columns at its end. `cell` counts those from 0. */
export function withColumns(table: RecordTable, names: string[], cell: CellReader): RecordTable {
  const width = table.names.length
  return {
    ...table,
    names: uniqueNames([...table.names, ...names]),
    cell: (row, column) => (column < width ? table.cell(row, column) : cell(row, column - width)),
  }
}

/** The table with some columns kept from taking any role. */
export function withUnused(table: RecordTable, names: string[]): RecordTable {
  return withMeanings(
    table,
    names.map((name) => [name, 'unused']),
  )
}

export function headingsOf({ names, meanings }: RecordTable): Heading[] {
  return names.map((name) => ({ ...headingOf(name), meaning: meanings?.get(name) ?? meaningOf(name) }))
}

/** Whether a column has only its number for a name. */
export function isUnnamed({ names }: RecordTable, column: number): boolean {
  return /^\d+$/.test(names[column]!)
}

/** The given rows of a table, which may repeat. */
export function selectTableRows(table: RecordTable, rows: ArrayLike<number>): RecordTable {
  const { isOverlong, stopsAt } = table
  return {
    ...table,
    rows: rows.length,
    cell: (row, column) => table.cell(rows[row]!, column),
    place: (row) => table.place(rows[row]!),
    isOverlong: isOverlong && ((row) => isOverlong(rows[row]!)),
    stopsAt: stopsAt && ((row, column) => stopsAt(rows[row]!, column)),
    openEnd: rows[rows.length - 1] === table.rows - 1 ? table.openEnd : undefined,
    uplink: undefined,
    alias: undefined,
  }
}

export type Fields = [name: string, value: string][]

/** Collects records that each name their own fields. A new name makes a new column. */
export class TableBuilder {
  private readonly columns = new Map<string, number>()
  private readonly cells: string[][] = []
  private readonly places: number[] = []

  add(fields: Fields, place: number): void {
    const row: string[] = []
    for (const [name, value] of fields) {
      if (!this.columns.has(name)) this.columns.set(name, this.columns.size)
      row[this.columns.get(name)!] = value.trim()
    }
    if (this.columns.size > LIMITS.columns) throw overLimit('columns')
    if (this.cells.length >= LIMITS.rows) throw overLimit('rows')
    if (this.cells.length * this.columns.size > LIMITS.cells) throw overLimit('cells')
    this.cells.push(row.slice())
    this.places.push(place)
  }

  build(source: Omit<RecordTable, 'names' | 'rows' | 'cell' | 'place'>): RecordTable {
    return { ...rawRowsOf(this.cells, this.places), ...source, names: uniqueNames([...this.columns.keys()]) }
  }
}

/** A number always means a column's place, so a name that is a number gives way to it. */
export function uniqueNames(names: string[]): string[] {
  const taken = new Set<string>()
  return names.map((name, column) => {
    let unique = /^\d*$/.test(name) ? `${column + 1}` : name
    while (taken.has(unique)) unique = `${unique} (${column + 1})`
    taken.add(unique)
    return unique
  })
}

const squeezed = (text: string) => foldedText(text).replace(/[\s_-]/g, '')

/**
 * The column that a user means: by its number, its name in any spelling, the end of its JSON path, or another
 * network's name for the same thing (`gateway_id` for `gwaddr`).
 */
export function findColumn({ names }: RecordTable, reference: string): number {
  const wanted = squeezed(reference)
  const heading = headingOf(reference)
  const { meaning } = heading
  const tests: ((name: string, column: number) => boolean)[] = [
    (name) => name === reference,
    (_, column) => `${column + 1}` === wanted,
    (name) => squeezed(name) === wanted,
    (name) => headingOf(name).path === heading.path && heading.path !== '',
    (name) => squeezed(name).endsWith(`.${wanted}`),
    (name) => headingOf(name).leaf === heading.path && heading.path !== '',
    (name) => (meaning === 'gateway' || meaning === 'sender') && meaningOf(name) === meaning,
  ]
  for (const test of tests) {
    const found = names.filter(test)
    if (found.length === 1) return names.indexOf(found[0]!)
    if (found.length > 1)
      throw userError('importing.columnAmbiguous', { column: excerpt(reference), list: quotedList(found) })
  }
  throw userError('importing.noSuchColumn', { column: excerpt(reference), list: describeColumns(names) })
}

export function describeColumns(names: string[]): string {
  const isUnnamed = names.length > 2 && names.every((name, column) => name === `${column + 1}`)
  return isUnnamed ? `1–${names.length}` : quotedList(names)
}

/** The end of a JSON path, where that is enough to find the column by. */
export function shortNameOf({ names }: RecordTable, column: number): string {
  const name = names[column]!
  const end = name.slice(name.lastIndexOf('.') + 1)
  return end !== '' && names.filter((other) => other === end || other.endsWith(`.${end}`)).length === 1
    ? end
    : name
}
