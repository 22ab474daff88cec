import writeExcelFile, { type Cell } from 'write-excel-file/node'
import { textWidth } from '../../common/charts/textWidth'
import { sum } from '../../common/maths/statistics'
import type { Translator } from '../../common/messages/translate'
import {
  cellText,
  significantDecimals,
  type Table,
  type TableCell,
  type TableColumn,
} from '../../common/tables/Table'
import { plainNumber } from '../../common/tables/tableCsv'
import { appendRows } from './appendRows'

const SIZING_ROWS = 200
/** A format for each cell makes a whole surface several times slower to write. */
const MAX_FORMATTED_ROWS = 5000
/** In characters. Longer text is wrapped. */
const MAX_WIDTH = 48
/** Without a name of its own, the bold font is whichever the program falls back on. */
const FONT = { fontFamily: 'Calibri', fontSize: 11 }
const LINE_PT = 18

const charactersIn = (text: string) => Math.ceil(textWidth(text, 2))

/** One sheet. Numbers are numbers, and text is typed as text, so it is never taken for a formula. */
export async function tableXlsx({ title, columns, rows, note }: Table, t: Translator): Promise<Uint8Array> {
  const formatted = rows.length <= MAX_FORMATTED_ROWS || note !== undefined
  function cellOf(cell: TableCell, index: number): Cell {
    const column = columns[index]!
    if (cell === null) return null
    if (typeof cell !== 'number') {
      const text = cellText(cell, column, t)
      return { ...textCell(text), ...(charactersIn(text) > MAX_WIDTH && wrapped(text, MAX_WIDTH)) }
    }
    if (!Number.isFinite(cell)) return null
    // Rounded once here and again by its format, 6.9549 would show as 6.96 beside the other files' 6.95.
    const format = (0).toFixed(column.decimals ?? significantDecimals(cell))
    return { type: Number, value: cell, format, align: alignOf(column) }
  }
  function plainCellOf(cell: TableCell, index: number) {
    if (typeof cell === 'number')
      return Number.isFinite(cell) ? plainNumber(cell, columns[index]!.decimals) : null
    return cell === null ? null : textCell(cellText(cell, columns[index]!, t)).value
  }
  const header = columns.map((column): Cell => ({
    ...textCell(t.of(column.title)),
    fontWeight: 'bold',
    align: alignOf(column),
  }))
  const widths = columns.map((column, index) => {
    const texts = [
      t.of(column.title),
      ...rows.slice(0, SIZING_ROWS).map((row) => cellText(row[index]!, column, t)),
    ]
    return 3 + Math.min(MAX_WIDTH, Math.max(...texts.map(charactersIn)))
  })
  const data = [
    header,
    ...(formatted ? rows.map((row) => row.map(cellOf)) : []),
    ...(note ? [[], noteRow(t.of(note), widths)] : []),
  ]
  const sheet = {
    sheet: sheetName(t.of(title)),
    columns: widths.map((width) => ({ width })),
    stickyRowsCount: 1,
  }
  const workbook = await writeExcelFile(data, sheet, FONT).toBuffer()
  return formatted
    ? workbook
    : appendRows(
        workbook,
        rows.map((row) => row.map(plainCellOf)),
      )
}

const alignOf = ({ decimals }: TableColumn) => (decimals === undefined ? 'left' : 'right')

/** A spreadsheet reads `_x000D_` as an escaped character, unless its first underscore is escaped. */
function textCell(text: string) {
  return { type: String, value: text.replace(/\p{Cc}/gu, ' ').replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') }
}

/** LibreOffice does not fit a row to wrapped text on opening, so the row is given its height. */
function wrapped(text: string, width: number) {
  const height = LINE_PT * Math.ceil((1.1 * charactersIn(text)) / width)
  return { wrap: true, alignVertical: 'top', height } as const
}

function noteRow(note: string, widths: number[]): Cell[] {
  const cell: Cell = { ...textCell(note), ...wrapped(note, sum(widths)), columnSpan: widths.length }
  return [cell, ...widths.slice(1).map(() => null)]
}

/** Excel allows 31 UTF-16 units, and few marks. */
function sheetName(title: string): string {
  const plain = title.replace(/[^\p{L}\p{N}(),.-]+|[\u{10000}-\u{10ffff}]/gu, ' ')
  return plain.slice(0, 31).trim() || 'Sheet1'
}
