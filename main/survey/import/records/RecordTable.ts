import type { Notice } from '../../../../common/messages/Notice'
import type { PlaceUnit, SourceFormat } from '../../../../common/survey/ImportPreview'
import { headingOf, meaningOf, type Heading, type Meaning } from '../values/headings'

export interface CellReader {
  (row: number, column: number): string
  /**
   * What `parsePlainNumber` makes of a cell, without making a string of it, or NaN where that takes more. It
   * hangs on the reader so that a table which replaces its `cell` cannot keep it by mistake.
   */
  digits?: (row: number, column: number) => number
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

export function rawRowsOf(rows: (string | undefined)[][], places: number[]): RawRows {
  return {
    rows: rows.length,
    width: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? '',
    place: (row) => places[row] ?? 0,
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
