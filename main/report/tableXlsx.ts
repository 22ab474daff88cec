import writeExcelFile, { type Cell } from 'write-excel-file/node'
import { textWidth } from '../../common/charts/textWidth'
import type { Translator } from '../../common/messages/translate'
import { cellText, type Table, type TableCell } from '../../common/tables/Table'
import { plainNumber } from '../../common/tables/tableCsv'

const SIZING_ROWS = 200
/** A format for each cell makes a whole surface several times slower to write. */
const MAX_FORMATTED_ROWS = 5000
const MAX_WIDTH = 60

/** One sheet. Numbers are numbers, and text is typed as text, so it is never taken for a formula. */
export function tableXlsx({ title, columns, rows, note }: Table, t: Translator): Promise<Uint8Array> {
  const text = (value: string) => ({ type: String, value: value.replace(/[^\P{Cc}\n]/gu, ' ') })
  function cellOf(cell: TableCell, index: number): Cell {
    const column = columns[index]!
    if (typeof cell !== 'number') return cell === null ? null : text(cellText(cell, column, t))
    if (!Number.isFinite(cell)) return null
    const value = plainNumber(cell, column.decimals)
    if (column.decimals === undefined || rows.length > MAX_FORMATTED_ROWS) return value
    return { type: Number, value, format: (0).toFixed(column.decimals) }
  }
  const header = columns.map((column): Cell => ({
    ...text(t.of(column.title)),
    fontWeight: 'bold',
    align: column.decimals === undefined ? 'left' : 'right',
  }))
  const widths = columns.map((column, index) => {
    const texts = [
      t.of(column.title),
      ...rows.slice(0, SIZING_ROWS).map((row) => cellText(row[index]!, column, t)),
    ]
    return { width: Math.min(MAX_WIDTH, 3 + Math.max(...texts.map((each) => Math.ceil(textWidth(each, 2))))) }
  })
  const data = [header, ...rows.map((row) => row.map(cellOf)), ...(note ? [[], [text(t.of(note))]] : [])]
  return writeExcelFile(data, {
    sheet: sheetName(t.of(title)),
    columns: widths,
    stickyRowsCount: 1,
  }).toBuffer()
}

/** Excel allows 31 UTF-16 units, and few marks. */
function sheetName(title: string): string {
  const plain = title.replace(/[^\p{L}\p{N}(),.-]+|[\u{10000}-\u{10ffff}]/gu, ' ')
  return plain.slice(0, 31).trim() || 'Sheet1'
}
