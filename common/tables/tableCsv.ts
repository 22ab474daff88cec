import { roundTo } from '../maths/statistics'
import type { Translator } from '../messages/translate'
import { joinRows, type Table, type TableCell } from './Table'

/** A spreadsheet would run text that starts like a formula. A leading apostrophe keeps it text. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/

/** A number for programs to read: plain ASCII, with two more decimals than people are shown. */
export function plainNumber(value: number, decimals: number | undefined): number {
  return decimals === undefined ? Number(value.toPrecision(10)) : roundTo(value, decimals + 2)
}

/** Starts with a byte order mark, without which Japanese Excel reads UTF-8 as Shift_JIS. */
export function tableCsv(table: Table, t: Translator): string {
  return `\uFEFF${csvRows(table, t)}`
}

export function csvRows(table: Table, t: Translator): string {
  const { columns, csvRows: rows = table.rows } = table
  function field(cell: TableCell, column: number): string {
    if (cell === null) return ''
    if (typeof cell === 'number') {
      return Number.isFinite(cell) ? String(plainNumber(cell, columns[column]!.decimals)) : ''
    }
    const text = typeof cell === 'string' ? cell : t.of(cell)
    const inert = FORMULA.test(text) ? `'${text}` : text
    return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
  }
  const lineOf = (cells: TableCell[]) => `${cells.map(field).join(',')}\r\n`
  return lineOf(columns.map(({ id }) => id)) + joinRows(rows.length, (row) => lineOf(rows[row]!))
}
