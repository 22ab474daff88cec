import { notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import { stepOf, type Progress } from '../../../common/Progress'
import type { Recipe } from '../../../common/stored/importing'
import { decodeText } from './decode/decodeText'
import { gunzip, unzip } from './decode/unpack'
import { isXml } from './decode/xml'
import { DIALECTS } from './dialects/dialects'
import { csv } from './formats/csv'
import { gpx } from './formats/gpx'
import { expandJsonCells, json, jsonGrid, readBundle, unquoteJson } from './formats/json/json'
import { kml } from './formats/kml'
import { log } from './formats/log'
import { readWorkbook } from './formats/xlsx'
import { LIMITS, overLimit, Question } from './Question'
import { expandPositionCells } from './records/positionColumns'
import { withWarnings, type RecordTable } from './records/RecordTable'
import { meaningOf } from './values/headings'
import { foldedText } from './values/plainText'

const HEAD_CHARACTERS = 65_536

export interface ReadOptions {
  /** Column names that the user gave, which help to find a header in an unknown language. */
  expectedNames: string[]
  maxGapS: number
  progress: Progress
}

/** One way in which a text can hold records. */
export interface TextFormat {
  /** Whether a text that starts like this is of the format. */
  matches(head: string): boolean
  read(text: string, options: ReadOptions): RecordTable[]
}

const otherXml: TextFormat = {
  matches: isXml,
  read() {
    throw userError('importing.otherXml')
  },
}

/** The first that matches reads the file, and the last takes any. */
const TEXT_FORMATS: TextFormat[] = [gpx, kml, otherXml, jsonGrid, json, log, csv]

/** The tables of a file: one, or one for each sheet. Only its content tells its format, never its name. */
export function readTables(given: Uint8Array, options: ReadOptions): RecordTable[] {
  if (given.length > LIMITS.fileBytes) throw overLimit('fileBytes')
  const startsWith = (bytes: Uint8Array, hex: string) =>
    Buffer.from(bytes.subarray(0, 4)).toString('hex').startsWith(hex)
  const bytes = startsWith(given, '1f8b') ? gunzip(given) : given
  if (startsWith(bytes, 'd0cf11e0')) throw userError('importing.oldWorkbook')

  const reading = { ...options, progress: stepOf(options.progress, 0, 0.8) }
  const expanding = stepOf(options.progress, 0.8, 1)
  const tables = startsWith(bytes, '504b0304') ? readArchive(bytes, reading) : readText(bytes, reading)
  return tables.map((table) =>
    DIALECTS.reduce(
      (adapted, dialect) => dialect.adapt?.(adapted) ?? adapted,
      expandPositionCells(table.format === 'json' ? table : expandJsonCells(table, expanding)),
    ),
  )
}

/** A workbook, a KMZ file, or JSON files that each hold one uplink. */
function readArchive(bytes: Uint8Array, options: ReadOptions): RecordTable[] {
  const files = unzip(bytes, /^(?!__MACOSX|xl[/\\]).*\.(kml|json)$/i, stepOf(options.progress, 0, 0.1))
  const rest = { ...options, progress: stepOf(options.progress, 0.1, 1) }
  const [, document] = [...files].find(([name]) => /\.kml$/i.test(name)) ?? []
  if (document) return kml.read(decodeText(document), rest)
  return files.size > 0 ? [readBundle([...files.values()], rest.progress)] : readWorkbook(bytes, rest)
}

function readText(bytes: Uint8Array, options: ReadOptions): RecordTable[] {
  const given = unquoteJson(decodeText(bytes))
  if (!/\S/.test(given)) throw userError('importing.empty')
  const repair = DIALECTS.map((dialect) => dialect.repairText?.(given)).find(Boolean)
  const text = repair?.text ?? given
  const head = text.slice(0, HEAD_CHARACTERS).trimStart()
  const tables = TEXT_FORMATS.find((format) => format.matches(head))!.read(text, options)
  return tables.map((table) => withWarnings(table, repair?.warning))
}

export function expectedNames({ columns, where }: Recipe): string[] {
  const references = [...Object.values(columns), ...where.map(({ column }) => column)]
  return references.filter((reference): reference is string => reference !== null && !/^\d+$/.test(reference))
}

/** The sheet that the recipe names, or else the one that looks most like a survey if only one does. */
export function chooseTable(tables: RecordTable[], recipe: Recipe): RecordTable {
  const sheets = (list: RecordTable[]) => list.map((table) => table.sheet ?? '')
  const wanted = recipe.sheet
  if (wanted !== null && tables[0]?.sheet !== undefined) {
    const table =
      tables.find(({ sheet = '' }) => foldedText(sheet) === foldedText(wanted)) ?? tables[Number(wanted) - 1]
    if (!table)
      throw userError('importing.noSuchSheet', { sheet: excerpt(wanted), list: quotedList(sheets(tables)) })
    return table
  }

  const expected = expectedNames(recipe).map(foldedText)
  const scores = tables.map(({ names, rows }) => {
    const meanings = new Set(names.map((name) => meaningOf(name)))
    const hasLevel =
      meanings.has('rssi') ||
      meanings.has('level') ||
      names.some((name) => expected.includes(foldedText(name)))
    return rows === 0 ? 0 : 1 + (hasLevel ? 2 : 0) + (meanings.has('lat') && meanings.has('lon') ? 2 : 0)
  })
  const top = Math.max(...scores)
  const best = tables.filter((_, index) => scores[index] === top)
  if (best.length === 0) throw userError('importing.empty')
  if (best.length === 1 || top === 0 || best[0]!.sheet === undefined) return best[0]!
  throw new Question(
    notice('importing.severalSheets', { list: quotedList(sheets(best)), first: best[0]!.sheet ?? '' }),
    sheets(best).map((sheet) => ({ label: sheet, change: { sheet } })),
  )
}
