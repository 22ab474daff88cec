import type { Progress } from '../../../../common/Progress'
import { meaningOf } from '../values/headings'
import { foldedText, plainText } from '../values/plainText'
import { parseStamp } from '../values/times'
import { cellsOf, uniqueNames, type CellReader, type RawRows, type RecordTable } from './RecordTable'
import { detectSeparator, isEvidentHeader, isValue, splitDelimited, startsWithNumber } from './splitDelimited'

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
    const first = raw.startsWithNumber?.(row) ? null : raw.cell(row, 0)
    if (first !== null && !startsWithNumber(first)) {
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

  const { digits } = raw
  const cell: CellReader = (row, column) => raw.cell(dataRows[row]!, layouts[row]?.[column] ?? column)
  if (digits && layouts.length === 0) cell.digits = (column) => digits(column, dataRows.subarray(0, rows))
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

const SEARCHED_ROWS = 200
/** A serial capture may start with the board's boot messages. */
const LATEST_HEADER_ROW = 5000
const COMMENT = /^(#(?![A-Z/\d]+[!?]$|N\/A$)|\/\/|%|```|;|sep=)/

export interface Header {
  /** -1 where the table has none. */
  row: number
  names: string[]
}

/** The row that names the columns, below any titles, comments and export details. */
function findHeader(raw: RawRows, expectedNames: string[]): Header {
  const rows = Array.from({ length: Math.min(raw.rows, SEARCHED_ROWS) }, (_, row) => cellsOf(raw, row))
  const expected = new Set(expectedNames.map(foldedText))
  const values = rows.map((cells) => cells.filter(isValue).length)
  const filled = rows.map((cells) => cells.filter((cell) => cell !== '').length)
  const usualFilled = filled.toSorted((a, b) => a - b)[rows.length >> 1] ?? 0

  const scores = rows.map((cells, row) => {
    const meanings = new Set(cells.map((cell) => meaningOf(cell)))
    const essential = (['lat', 'lon', 'rssi', 'time'] as const).filter((meaning) => meanings.has(meaning))
    const score = essential.length + cells.filter((cell) => expected.has(foldedText(cell))).length
    const isLabelledValues = values[row]! * 3 >= filled[row]!
    return isLabelledValues || (score < 2 && 2 * filled[row]! <= usualFilled) ? 0 : score
  })
  let row = scores.indexOf(Math.max(...scores))
  if (!(scores[row]! >= 2)) {
    for (let late = rows.length; late < Math.min(raw.rows, LATEST_HEADER_ROW); late++) {
      if (isEvidentHeader(raw, late)) return { row: late, names: cellsOf(raw, late) }
    }
    const firstData = values.findIndex((count, at) => count >= 2 && 2 * filled[at]! > usualFilled)
    const isCandidate = (cells: string[], at: number) =>
      (firstData < 0 ? at === 0 : at < firstData) &&
      values[at]! * 3 < filled[at]! &&
      filled[at]! >= (COMMENT.test(cells[0] ?? '') ? usualFilled : 0.6 * usualFilled)
    row = scores[row] === 1 && isCandidate(rows[row]!, row) ? row : rows.findLastIndex(isCandidate)
  }
  if (row < 0) return { row, names: [] }
  const names = withGroups(uncommented(rows[row]!, rows[row + 1]?.length), rows[row - 1] ?? [])
  const below = rows.slice(row + 1, row + 4)
  return { row, names: withMissingName(withUnitsJoined(names, below), below) }
}

/** With spaces as separators, `RSSI (dBm)` is cut in two, which would move every later name. */
function withUnitsJoined(names: string[], below: string[][]): string[] {
  const isUnit = (name = '') => /^[([].*[)\]]$/.test(name)
  const joined = names.flatMap((name, at) =>
    isUnit(name) ? [] : isUnit(names[at + 1]) ? `${name} ${names[at + 1]}` : name,
  )
  return below.some((cells) => cells.length >= names.length) ? names : joined
}

/** Gives a name to R's row numbers, and to the date of a time that a space between cells has cut in two. */
function withMissingName(names: string[], below: string[][]): string[] {
  if (below.length === 0 || !below.every((cells) => cells.length === names.length + 1 && cells.at(-1) !== ''))
    return names
  const isNumbered = below.every(([first], index) => first === `${index + 1}`)
  if (isNumbered && ['lat', 'lon', 'rssi'].includes(meaningOf(names[0]!) ?? '')) return ['', ...names]
  const time = names.findIndex((name) => meaningOf(name) === 'time')
  const isCut = ([date = '', clock = '']: string[]) =>
    parseStamp(date)?.clockMs === null && parseStamp(clock)?.date === null
  return time >= 0 && below.every((cells) => isCut(cells.slice(time)))
    ? names.toSpliced(time, 0, 'date')
    : names
}

/** NumPy and gnuplot write the header as a comment. With spaces as separators, its mark is a cell too. */
function uncommented([first = '', ...rest]: string[], dataWidth = 0): string[] {
  const name = first.replace(/^(#|\/\/|%)\s*/, '')
  return name === '' && first !== '' && rest.length === dataWidth ? rest : [name, ...rest]
}

/** Where names repeat, a row of merged cells above them says what each belongs to. */
function withGroups(names: string[], above: string[]): string[] {
  const given = names.filter((name) => name !== '')
  if (above.filter((cell) => cell !== '').length < 2 || above.some(isValue)) return names
  const repeats = new Set(given).size < given.length
  let group = ''
  return names.map((name, column) => {
    group = above[column] || group
    // A name merged down over both rows is stored in the upper one.
    if (name === '') return above[column] ?? ''
    return repeats ? `${group} ${name}`.trim() : name
  })
}
