import { excerpt } from '../../../../../common/messages/quoting'
import { userError } from '../../../../../common/messages/UserError'
import type { Progress } from '../../../../../common/Progress'
import { parseEpsg } from '../../../../../common/stored/importing'
import { decodeText } from '../../decode/decodeText'
import type { TextFormat } from '../../readTables'
import { most, rawRowsOf, sampleOf, TableBuilder, type RecordTable } from '../../records/RecordTable'
import { tableOfRows } from '../../records/tableOfRows'
import { headingOf, isOfStation, meaningOf } from '../../values/headings'
import { splitStamp } from '../../values/times'
import { holdsJson, JsonFlattener } from './flattenJson'
import { endOfValue, isObject, parseJson, scanJson } from './parseJson'

export const json: TextFormat = { matches: isJson, read: (text, { progress }) => [readJson(text, progress)] }

/** An array of arrays, which is a spreadsheet in JSON. */
export const jsonGrid: TextFormat = {
  matches: (head) => /^\[\s*\[\s*[^\s{]/.test(head.slice(0, 1000)),
  read(text, { expectedNames, progress }) {
    const rows = endOfValue(text, text.indexOf('[')) < 0 ? undefined : parseJson(text)
    if (!Array.isArray(rows)) throw userError('importing.brokenJson', { line: '1' })
    const cells = rows.map((row) =>
      (Array.isArray(row) ? row : []).map((cell) => (typeof cell === 'object' ? '' : `${cell}`)),
    )
    return [tableOfRows(rawRowsOf(cells), { format: 'json', unit: 'record' }, expectedNames, progress)]
  },
}

/** One JSON document, an array of records, or a record a line. */
export function readJson(text: string, progress: Progress): RecordTable {
  const builder = new TableBuilder()
  const lines: number[] = []
  const damaged: number[] = []
  let [line, fraction, stamp] = [0, 0, '']
  let crs: number | undefined
  const flattener = new JsonFlattener((fields) => {
    if (lines.length % 4096 === 0) progress(fraction)
    builder.add(stamp === '' ? fields : [...fields, ['logged time', stamp]], lines.push(line))
  })
  for (const found of scanJson(text, (done) => progress((fraction = done)))) {
    line = found.line
    stamp = splitStamp(found.prefix).stamp
    if (isObject(found.value)) crs ??= statedCrs(found.value.crs)
    if (found.value === undefined) damaged.push(line)
    else flattener.add(found.value)
  }
  if (lines.length === 0 && damaged.length > 0)
    throw userError('importing.brokenJson', { line: `${damaged[0]}` })

  // In one long document a line number finds nothing, so records are counted instead.
  const byLine = lines[0] !== lines.at(-1) || damaged.length > 0
  const table = builder.build({
    format: 'json',
    unit: byLine ? 'line' : 'record',
    damaged,
    crs,
    uplink: (row) => flattener.uplinks[row]!,
  })
  return mergeAlternatives(byLine ? { ...table, place: (row) => lines[row]! } : table)
}

/** Older GeoJSON may state its reference system. Metres on a grid could pass for scaled degrees. */
function statedCrs(crs: unknown): number | undefined {
  const name = (crs as { properties?: { name?: unknown } } | undefined)?.properties?.name
  if (typeof name !== 'string' || /CRS84/i.test(name)) return undefined
  const code = parseEpsg(name.slice(0, 200))
  if (code === null) throw userError('importing.projected', { crs: excerpt(name) })
  return code
}

/** Opens up the JSON that a database export holds in its cells. Other tables come back as they are. */
export function expandJsonCells(table: RecordTable, progress: Progress): RecordTable {
  const saysSomething = (cell: string) =>
    holdsJson(cell) &&
    [...cell.matchAll(/([\p{L}\w -]{1,40})\\?["']\s*:/gu)].some(
      ([, key]) => meaningOf(key!) !== null || /coord|loc|pos/i.test(key!),
    )
  const isOpened = (cells: string[]) => most(cells, holdsJson) && cells.some(saysSomething)
  if (!table.names.some((_, column) => isOpened(sampleOf(table, column)))) return table
  const builder = new TableBuilder()
  let row = 0
  const flattener = new JsonFlattener((fields) => builder.add(fields, table.place(row)))
  for (; row < table.rows; row++) {
    progress(row / table.rows)
    flattener.add(Object.fromEntries(table.names.map((name, column) => [name, table.cell(row, column)])))
  }
  const { format, unit, sheet, preamble } = table
  return builder.build({ format, unit, sheet, preamble, uplink: (at) => flattener.uplinks[at]! })
}

/** JSON files as one table, in which a place is the number of a file. */
export function readBundle(files: Uint8Array[], progress: Progress): RecordTable {
  const lines = files.map((bytes) => {
    const text = bytes.length === 0 ? '{' : decodeText(bytes)
    const whole = parseJson(text)
    return whole === undefined ? text.replace(/\s+/g, ' ') : JSON.stringify(whole)
  })
  return { ...readJson(lines.join('\n'), progress), unit: 'record' }
}

const MOST_COMPARED = 100

const parentOf = (name: string) => name.slice(0, name.lastIndexOf('.') + 1)

/**
 * Makes one column of two that are never both filled and that say the same thing: `rssi` and `result.rssi`
 * where only some records are wrapped, or `lat` and `latitude` where a decoder was changed.
 */
function mergeAlternatives(table: RecordTable): RecordTable {
  const { names } = table
  const headings = names.map(headingOf)
  function areAlternatives(first: number, second: number): boolean {
    const [one, other] = [headings[first]!, headings[second]!]
    if (one.meaning !== other.meaning || isOfStation(one) !== isOfStation(other)) return false
    const [a, b] = [names[first]!, names[second]!]
    const isRenamed = (one.meaning === 'lat' || one.meaning === 'lon') && parentOf(a) === parentOf(b)
    const isWrapped = [a, b].some(
      (name) =>
        /^(result|data|body|payload|message|event)\./.test(name) &&
        [a, b].includes(name.replace(/^\w+\./, '')),
    )
    if (!isRenamed && !isWrapped) return false
    for (let row = 0; row < table.rows; row++)
      if (table.cell(row, first) && table.cell(row, second)) return false
    return true
  }

  const groups: number[][] = []
  let compared = 0
  for (const column of names.keys()) {
    const isCompared = headings[column]!.meaning !== null && compared++ < MOST_COMPARED
    const group = isCompared
      ? groups.find((each) => each.every((other) => areAlternatives(other, column)))
      : undefined
    if (group) group.push(column)
    else groups.push([column])
  }
  if (groups.length === names.length) return table
  return {
    ...table,
    names: groups.map(([first]) => names[first!]!),
    cell: (row, column) => groups[column]!.map((each) => table.cell(row, each)).join(''),
  }
}

/** JSON records that were each saved as a string, with their quotes escaped or doubled. */
export function unquoteJson(text: string): string {
  const escape = /^[\s[]*"\{\s*(?:\\n\s*)?(\\"|"")/.exec(text.slice(0, 200))?.[1]
  if (escape === '""') return text.replace(/^"|"\r?$/gm, '').replaceAll('""', '"')
  if (escape === undefined) return text
  return text.replace(/\\(["\\nrt])|"/g, (_, character = ' ') => (/["\\]/.test(character) ? character : ' '))
}

/** JSON starts the file or many of its lines. Under a header, or in doubled quotes, it is a cell of a table. */
function isJson(head: string): boolean {
  const lines = head
    .split('\n', 200)
    .map((line) => line.slice(0, 400))
    .filter((line) => !/^\s*(\/\/|#|```|$)/.test(line))
  if (/^[\s[]*(\{|\]\s*$)/.test(lines.slice(0, 3).join(''))) return true
  const records = lines.filter((line) => /^[^{]*\{\s*(["'](?!")|\w+:|$)/.test(line))
  const [first = '', record = ''] = [lines[0], records[0]]
  const separator = first.includes('{') ? undefined : /[,;\t]/.exec(splitStamp(first).body)?.[0]
  if (separator && record.slice(0, record.indexOf('{')).includes(separator)) return false
  // With no header, the measurements may stand in cells of their own before some JSON that is beside the point.
  if (/^([^{,;\t]*[,;\t]){3}/.test(record) && !/rss|snr/i.test(head.replace(/^[^{\n]*/gm, ''))) return false
  return records.length > 0 && (records.length * 4 >= lines.length || /\{\s*$/.test(record))
}
