import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { ID_BYTES, isFlood, TYPE } from '../../../devices/radio/meshcore/packets'
import type { ImportState } from '../ImportState'
import { sampleOf, withMeanings, withWarnings, type RecordTable } from '../records/RecordTable'
import type { Meaning } from '../values/headings'
import { parseNumber } from '../values/numbers'
import type { Dialect } from './dialects'

/** Each app is known by some of its columns, of which the first names the repeater. */
const LAYOUTS = {
  meshMapper: ['repeaterid', 'pathlength', 'header'],
  wardrive: ['path', 'pingsuccess', 'geohash', 'id'],
}
const SECTION = /^[^\w\n]*--- (TX|RX|DISC|TRC|TRACE|Error) Log ---/i

/** The CSV files of MeshCore's wardriving apps, MeshMapper and MeshCore Wardrive. Repeaters are the stations. */
export const meshcore: Dialect = { repairText: keepReceptions, adapt, sift }

function layoutOf({ names }: RecordTable): { app: string; columns: number[] } | undefined {
  const plain = names.map((name) => name.replace(/[\s_]/g, '').toLowerCase())
  return Object.entries(LAYOUTS)
    .map(([app, wanted]) => ({ app, columns: wanted.map((name) => plain.indexOf(name)) }))
    .find(({ columns }) => !columns.includes(-1))
}

/** MeshMapper's whole log has a table for each kind of entry, and only receptions have an RSSI. Lines keep their numbers. */
function keepReceptions(given: string) {
  if (!SECTION.test(given.slice(0, 200).trimStart())) return null
  let section = ''
  let count = 0
  const lines = given.split('\n').map((line) => {
    const title = SECTION.exec(line)?.[1]
    section = title?.toUpperCase() ?? section
    if (section !== 'RX' && /^"?\d/.test(line)) count++
    return section === 'RX' && !title ? line : ''
  })
  const text = lines.join('\n')
  if (text.trim() === '') throw userError('meshcore.noReceptions')
  return { text, warning: count > 0 ? notice('meshcore.otherSections', { count }) : undefined }
}

function adapt(table: RecordTable): RecordTable {
  const layout = layoutOf(table)
  if (!layout) return table
  const [repeater, ...others] = layout.columns
  // A failed ping is no loss of any one repeater, which may only have been keeping to its rate limit.
  const meanings = others.map((column): [string, Meaning] => [table.names[column]!, 'unused'])
  const cell = (row: number, column: number) => {
    const text = table.cell(row, column)
    // The same name as a live capture gives the repeater.
    return column === repeater && /^[\da-f]+$/i.test(text) ? text.slice(0, 2 * ID_BYTES).toUpperCase() : text
  }
  const warned = withWarnings(
    { ...table, cell },
    layout.app === 'wardrive' && notice('meshcore.pingsOnly'),
    sampleOf(table, repeater!).some((id) => id.length <= 2) && notice('meshcore.shortIds'),
  )
  return withMeanings(warned, [[table.names[repeater!]!, 'sender'], ...meanings])
}

function sift(work: ImportState): void {
  const { table } = work
  const { app, columns: [repeater, ...others] = [] } = layoutOf(table) ?? {}
  if (repeater === undefined) return
  if (work.isOpen('gateway')) work.roles.gateway = repeater
  if (app !== 'meshMapper') return
  const [hops, header] = others
  // Only in a flood is the last hash of the path the repeater that was heard.
  work.sift((row) => {
    const byte = Number(table.cell(row, header!) || NaN)
    const isLastHop = isFlood(byte & 3) && byte >> 2 !== TYPE.trace && parseNumber(table.cell(row, hops!)) > 0
    return Number.isNaN(byte) || isLastHop ? null : 'relayed'
  })
}
