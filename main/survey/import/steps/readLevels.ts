import { pick, rangeOf } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { listOf } from '../../../../common/messages/quoting'
import { POSITIVE_RSSI, type Recipe } from '../../../../common/stored/importing'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { most, type RecordTable } from '../records/RecordTable'
import {
  LOWEST_DBM,
  parseBoolean,
  parseLevel,
  parseLost,
  parseNumber,
  parsePlainNumber,
  STRONGEST_USUAL_DBM,
} from '../values/numbers'
import { isBlank } from '../values/plainText'
import { sampleRows } from '../values/spread'
import { siftMarks } from './siftNonReadings'

/** A signed byte shows −156 to −129 dBm as 100 to 127. */
const LOWEST_WRAPPED = 100

const WIDEST_SNR_DB = 50

export interface Levels {
  rssi: Float64Array
  /** Null where the table does not say which packets were lost. */
  isLost: ((row: number) => boolean) | null
}

/** Reads the RSSI in dBm, and sets aside each row that is neither a packet nor a known loss. */
export function readLevels(work: ImportState, column: number): Levels {
  const rssi = work.readNumbers(column, parseLevel)
  const isLost = readLosses(work, rssi)

  if (work.recipe.positiveRssi !== 'keep') siftMarks(work, rssi, isLost)
  const rows = isLost ? work.rowsInUse((row) => !isLost(row)) : work.rowsInUse()
  const treatment = work.recipe.positiveRssi ?? judgePositives(work, column, rssi, rows)
  let changed = 0
  for (const row of treatment === 'negate' || treatment === 'unwrap' ? rows : []) {
    const value = rssi[row]!
    const repaired = treatment === 'negate' ? -Math.abs(value) : unwrap(value)
    if (value > 0 && repaired !== value) changed++
    rssi[row] = repaired
  }
  if (changed > 0)
    work.warnings.push(
      notice(treatment === 'negate' ? 'importing.negated' : 'importing.unwrapped', { count: changed }),
    )

  const highest = treatment === 'keep' ? Infinity : 0
  work.sift((row) => {
    const value = rssi[row]!
    if (isLost?.(row) || (value >= LOWEST_DBM && value < highest && value !== 0)) return null
    if (Number.isNaN(value) && isProse(work.table, row)) return 'text'
    return value === 0 || isBlank(work.table.cell(row, column)) ? 'noRssi' : 'corrupt'
  })
  const heard = Array.from(sampleRows(work.rowsInUse())).filter((row) => !isLost?.(row))
  if (treatment !== 'keep' && most(heard, (row) => rssi[row]! > STRONGEST_USUAL_DBM))
    work.warnings.push(notice('importing.tooStrong', { column: work.name(column), dbm: STRONGEST_USUAL_DBM }))
  return { rssi, isLost }
}

/** From a signed or an unsigned byte, or an unsigned 16-bit word. */
function unwrap(value: number): number {
  if (!Number.isInteger(value)) return value
  if (value >= LOWEST_WRAPPED && value < 255) return value - 256
  return value > 65_280 && value < 65_535 ? value - 65_536 : value
}

function judgePositives(
  work: ImportState,
  column: number,
  rssi: Float64Array,
  rows: Uint32Array,
): Recipe['positiveRssi'] {
  let [negative, positive, wrapped, ceiling, belowByte, lowest, example] = [0, 0, 0, 0, 0, 0, 0]
  for (let at = 0; at < rows.length; at++) {
    const value = rssi[rows[at]!]!
    if (value < 0 && value >= LOWEST_DBM) {
      negative++
      if (value < -128) belowByte++
      lowest = Math.min(lowest, value)
    } else if (value > 0) {
      if (positive++ === 0) example = value
      if (value >= LOWEST_WRAPPED && value <= 127) wrapped++
      if (value === 127) ceiling++
    }
  }
  // Weak packets wrap round, so some of the rest must be weak too. Otherwise the positives are something else.
  const hasWrapped = wrapped > belowByte && (lowest <= -110 || (wrapped > ceiling && wrapped <= negative))
  if (positive - (hasWrapped ? wrapped : 0) > negative) {
    const readings = { negate: -example, unwrap: unwrap(example), keep: example }
    const possible = POSITIVE_RSSI.filter(
      (choice) => choice === 'keep' || (readings[choice] < 0 && readings[choice] >= LOWEST_DBM),
    )
    throw new Question(
      notice('importing.positiveRssi', { column: work.name(column), example: `${example}` }),
      possible.map((positiveRssi) => ({
        label: notice(`importing.choice.${positiveRssi}`, {
          from: `${example}`,
          to: `${readings[positiveRssi]}`,
        }),
        change: { positiveRssi },
      })),
    )
  }
  if (!hasWrapped) return null
  // Beside signed values, anything above 127 is damage and not an unsigned byte.
  for (const row of rows) if (rssi[row]! > 127) rssi[row] = NaN
  return 'unwrap'
}

/** A row of units, a note or a trailer: it has no number at all. */
export function isProse(table: RecordTable, row: number): boolean {
  if (table.format !== 'csv' && table.format !== 'xlsx') return false
  return table.names.every((_, column) => {
    const cell = table.cell(row, column)
    return Number.isNaN(parsePlainNumber(cell)) && !/^\d+[-,:/°]\d/.test(cell)
  })
}

/** For a file with no RSSI. Sets aside each row that has no SNR and is no known loss. */
export function readSnrAlone(work: ImportState, column: number): Levels {
  const rssi = new Float64Array(work.table.rows).fill(NaN)
  const isLost = readLosses(work, rssi)
  const snr = work.readNumbers(column, parseNumber)
  work.sift((row) => {
    if (isLost?.(row) || Math.abs(snr[row]!) <= WIDEST_SNR_DB) return null
    return isProse(work.table, row) ? 'text' : isBlank(work.table.cell(row, column)) ? 'noRssi' : 'corrupt'
  })
  return { rssi, isLost }
}

/** No receiver decodes a packet this far under the noise. */
const LOWEST_SNR_DB = -35
const MOST_SNR_MARKS = 2

/** Levels are corrected by the SNR, so a mark for "none" or a register's raw value must not pass for one. */
export function readSnr(work: ImportState): Float64Array | undefined {
  const snr = work.readQuantity('snr')
  if (!snr || work.roles.rssi === undefined || !(rangeOf(snr)[0] < LOWEST_SNR_DB)) return snr
  const column = work.name(work.roles.snr!)
  const marks = [
    ...new Set(
      pick(
        snr,
        work.rowsInUse((row) => snr[row]! < LOWEST_SNR_DB),
      ),
    ),
  ].sort((a, b) => a - b)
  if (marks.length > MOST_SNR_MARKS) {
    work.warnings.push(notice('importing.notSnr', { column, example: `${marks[0]}` }))
    return undefined
  }
  if (marks.length > 0)
    work.warnings.push(notice('importing.placeholders', { column, list: listOf(marks.map(String)) }))
  return snr.map((db) => (db < LOWEST_SNR_DB ? NaN : db))
}

/** A placeholder or a last reading repeats. More different levels than this are measurements. */
const MOST_PLACEHOLDERS = 1

/** The test for a row that stands for a lost packet, or null where the table does not say. */
function readLosses(work: ImportState, rssi: Float64Array): ((row: number) => boolean) | null {
  const lost = work.readRole('lost', parseLost)
  const received = work.readRole('received', parseBoolean)
  if (!lost && !received) return null
  const isLost = (row: number) => lost?.[row] === 1 || received?.[row] === 0

  const measured = work.rowsInUse((row) => isLost(row) && rssi[row]! < 0 && rssi[row] !== rssi[row - 1])
  const hasLevels = new Set(Array.from(measured, (row) => rssi[row])).size > MOST_PLACEHOLDERS
  const column = work.roles.lost
  if (lost && column !== undefined && work.recipe.columns.lost === undefined) {
    const countsOn = lost.some(
      (flag, row) => Number.isNaN(flag) && parseNumber(work.table.cell(row, column)) > 1,
    )
    // Loggers also keep a running count of losses under this name, on the rows of packets that did arrive.
    if (countsOn || (hasLevels && lost.lastIndexOf(0) < lost.indexOf(1))) {
      work.roles.lost = undefined
      return null
    }
  }
  if (hasLevels) {
    const name = work.name(column ?? work.roles.received!)
    work.warnings.push(notice('importing.lostWithRssi', { count: measured.length, column: name }))
  }
  return isLost
}
