import { most } from '../records/RecordTable'
import { isValue } from '../records/splitDelimited'
import type { Dialect } from './dialects'

const CELL_END = /(?<!\\),/
const POINT = /^\(?(-?\d{1,3}\.\d+)\\, ?(-?\d{1,3}\.\d+)\)?$/

/** PostgreSQL's `COPY` text with commas, where a backslash and not a quote protects a comma in a cell. */
export const postgresDump: Dialect = {
  repairText(text) {
    const head = text
      .slice(0, 20_000)
      .split(/\r?\n/, 50)
      .filter((line) => line !== '')
    if (!most(head, (line) => line.includes('\\,') && !/^\s*[[{]/.test(line))) return null
    const rows = head.map((line) => line.split(CELL_END))
    const isPoint = rows[0]!.map((_, column) => rows.some((cells) => POINT.test(cells[column] ?? '')))
    const hasHeader = !rows[0]!.some(isValue)
    // With no heading to say what it is, a point becomes two columns, so that each has a number to go by.
    const mend = (cell: string, column: number) =>
      isPoint[column] && !hasHeader
        ? (POINT.exec(cell)?.slice(1).join(',') ?? ',')
        : `"${cell.replaceAll('\\,', ',').replaceAll('"', '""')}"`
    return { text: text.replace(/[^\r\n]+/g, (line) => line.split(CELL_END).map(mend).join(',')) }
  },
}
