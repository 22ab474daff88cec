import { noProgress, type Progress } from '../../../../common/Progress'
import { LIMITS, overLimit } from '../Question'
import { parseCoordinate, splitPosition } from '../values/coordinates'
import { meaningOf } from '../values/headings'
import { parseDigits } from '../values/numbers'
import { parseStamp } from '../values/times'
import { cellsOf, type RawRows } from './RecordTable'

const [TAB, NEWLINE, RETURN, SPACE, QUOTE] = [0x09, 0x0a, 0x0d, 0x20, 0x22]

const HEAD_CHARACTERS = 65_536

class Offsets {
  values: Uint32Array
  length = 0

  constructor(capacity: number) {
    this.values = new Uint32Array(Math.ceil(capacity) + 16)
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Uint32Array(2 * this.length)
      grown.set(this.values)
      this.values = grown
    }
    this.values[this.length++] = value
  }
}

/**
 * Finds where each cell of delimited text starts, without copying any: a million rows then cost four bytes
 * a cell. A space as `separator` means any run of spaces and tabs. Blank lines make no row.
 */
export function splitDelimited(text: string, separator: string, progress: Progress = noProgress): RawRows {
  // Growing costs more than splitting does, and room that is never written to costs nothing.
  const head = text.slice(0, HEAD_CHARACTERS)
  const expected = (mark: string) => (1.25 * head.split(mark).length * text.length) / (head.length + 1)
  const rows = Math.min(expected('\n'), LIMITS.rows)
  const starts = new Offsets(Math.min(expected(separator), LIMITS.cells) + 2 * rows)
  const [firstCells, lines] = [new Offsets(rows), new Offsets(rows)]
  const code = separator.charCodeAt(0)
  const isSeparator = (at: number) =>
    text.charCodeAt(at) === code || (code === SPACE && text.charCodeAt(at) === TAB)
  const isPadding = (at: number) => {
    const character = text.charCodeAt(at)
    return character === SPACE || character === RETURN || (character === TAB && code !== TAB)
  }
  const endsLine = (at: number) => at >= text.length || text.charCodeAt(at) === NEWLINE
  let at = 0
  let line = 1
  let [nextQuote, nextSeparator] = [-1, -1]

  /** A quote that does not close right before a separator is an ordinary character. */
  function skipQuoted(cellsSoFar: number): void {
    let close = text.indexOf('"', at + 1)
    while (close > 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2)
    if (close < 0) return
    let end = close + 1
    while (isPadding(end) && !isSeparator(end)) end++
    if (!endsLine(end) && !isSeparator(end)) return
    const inside = text.slice(at, close)
    const laterLines = inside.includes('\n') ? inside.split('\n').slice(1) : []
    // Two stray quotes, such as ditto marks, must not swallow the rows between them.
    if (
      laterLines.some((each) => /^[-\d]/.test(each) && each.split(separator).length > Math.max(2, cellsSoFar))
    )
      return
    line += laterLines.length
    at = end
  }

  /** `indexOf` is twice as fast as a loop over the characters. */
  function readUnquotedRow(end: number): void {
    if (end - at > LIMITS.lineCharacters) throw overLimit('lineCharacters')
    const first = starts.length
    starts.push(at)
    let next = nextSeparator < at ? indexOrEnd(text, separator, at) : nextSeparator
    for (; next < end; next = indexOrEnd(text, separator, next + 1)) starts.push(next + 1)
    if (starts.length - first > LIMITS.columns) throw overLimit('columns')
    starts.push(end + 1)
    nextSeparator = next
    at = end
  }

  function readRow(): void {
    const first = starts.length
    const rowStart = at

    for (;;) {
      starts.push(at)
      if (text.charCodeAt(at) <= SPACE) while (isPadding(at)) at++
      if (text.charCodeAt(at) === QUOTE) skipQuoted(starts.length - first - 1)
      at = endOfCell(text, at, code)
      if (at - rowStart > LIMITS.lineCharacters) throw overLimit('lineCharacters')
      if (starts.length - first > LIMITS.columns) throw overLimit('columns')
      if (code === SPACE) while (isPadding(at)) at++
      if (endsLine(at)) break
      if (code !== SPACE) at++
    }
    starts.push(at + 1)
  }

  for (let reportAt = 0; at < text.length; at++, line++) {
    while (isPadding(at)) at++
    if (at >= reportAt) {
      progress(at / text.length)
      reportAt = at + 4 * HEAD_CHARACTERS
    }
    if (endsLine(at)) continue
    firstCells.push(starts.length)
    lines.push(line)
    if (nextQuote < at) nextQuote = indexOrEnd(text, '"', at)
    const end = indexOrEnd(text, '\n', at)
    if (nextQuote >= end && code !== SPACE) readUnquotedRow(end)
    else readRow()
    if (lines.length > LIMITS.rows) throw overLimit('rows')
    if (starts.length - lines.length > LIMITS.cells) throw overLimit('cells')
  }
  firstCells.push(starts.length)

  const width = (row: number) =>
    row < lines.length ? firstCells.values[row + 1]! - firstCells.values[row]! - 1 : 0
  function cell(row: number, column: number): string {
    if (column >= width(row)) return ''
    const index = firstCells.values[row]! + column
    const found = text.slice(starts.values[index], starts.values[index + 1]! - 1)
    return isBare(found.charCodeAt(0)) && isBare(found.charCodeAt(found.length - 1))
      ? found
      : unquote(found.trim())
  }

  const endsOpen = !/[\r\n]/.test(text.slice(-2))
  return {
    rows: lines.length,
    endsOpen,
    width,
    place: (row) => lines.values[row]!,
    cell,
    digits: (column, chosen) => digitsOf(text, starts.values, firstCells.values, column, chosen),
    startsWithNumber: (row) => startsWithNumber(text, starts.values[firstCells.values[row]!]),
  }
}

function indexOrEnd(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from)
  return at < 0 ? text.length : at
}

function digitsOf(
  text: string,
  starts: Uint32Array,
  firstCells: Uint32Array,
  column: number,
  rows: Uint32Array,
): Float64Array {
  const values = new Float64Array(rows.length)
  for (let at = 0; at < rows.length; at++) {
    const index = firstCells[rows[at]!]! + column
    if (index + 1 >= firstCells[rows[at]! + 1]!) values[at] = NaN
    else {
      const end = starts[index + 1]! - 1
      values[at] = parseDigits(text, starts[index]!, text.charCodeAt(end - 1) === RETURN ? end - 1 : end)
    }
  }
  return values
}

function endOfCell(text: string, from: number, separator: number): number {
  const other = separator === SPACE ? TAB : separator
  const limit = Math.min(text.length, from + LIMITS.lineCharacters + 1)
  for (let at = from; at < limit; at++) {
    const character = text.charCodeAt(at)
    if (character === separator || character === NEWLINE || character === other) return at
  }
  return limit
}

/** Neither a space of any kind nor a quote. */
function isBare(character: number): boolean {
  return character > QUOTE && character < 0x7f
}

function unquote(cell: string): string {
  if (cell.charCodeAt(0) !== QUOTE || cell.length < 2 || !cell.endsWith('"')) return cell
  return cell.slice(1, -1).replaceAll('""', '"').trim()
}

/** A tie goes to the earlier one. */
const SEPARATORS = ['\t', ';', ',', '|', '，', '、']
const SAMPLE_CHARACTERS = 20_000

export function isValue(cell: string): boolean {
  const isNumber = !Number.isNaN(parseCoordinate(cell, 'lat')) || !Number.isNaN(parseCoordinate(cell, 'lon'))
  return isNumber || parseStamp(cell) !== null || splitPosition(cell, false) !== null
}

/** Whether a row names a latitude and a longitude, and the row below has values under both. */
export function isEvidentHeader(raw: RawRows, row: number): boolean {
  const meanings = cellsOf(raw, row).map((cell) => (/^[-\d]/.test(cell) ? null : meaningOf(cell)))
  const hasValueBelow = (column: number) =>
    column >= 0 && /\d[.,]\d/.test(raw.cell(row + 1, column)) && isValue(raw.cell(row + 1, column))
  return hasValueBelow(meanings.indexOf('lat')) && hasValueBelow(meanings.indexOf('lon'))
}

/**
 * The separator that leaves the most text in cells that read as numbers or times. Counting separators would
 * take the decimal commas of `136,5;34,7` for them.
 */
export function detectSeparator(text: string): string {
  const stated = /^"?sep=(.)"?\s*\n/.exec(text.slice(0, 20))?.[1]
  if (stated) return stated
  const middle = text.indexOf('\n', Math.max(SAMPLE_CHARACTERS, text.length / 2))
  const sample =
    text.slice(0, SAMPLE_CHARACTERS) + (middle < 0 ? '' : text.slice(middle, middle + SAMPLE_CHARACTERS))
  const lines = sample
    .split('\n')
    .map((line) => line.slice(0, LIMITS.columns - 1))
    .join('\n')

  function score(separator: string): number {
    if (!lines.includes(separator)) return 0
    const raw = splitDelimited(lines, separator)
    let characters = 1
    for (let row = 0; row < raw.rows; row++) {
      if (raw.width(row) < 2) continue
      if (separator !== ' ' && isEvidentHeader(raw, row)) return Infinity
      characters += cellsOf(raw, row).filter(isValue).join('').length
    }
    return characters
  }

  const scores = SEPARATORS.map(score)
  const best = Math.max(...scores)
  // Spaces also occur inside the cells of any other table, so they have to win by far.
  return best < Infinity && score(' ') > 2 * best ? ' ' : SEPARATORS[scores.indexOf(best)]!
}

export function startsWithNumber(text: string, at = 0): boolean {
  const code = text.charCodeAt(text.charCodeAt(at) === 0x2d ? at + 1 : at)
  return code >= 0x30 && code <= 0x39
}
