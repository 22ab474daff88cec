import { pick } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { asArgument, excerpt } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { RangeReadings } from '../../../../common/survey/RangeTest'
import type { ImportState } from '../ImportState'
import { most } from '../records/RecordTable'
import { FOOT_M } from '../values/coordinateSystems'
import { parseNumber } from '../values/numbers'
import { foldedText } from '../values/plainText'
import { filterRows } from './filterRows'
import { findLinks } from './findLinks'
import { readLevels } from './readLevels'
import { readRadio } from './readRadio'

const DISTANCE =
  /\b(distances?|dist|range|entfernung|distancia|jarak)\b|距離|距离|^(d|d k?m|k?m|meters|metres)$/
const UNITS: [RegExp, number][] = [
  [/(^|[\d ])(km|kilomet(er|re)s?)$/, 1000],
  [/(^|[\d ])cm$/, 0.01],
  [/(^|[\d ])(ft|feet)$/, FOOT_M],
  [/(^|[\d ])(mi|miles?)$/, 5280 * FOOT_M],
  [/(^|[\d ])(m|met(er|re)s?)$/, 1],
]

const unitOf = (text: string) => UNITS.find(([pattern]) => pattern.test(text))?.[1]
const numberIn = (cell: string) => parseNumber(foldedText(cell).replace(/ ?[a-z]+$/, ''))

/** The readings of a table that has been found to have levels and no positions. Null unless it has distances. */
export function readRangeTest(work: ImportState): RangeReadings | null {
  const { roles, headings } = work
  if (work.isOpen('distance'))
    roles.distance = work
      .freeColumns()
      .find((at) => DISTANCE.test(headings[at]!.leaf) && most(work.sample(at), (cell) => numberIn(cell) > 0))
  if (roles.distance === undefined || roles.rssi === undefined) return null

  const filtered = filterRows(work)
  const { rssi, isLost } = readLevels(work, roles.rssi)
  const [gateway] = findLinks(work, work.rowsInUse(), filtered, []).gatewayColumns
  if (gateway !== undefined && !filtered.has(gateway)) {
    const first = excerpt(work.table.cell(work.rowsInUse()[0]!, gateway))
    throw userError('importing.rangeStations', { example: asArgument(`${work.name(gateway)}=${first}`) })
  }
  const unitM = unitOf(headings[roles.distance]!.path)
  if (!unitM && !work.sample(roles.distance).some((cell) => unitOf(foldedText(cell))))
    work.warnings.push(notice('importing.assumedMetres', { column: work.name(roles.distance) }))
  const distanceM = work.read(
    roles.distance,
    (cell) => numberIn(cell) * (unitOf(foldedText(cell)) ?? unitM ?? 1),
  )
  work.sift((row) => (distanceM[row]! > 0 && distanceM[row]! < Infinity ? null : 'corrupt'))
  readRadio(work)
  const heard = work.rowsInUse((row) => !isLost?.(row))
  return { distanceM: pick(distanceM, heard), rssi: pick(rssi, heard) }
}
