import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { Choice } from '../../../../common/survey/ImportPreview'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { describeColumns, isUnnamed, most } from '../records/RecordTable'
import { parseLevel } from '../values/numbers'
import type { Pair } from './findPairs'
import { mayBeStations } from './findStationColumns'

const SEARCHED_ROWS = 20_000
/** Trackers send the Wi-Fi and Bluetooth signals that they hear as part of their payload. */
const SCANNED = /(wi-?fi|bluetooth|\bble|access_?points)[^.]*\./i

/** Undefined where the file has only SNR, and the recipe accepts that. */
export function chooseRssi(work: ImportState, positions: Pair[]): number | undefined {
  const pairs = simultaneousRows(work, positions)
  if (work.recipe.columns.snr === undefined && work.roles.snr !== undefined)
    work.roles.snr = ofReceptions(work, [work.roles.snr, ...work.named('snr')], pairs)[0]
  else if (work.roles.snr !== undefined) doubtShared(work, 'snr', work.named('snr'), pairs)
  const stated = work.roles.rssi
  if (stated !== undefined) {
    if (pairs.length > 0) doubtShared(work, 'rssi', rssiCandidates(work), pairs)
    return stated
  }
  const hasSnr = work.roles.snr !== undefined
  const isAllZero = (column: number) => work.sample(column).every((cell) => parseLevel(cell) === 0)
  const all = work.isOpen('rssi')
    ? rssiCandidates(work).filter((column) => !hasSnr || !isAllZero(column))
    : []
  // A server's log repeats each uplink in events of other kinds, which have no decoded position.
  const placed = all.length > 1 ? all.filter((column) => isEverPlaced(work, column, positions)) : all
  const candidates = ofReceptions(work, placed.length > 0 ? placed : all, pairs)
  if (candidates.length === 1) {
    const column = candidates[0]!
    if (work.headings[column]!.meaning !== 'rssi')
      work.warnings.push(notice('importing.inferredRssi', { column: work.name(column) }))
    return column
  }

  if (hasSnr && work.recipe.snrOnly) return undefined
  const likely =
    candidates.length > 0 ? candidates : work.named(null).filter((column) => looksLikeDbm(work, column))
  const choices: Choice[] = likely.map((column) => ({
    label: work.name(column),
    change: { columns: { rssi: work.name(column) } },
  }))
  const names = likely.map((column) => work.name(column))
  if (mayBeStations(work.headings, likely) && !likely.some((column) => isUnnamed(work.table, column)))
    choices.push({ label: notice('importing.choice.wide'), change: { stationColumns: names } })
  if (candidates.length > 1) {
    const key = choices.length > names.length ? 'importing.severalRssiOrStations' : 'importing.severalRssi'
    throw new Question(notice(key, { list: quotedList(names) }), choices)
  }
  const [empty] = work.isOpen('rssi') ? work.named('rssi') : []
  if (hasSnr && likely.length === 0)
    throw new Question(notice('importing.snrOnly'), [
      { label: notice('importing.choice.snr'), change: { snrOnly: true } },
    ])
  if (empty !== undefined) throw userError('importing.emptyRssi', { column: work.name(empty) })
  throw new Question(notice('importing.noRssiColumn', { list: describeColumns(work.table.names) }), choices)
}

/** Some rows that follow another gateway's reception of the same packet. */
function simultaneousRows(work: ImportState, positions: Pair[]): number[] {
  const { table, roles } = work
  const gateways = roles.gateway === undefined ? work.named('gateway') : [roles.gateway]
  const repeats = (row: number) => (column: number) => table.cell(row, column) === table.cell(row - 1, column)
  const shared = [
    ...positions.slice(0, 1).flatMap(({ lat, lon }) => [lat, lon]),
    ...(roles.time === undefined ? [] : [roles.time]),
  ]
  const rows: number[] = []
  for (
    let row = 1;
    row < Math.min(table.rows, SEARCHED_ROWS) && gateways.length > 0 && rows.length < 200;
    row++
  ) {
    const isSame =
      (table.uplink && table.uplink(row) === table.uplink(row - 1)) ||
      (shared.length > 0 && shared.every(repeats(row)))
    if (isSame && !gateways.every(repeats(row))) rows.push(row)
  }
  return rows
}

/** Leaves out a column that says the same for all gateways of a packet, as that of the best one does. */
function ofReceptions({ table }: ImportState, columns: number[], rows: number[]): number[] {
  const differs = (column: number, share: number) =>
    most(rows, (row) => table.cell(row, column) !== table.cell(row - 1, column), share)
  return columns.some((column) => differs(column, 0.3))
    ? columns.filter((column) => differs(column, 0.05))
    : columns
}

function doubtShared(work: ImportState, role: 'rssi' | 'snr', others: number[], rows: number[]): void {
  const stated = work.roles[role]!
  const [own] = ofReceptions(work, [stated, ...others], rows)
  if (own === stated) return
  const text = notice('importing.sharedLevel', { column: work.name(stated), own: work.name(own!), role })
  // A chosen gateway may well be the best one, but all of them cannot be.
  if (role === 'snr' || work.recipe.where.length > 0) work.warnings.push(text)
  else throw new Question(text, [{ label: work.name(own!), change: { columns: { rssi: work.name(own!) } } }])
}

/** The columns that could be the RSSI and that differ from each other. */
export function rssiCandidates(work: ImportState): number[] {
  const hasLevels = (column: number) =>
    work.sample(column).some((cell) => parseLevel(cell) !== 0 && !Number.isNaN(parseLevel(cell)))
  const all = work.named('rssi').filter((column) => work.sample(column).length > 0)
  const ofLink = all.filter((column) => !SCANNED.test(work.name(column)))
  const filled = ofLink.length > 0 ? ofLink : all
  const named = filled.some(hasLevels) ? filled.filter(hasLevels) : filled
  const isPlain = named.some(
    (column) => /rss|rsrp/.test(work.headings[column]!.leaf) || work.table.meanings?.has(work.name(column)),
  )
  const isHeaderless = work.table.names.every((name) => /^(\d+|logged time)$/.test(name))
  const vague = isPlain
    ? []
    : work.named(isHeaderless ? null : 'level').filter((column) => looksLikeDbm(work, column))
  return [...named, ...vague].filter(
    (column, index, list) => !list.slice(0, index).some((earlier) => areEqual(work, earlier, column)),
  )
}

/** SNR lies above −35 dB, and a western longitude has more decimals than any receiver reports. */
function looksLikeDbm(work: ImportState, column: number): boolean {
  const cells = work.sample(column).filter((cell) => parseLevel(cell) !== 0)
  const levels = cells.map(parseLevel)
  const spread = Math.max(...levels.filter(Number.isFinite)) - Math.min(...levels.filter(Number.isFinite))
  const isCoordinate = most(cells, (cell) => /[.,]\d{3}/.test(cell)) && spread < 2
  const isDbm = (level: number) => level <= -35 && level >= -170
  // A mark for "no reading" may fill most rows, but it is only one of the different values.
  const different = [...new Set(levels)]
  return !isCoordinate && (most(levels, isDbm) || (different.length > 3 && most(different, isDbm, 0.7)))
}

function isEverPlaced({ table }: ImportState, column: number, positions: Pair[]): boolean {
  for (let row = 0; row < table.rows; row++) {
    if (table.cell(row, column) !== '' && positions.some(({ lat }) => table.cell(row, lat) !== ''))
      return true
  }
  return false
}

function areEqual({ table }: ImportState, first: number, second: number): boolean {
  for (let row = 0; row < table.rows; row++)
    if (table.cell(row, first) !== table.cell(row, second)) return false
  return true
}
