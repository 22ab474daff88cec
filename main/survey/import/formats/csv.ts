import { stepOf } from '../../../../common/Progress'
import type { TextFormat } from '../readTables'
import { most, withColumns } from '../records/RecordTable'
import { detectSeparator, splitDelimited } from '../records/splitDelimited'
import { tableOfRows } from '../records/tableOfRows'
import { splitStamp } from '../values/times'

/** A stamp that is plainly a terminal's, and not the first cell of the row. */
const TERMINAL_STAMP = /^(\[[^\]\n]{0,40}\d:\d[^\]\n]{0,40}\]|[\d:.]{8,15} ->) ?/gm
/** How Python prints a line from a serial port, a tuple and a list. */
const PRINTED = /^(?:b'([^'\n]*?)(?:\\r)?(?:\\n)?'|[([]([^()[\]\n]*)[)\]],?)\r?$/gm

export const csv: TextFormat = {
  matches: () => true,
  read(given, { expectedNames, progress }) {
    const { text, stamps } = unwrapLines(given)
    const raw = splitDelimited(text, detectSeparator(text), stepOf(progress, 0, 0.75))
    const table = tableOfRows(raw, { format: 'csv', unit: 'line' }, expectedNames, stepOf(progress, 0.75, 1))
    // The stamps come last, so that the columns keep the numbers that the logger gave them.
    return [stamps ? withColumns(table, ['logged time'], (row) => stamps[table.place(row) - 1] ?? '') : table]
  },
}

/** Takes off what a terminal or a script put round each line of a table that a logger printed. */
function unwrapLines(given: string): { text: string; stamps: string[] | null } {
  const hasMostly = (text: string, pattern: RegExp) =>
    most(
      text
        .slice(0, 20_000)
        .split('\n')
        .filter((line) => line.trim() !== ''),
      (line) => line.search(pattern) === 0,
    )
  const isStamped = hasMostly(given, TERMINAL_STAMP)
  const text = isStamped ? given.replace(TERMINAL_STAMP, '') : given
  return {
    text: hasMostly(text, PRINTED) ? text.replace(PRINTED, '$1$2') : text,
    stamps: isStamped ? given.split('\n').map((line) => splitStamp(line).stamp) : null,
  }
}
