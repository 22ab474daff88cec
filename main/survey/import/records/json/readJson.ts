import { excerpt } from '../../../../../common/messages/quoting'
import { userError } from '../../../../../common/messages/UserError'
import type { Progress } from '../../../../../common/Progress'
import { parseEpsg } from '../../../../../common/stored/importing'
import { decodeText } from '../../decode/decodeText'
import { meaningOf } from '../../values/headings'
import { splitStamp } from '../log/splitStamp'
import { most, rawRowsOf, sampleOf, type RawRows, type RecordTable } from '../RecordTable'
import { TableBuilder } from '../TableBuilder'
import { holdsJson, JsonFlattener } from './flattenJson'
import { isObject, parseJson } from './parseJson'
import { endOfValue, scanJson } from './scanJson'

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
  return byLine ? { ...table, place: (row) => lines[row]! } : table
}

/** Older GeoJSON may state its reference system. Metres on a grid could pass for scaled degrees. */
function statedCrs(crs: unknown): number | undefined {
  const name = (crs as { properties?: { name?: unknown } } | undefined)?.properties?.name
  if (typeof name !== 'string' || /CRS84/i.test(name)) return undefined
  const code = parseEpsg(name.slice(0, 200))
  if (code === null) throw userError('importing.projected', { crs: excerpt(name) })
  return code
}

/** An array of arrays, which is a spreadsheet in JSON. Null for any other text. */
export function readJsonGrid(text: string): RawRows | null {
  if (!/^\s*\[\s*\[\s*[^\s{]/.test(text.slice(0, 1000))) return null
  const rows = endOfValue(text, text.indexOf('[')) < 0 ? undefined : parseJson(text)
  if (!Array.isArray(rows)) throw userError('importing.brokenJson', { line: '1' })
  const cells = rows.map((row) =>
    (Array.isArray(row) ? row : []).map((cell) => (typeof cell === 'object' ? '' : `${cell}`)),
  )
  return rawRowsOf(
    cells,
    cells.map((_, row) => row + 1),
  )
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
