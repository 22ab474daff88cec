import type { Progress } from '../../../../common/Progress'
import { foldedText, plainText } from '../values/plainText'
import { detectSeparator } from './detectSeparator'
import { COMMENT, findHeader } from './findHeader'
import { cellsOf, type CellReader, type RawRows, type RecordTable } from './RecordTable'
import { splitDelimited } from './splitDelimited'
import { uniqueNames } from './TableBuilder'

type Source = Pick<RecordTable, 'format' | 'unit' | 'sheet'>

const WIDTH_SAMPLE_ROWS = 1000

/** Names the columns of raw rows, and drops titles, comments, empty rows and repeated headers. */
export function tableOfRows(
  given: RawRows,
  source: Source,
  expectedNames: string[],
  progress: Progress,
): RecordTable {
  const raw = splitSingleColumn(given)
  const header = findHeader(raw, expectedNames)
  const keys = header.names.map(foldedText)
  const firstWords = new Set(header.row < 0 ? [] : cellsOf(raw, header.row).filter((cell) => cell !== ''))
  const preamble = Array.from({ length: Math.max(0, header.row) }, (_, row) => cellsOf(raw, row).join(', '))

  // A mark on every row, as in #12 or #ff8800, is part of a value.
  const spread = Array.from({ length: 20 }, (_, step) => Math.floor((raw.rows * (step + 20)) / 40))
  const hasComments = spread.some((row) => row > header.row && !COMMENT.test(raw.cell(row, 0)))
  const startsWithName = /name|label|site|名|地点/.test(keys[0] ?? '')

  const dataRows = new Uint32Array(raw.rows)
  /** For rows below a header that lists the names in another order: where each column has moved to. */
  const layouts: (number[] | undefined)[] = []
  let layout: number[] | undefined
  let rows = 0
  for (let row = header.row + 1; row < raw.rows; row++) {
    if (row % 8192 === 0) progress(row / raw.rows)
    const first = raw.cell(row, 0)
    if (!startsWithNumber(first)) {
      if (first === '' && cellsOf(raw, row).join('') === '') continue
      if (hasComments && COMMENT.test(first) && !(startsWithName && /^#\d/.test(first))) {
        if (rows === 0) preamble.push(cellsOf(raw, row).join(', '))
        continue
      }
      const moved =
        first === '' || firstWords.has(first) || keys.includes(first.toLowerCase())
          ? layoutOf(raw, row, keys)
          : null
      if (moved) {
        layout = moved.every((at, column) => at === column) ? undefined : moved
        continue
      }
    }
    if (layout) layouts[rows] = layout
    dataRows[rows++] = row
  }

  let width = header.names.length
  const step = Math.max(1, Math.floor(rows / WIDTH_SAMPLE_ROWS))
  for (let row = 0; row < rows; row += step) width = Math.max(width, filledWidth(raw, dataRows[row]!))
  const names = Array.from({ length: width }, (_, column) => plainText(header.names[column] ?? ''))
  while (names.at(-1) === '' && names.length === header.names.length && !hasCells(names.length - 1))
    names.pop()

  function hasCells(column: number): boolean {
    return dataRows.subarray(0, Math.min(rows, WIDTH_SAMPLE_ROWS)).some((row) => raw.cell(row, column) !== '')
  }

  const { digits } = raw.cell
  const cell: CellReader = (row, column) => raw.cell(dataRows[row]!, layouts[row]?.[column] ?? column)
  if (digits && layouts.length === 0) cell.digits = (row, column) => digits(dataRows[row]!, column)
  return {
    ...source,
    names: uniqueNames(names),
    rows,
    preamble: preamble.join('\n'),
    openEnd: dataRows[rows - 1] === raw.rows - 1 ? openEndOf(raw, dataRows.subarray(0, rows)) : undefined,
    cell,
    place: (row) => raw.place(dataRows[row]!),
    stopsAt: (row, column) =>
      source.format === 'csv' && column + 1 < keys.length && raw.width(dataRows[row]!) === column + 1,
    isOverlong: (row) =>
      source.format === 'csv' &&
      header.row >= 0 &&
      !layouts[row] &&
      raw.width(dataRows[row]!) > keys.length &&
      filledWidth(raw, dataRows[row]!) > keys.length,
  }
}

function startsWithNumber(cell: string): boolean {
  const code = cell.charCodeAt(cell.charCodeAt(0) === 0x2d ? 1 : 0)
  return code >= 0x30 && code <= 0x39
}

function openEndOf(raw: RawRows, rows: Uint32Array): RecordTable['openEnd'] {
  if (!raw.endsOpen) return undefined
  const width = raw.width(raw.rows - 1)
  const earlier = rows.subarray(-11, -1)
  return {
    column: width - 1,
    isShort: earlier.length >= 3 && earlier.every((row) => raw.width(row) > width),
  }
}

function filledWidth(raw: RawRows, row: number): number {
  let width = raw.width(row)
  while (width > 0 && raw.cell(row, width - 1) === '') width--
  return width
}

/** If a row is another header, as where files were joined end to end, the place in it of each column. */
function layoutOf(raw: RawRows, row: number, keys: string[]): number[] | null {
  const cells = cellsOf(raw, row).map(foldedText)
  if (cells.filter((cell) => cell !== '' && keys.includes(cell)).length < 2) return null
  return keys.map((key, column) =>
    cells[column] === key ? column : cells.includes(key) ? cells.indexOf(key) : Infinity,
  )
}

/** Excel puts whole lines in its first column when a file's separator is not the one it expects. */
function splitSingleColumn(raw: RawRows): RawRows {
  for (let row = 0; row < raw.rows; row++) if (filledWidth(raw, row) > 1) return raw
  const text = Array.from({ length: raw.rows }, (_, row) => raw.cell(row, 0).replaceAll('\n', ' ')).join('\n')
  const split = splitDelimited(text, detectSeparator(text))
  return { ...split, place: (row) => raw.place(split.place(row) - 1) }
}
