import { posix } from 'node:path'
import { userError } from '../../../../common/messages/UserError'
import { stepOf, type Progress } from '../../../../common/Progress'
import { unzip } from '../decode/unpack'
import { walkXml } from '../decode/xml'
import { LIMITS, overLimit } from '../Question'
import type { ReadOptions } from '../readTables'
import { rawRowsOf, type RawRows, type RecordTable } from '../records/RecordTable'
import { tableOfRows } from '../records/tableOfRows'
import { DAY_MS } from '../values/times'

interface Lookups {
  strings: string[]
  /** For each cell style, whether it shows a date or a time. */
  isDateStyle: boolean[]
  dayZeroMs: number
}

/**
 * The sheets of an xlsx workbook. Libraries give up on a workbook for one bad cell and fill the gap up to a
 * stray one, so this reads the parts itself: rows stay sparse, and every cell is text.
 */
export function readWorkbook(bytes: Uint8Array, { expectedNames, progress }: ReadOptions): RecordTable[] {
  const parts = unzip(
    bytes,
    /^xl[/\\](_rels[/\\]|worksheets[/\\])?[^/\\]+\.(xml|rels)$/i,
    stepOf(progress, 0, 0.2),
  )
  const part = (name: string) => new TextDecoder().decode(parts.get(name))
  if (!parts.has('xl/workbook.xml')) throw userError('importing.notWorkbook')

  const paths = new Map<string | undefined, string>()
  walkXml(part('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id, Target = '' }) => paths.set(Id, posix.resolve('/xl', Target).slice(1)),
  })
  const sheets: { sheet: string; path: string }[] = []
  let dayZeroMs = Date.UTC(1899, 11, 30)
  walkXml(part('xl/workbook.xml'), {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? ''))
        dayZeroMs = Date.UTC(1904, 0, 1)
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? ''
      const isNew = parts.has(path) && !sheets.some((each) => each.path === path)
      if (name === 'sheet' && isNew) sheets.push({ sheet: attributes.name ?? '', path })
    },
  })

  const strings = readStrings(part('xl/sharedStrings.xml'))
  const lookups = { strings, isDateStyle: readDateStyles(part('xl/styles.xml')), dayZeroMs }
  return sheets.map(({ sheet, path }, index) => {
    const step = stepOf(stepOf(progress, 0.2, 1), index / sheets.length, (index + 1) / sheets.length)
    const raw = readSheet(part(path), lookups, stepOf(step, 0, 0.75))
    return tableOfRows(raw, { format: 'xlsx', unit: 'row', sheet }, expectedNames, stepOf(step, 0.75, 1))
  })
}

function readStrings(xml: string): string[] {
  const strings: string[] = []
  // Japanese Excel keeps the reading that was typed for each kanji, in rPh, inside the same string.
  let inReading = false
  walkXml(xml, {
    open(name) {
      if (name === 'si') strings.push('')
      if (name === 'rPh') inReading = true
    },
    close(name, text) {
      if (name === 'rPh') inReading = false
      if (name === 't' && !inReading) strings.push((strings.pop() ?? '') + text)
    },
  })
  return strings
}

function readDateStyles(xml: string): boolean[] {
  const codes = new Map<number, string>()
  const styles: boolean[] = []
  let inCellStyles = false
  walkXml(xml, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId)
      if (name === 'numFmt')
        codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, ''))
      if (name === 'cellXfs') inCellStyles = true
      if (name !== 'xf' || !inCellStyles) return
      const isBuiltIn =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49)
      styles.push(codes.has(id) ? /[ydhs]/i.test(codes.get(id)!) : isBuiltIn)
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  })
  return styles
}

function readSheet(xml: string, lookups: Lookups, progress: Progress): RawRows {
  const rows: string[][] = []
  const places: number[] = []
  const merges: string[] = []
  let [row, place, column, cells] = [[] as string[], 0, -1, 0]
  let cell = { type: '', style: 0, text: '', inReading: false }
  const open = (name: string, { r, t = 'n', s, ref }: Record<string, string | undefined>) => {
    if (name === 'row') [row, place, column] = [[], Number(r) || place + 1, -1]
    else if (name === 'rPh') cell.inReading = true
    else if (name === 'mergeCell' && ref) merges.push(ref)
    else if (name === 'c') {
      column = r ? columnOf(r) : column + 1
      cell = { type: t, style: Number(s ?? 0), text: '', inReading: false }
    }
  }
  const close = (name: string, text: string) => {
    if (name === 'v' || (name === 't' && !cell.inReading)) cell.text += text
    else if (name === 'c' && cell.text !== '' && column < LIMITS.columns)
      row[column] = textOf(cell, lookups).trim()
    else if (name === 'row' && row.length > 0) {
      if ((cells += row.length) > LIMITS.cells) throw overLimit('cells')
      rows.push(row.slice())
      places.push(place)
    }
  }
  walkXml(xml, { open, close }, progress)
  fillMerged(rows, places, merges)
  return rawRowsOf(rows, places)
}

/** A cell that is merged down over several rows, such as a station's name, is stored only in the first. */
function fillMerged(rows: string[][], places: number[], merges: string[]): void {
  const rowAt = new Map(merges.length > 0 ? places.map((place, row) => [place, row]) : [])
  let cells = 0
  for (const range of merges) {
    const [, letters = '', top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? []
    const [first = NaN, column] = [rowAt.get(Number(top)), columnOf(letters)]
    const text = rows[first]?.[column]
    for (let row = first + 1; text && places[row]! <= Number(bottom); row++) {
      if ((cells += Math.max(1, column + 1 - rows[row]!.length)) > LIMITS.cells) throw overLimit('cells')
      rows[row]![column] ??= text
    }
  }
}

/** The column of a reference such as `AB12`, counted from 0. */
function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++)
    column = column * 26 + reference.charCodeAt(at) - 0x40
  return Math.max(0, column - 1)
}

/** A date is a wall-clock time with no zone. One on day zero is a time of day. */
function textOf(
  { type, style, text }: { type: string; style: number; text: string },
  lookups: Lookups,
): string {
  if (type === 's') return lookups.strings[Number(text)] ?? ''
  const days = Number(text)
  if (type !== 'n' || !lookups.isDateStyle[style] || !(days >= 0 && days < 1e6)) return text
  const iso = new Date(lookups.dayZeroMs + Math.round(days * DAY_MS)).toISOString().replace(/(\.000)?Z$/, '')
  return days < 1 ? iso.slice(11) : iso.replace('T', ' ')
}
