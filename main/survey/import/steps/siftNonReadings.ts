import { notice } from '../../../../common/messages/Notice'
import { listOf } from '../../../../common/messages/quoting'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'
import { most, type RecordTable } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { LOWEST_DBM, parseBoolean, parseLevel, STRONGEST_USUAL_DBM } from '../values/numbers'

/** Fingerprint tables write this for "not heard". Unwrapped from a byte, it would pass for −156 dBm. */
const NOT_HEARD = 100
/** No radio decodes a packet below this. An SX127x whose register is 0 reports −157 or −164. */
const UNDECODABLE_DBM = -150
const ISOLATED_DB = 15
const LEAST_HELD_RUNS = 3

/** Sets aside the rows whose level only says that there was none, and names those levels. */
export function siftPlaceholders(
  work: ImportState,
  levels: Float64Array,
  isMark: (level: number, row: number) => boolean,
): void {
  const rows = work.rowsInUse((row) => isMark(levels[row]!, row))
  if (rows.length === 0) return
  const list = listOf([...new Set(Array.from(rows, (row) => levels[row]!))].sort((a, b) => a - b).map(String))
  work.warnings.push(notice('importing.placeholders', { list, column: work.name(work.roles.rssi!) }))
  work.sift((row) => (isMark(levels[row]!, row) ? 'noRssi' : null))
}

/** A mark for "no reading" is one value that repeats, far from all the measurements. */
export function siftMarks(
  work: ImportState,
  levels: Float64Array,
  isLost: ((row: number) => boolean) | null,
): void {
  const counts = new Map<number, number>()
  const rows = work.rowsInUse()
  // Only the two lowest and the two highest levels matter, so those that lie between them so far are not counted.
  let [low, high, readings] = [[Infinity, Infinity], [-Infinity, -Infinity], 0]
  for (let at = 0; at < rows.length; at++) {
    const level = levels[rows[at]!]!
    if (level === 0 || !(level >= LOWEST_DBM) || isLost?.(rows[at]!)) continue
    if (level < 0) readings++
    if (level > low[1]! && level < high[0]!) continue
    if (!counts.has(level)) {
      low = [...low, level].sort((a, b) => a - b).slice(0, 2)
      high = [...high, level].sort((a, b) => a - b).slice(1)
    }
    counts.set(level, (counts.get(level) ?? 0) + 1)
  }
  const sorted = Float64Array.from(counts.keys()).sort()
  const [lowest = NaN, nextUp = NaN] = sorted
  const [nextDown = NaN, highest = NaN] = sorted.subarray(-2)
  const marks = new Set<number>()
  if (lowest <= UNDECODABLE_DBM && nextUp - lowest >= ISOLATED_DB && nextUp < 0 && counts.get(lowest)! > 1)
    marks.add(lowest)
  if (nextDown < 0 && highest > 0 && work.recipe.positiveRssi === null) {
    if (highest === NOT_HEARD || counts.get(highest)! > readings) marks.add(highest)
  } else if (sorted.length === 1 && lowest === NOT_HEARD) marks.add(lowest)
  if (marks.size > 0) siftPlaceholders(work, levels, (level, row) => marks.has(level) && !isLost?.(row))

  // Beside the station a receiver saturates too, so a strong value that repeats is only doubted.
  const isCommon = counts.get(highest)! > Math.max(1, rows.length / 20)
  if (highest < 0 && highest > STRONGEST_USUAL_DBM && highest - nextDown >= 2 * ISOLATED_DB && isCommon)
    work.warnings.push(
      notice('importing.maybePlaceholder', { level: `${highest}`, count: counts.get(highest)! }),
    )
}

/**
 * A logger that writes a row for each fix repeats its last RSSI between packets, and flags the rows that are
 * new. The flag shows in that the level never changes without it.
 */
export function siftHeld(work: ImportState, levelColumn: number): void {
  const { table, roles } = work
  const isFlag = (column: number) =>
    most(work.sample(column), (cell) => !Number.isNaN(parseBoolean(cell)), 0.9) &&
    new Set(work.sample(column)).size > 1
  const columns =
    roles.fresh !== undefined ? [roles.fresh] : work.isOpen('fresh') ? work.named(null).filter(isFlag) : []
  if (columns.length === 0) return
  const rows = work.rowsInUse()
  const readingAt = (row: number) =>
    `${table.cell(row, levelColumn)} ${roles.snr === undefined ? '' : table.cell(row, roles.snr)}`
  const repeats = rows.map((row, at) => Number(at > 0 && readingAt(row) === readingAt(rows[at - 1]!)))

  for (const column of columns) {
    const flags = work.read(column, parseBoolean)
    const [off, on] = [0, 1].map((value) => {
      const indices = rowsWhere(rows.length, (at) => at > 0 && flags[rows[at]!] === value)
      const runs = indices.filter((at) => flags[rows[at - 1]!] !== value).length
      return {
        value,
        runs,
        rows: indices.length,
        repeating: indices.filter((at) => repeats[at] === 1).length / indices.length,
      }
    })
    const [held, fresh] = on!.repeating > off!.repeating ? [on!, off!] : [off!, on!]
    const isEvident =
      held.repeating >= 0.95 &&
      fresh.repeating <= 0.6 &&
      held.runs >= LEAST_HELD_RUNS &&
      held.rows >= 2 * LEAST_HELD_RUNS
    if (!isEvident && roles.fresh === undefined) continue
    roles.fresh = column
    work.warnings.push(notice('importing.heldRssi', { column: work.name(column), value: `${held.value}` }))
    work.sift((row) => (flags[row] === held.value ? 'held' : null))
    return
  }
}

/** What is left of −104 dBm after a cut. */
const CUT_LEVEL = /^-\d\d?$/
const UNLIKELY_RISE_DB = 60

/** Sets aside the rows whose cells cannot be trusted to be whole and in their columns. */
export function siftMisshapen(work: ImportState, pairs: Pair[], rssi: number): void {
  const { table } = work
  const used = [rssi, ...pairs.flatMap(({ lat, lon }) => [lat, lon])]
  const last = table.rows - 1
  const isSmall = (row: number) => rssi === work.roles.rssi && isTooSmall(table.cell(row, rssi))
  const isCut =
    table.openEnd !== undefined &&
    used.includes(table.openEnd.column) &&
    (table.openEnd.isShort || hasCutLevel(table, rssi))
  const followsPosition = pairs.some(({ lat, lon }) => rssi === Math.max(lat, lon) + 1)
  const breaksOff = (row: number) =>
    table.stopsAt?.(row, rssi) && !table.stopsAt(row === 0 ? 1 : row - 1, rssi)
  work.sift((row) => {
    if ((isCut && row === last) || (breaksOff(row) && isSmall(row))) return 'corrupt'
    if (!table.isOverlong?.(row)) return null
    const hasLevelSlipped = !followsPosition && isSmall(row)
    return hasLevelSlipped || pairs.some((pair) => hasSlipped(table, pair, row)) ? 'overlong' : null
  })
}

/** In a row of the wrong length, an SNR or half a number may stand where the RSSI should. */
function isTooSmall(cell: string): boolean {
  const size = Math.abs(parseLevel(cell))
  return size > 0 && size < -STRONGEST_USUAL_DBM
}

function hasCutLevel(table: RecordTable, rssi: number): boolean {
  if (table.rows < 2 || table.openEnd?.column !== rssi) return false
  const [before = '', last = ''] = [2, 1].map((back) => table.cell(table.rows - back, rssi))
  return CUT_LEVEL.test(last) && parseLevel(last) > Math.max(-20, parseLevel(before) + UNLIKELY_RISE_DB)
}

/** Extra cells at the end of a row do no harm, but a comma in an earlier cell moves all that follow. */
export function hasSlipped(table: RecordTable, { lat, lon }: Pair, row: number): boolean {
  if (!table.isOverlong?.(row)) return false
  return ![lat, lon].every((column) => /^(-?\d+\.\d+|-?\d{8,10}|0|)$/.test(table.cell(row, column)))
}
