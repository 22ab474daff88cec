import { clamp } from '../maths/statistics'
import { formatNumber } from '../format'
import type { Notice, PlainKey } from '../messages/Notice'
import type { Translator } from '../messages/translate'

/** A string is a user's own text and is never translated. Null and NaN are missing values. */
export type TableCell = number | string | Notice | null

export interface TableColumn {
  /** The CSV header, in snake case with its unit, such as `rmse_db`. It is the same in every language. */
  id: string
  /** With its unit in brackets. */
  title: Notice
  /** Makes it a column of numbers, shown with this many decimals. */
  decimals?: number
}

/** Plain data, which the window shows and a report writes as CSV, xlsx, LaTeX and Markdown. */
export interface Table {
  /** The stem of its files. It may hold a user's text: it is made safe and unique on writing. */
  name: string
  title: Notice
  columns: TableColumn[]
  rows: TableCell[][]
  /** Those of its CSV, where scripts rely on the words and the order of an earlier release. */
  csvRows?: TableCell[][]
  /** Printed beneath it. */
  note?: Notice
}

/** A cell as people read it. A number in a column of text keeps four significant digits. */
export function cellText(cell: TableCell, { decimals }: TableColumn, t: Translator): string {
  if (typeof cell === 'string') return cell
  if (cell === null) return decimals === undefined ? '' : formatNumber(null)
  if (typeof cell !== 'number') return t.of(cell)
  return formatNumber(cell, decimals ?? significantDecimals(cell))
}

export function significantDecimals(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return 0
  return clamp(3 - Math.floor(Math.log10(Math.abs(value))), 0, 12)
}

/** A column with the way to its cells. */
export type FieldColumn<Row> = TableColumn & { of: CellOf<Row> }
type CellOf<Row> = (row: Row, index: number) => TableCell | undefined

export function numberColumn<Row>(
  id: string,
  title: PlainKey | Notice,
  decimals: number | undefined,
  of: CellOf<Row>,
): FieldColumn<Row> {
  return { id, title: typeof title === 'string' ? { key: title } : title, decimals, of }
}

export const textColumn = <Row>(id: string, title: PlainKey | Notice, of: CellOf<Row>) =>
  numberColumn(id, title, undefined, of)

export function tableOf<Row>(
  rows: Row[],
  columns: FieldColumn<NoInfer<Row>>[],
): Pick<Table, 'columns' | 'rows'> {
  return {
    columns: columns.map(({ id, title, decimals }) => ({ id, title, decimals })),
    rows: rows.map((row, index) => columns.map(({ of }) => of(row, index) ?? null)),
  }
}

export function withoutEmptyColumns(table: Table): Table {
  const used = table.columns.map((_, at) => table.rows.some((row) => row[at] !== null && row[at] !== ''))
  const kept = <Item>(items: Item[]) => items.filter((_, at) => used[at])
  return table.rows.length > 0
    ? { ...table, columns: kept(table.columns), rows: table.rows.map(kept) }
    : table
}

const LINES_AT_ONCE = 500

/** The text of many rows. They are joined a few at a time, or the collector would copy every piece again and again. */
export function joinRows(count: number, textOf: (row: number) => string, separator = ''): string {
  const stretches = Array.from({ length: Math.ceil(count / LINES_AT_ONCE) }, (_, stretch) => {
    const first = stretch * LINES_AT_ONCE
    return Array.from({ length: Math.min(LINES_AT_ONCE, count - first) }, (_, row) =>
      textOf(first + row),
    ).join(separator)
  })
  return stretches.join(separator)
}
