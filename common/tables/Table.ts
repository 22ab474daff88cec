import { clamp } from '../maths/statistics'
import { formatNumber } from '../format'
import type { Notice } from '../messages/Notice'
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
