import type { Recipe } from '../../../../common/stored/importing'
import { headingsOf, isUnnamed, most, sampleOf, type RecordTable } from '../records/RecordTable'
import { parseNumber } from '../values/numbers'
import { DAY_MS } from '../values/times'

const DAY_ZERO_MS = Date.UTC(1899, 11, 30)
/** The years 2000 to 2049. */
const [FIRST_DAY, LAST_DAY] = [36_526, 54_789]
/** Seconds of the day, or `hhmmss`, reach the same numbers, but step by more than this from row to row. */
const USUAL_STEP_DAYS = 0.02

/** Writes out the times that a spreadsheet left as numbers of days, in one column or as a date and a fraction. */
export function withSerialTimes(table: RecordTable, { columns }: Recipe): RecordTable {
  const stated = [columns.time, columns.date].flatMap((reference) =>
    table.names.flatMap((name, column) =>
      reference === name || reference === `${column + 1}` ? column : [],
    ),
  )
  const candidates = headingsOf(table).flatMap(({ meaning }, column) =>
    meaning === 'time' || stated.includes(column) || isUnnamed(table, column)
      ? {
          column,
          isNamed: !isUnnamed(table, column) || stated.includes(column),
          days: sampleOf(table, column).map(parseNumber),
        }
      : [],
  )
  const areDays = ({ days }: { days: number[] }) =>
    most(days, (day) => day >= FIRST_DAY && day < LAST_DAY, 0.8)
  const areWhole = ({ days }: { days: number[] }) => !days.some((day) => day % 1 > 0)
  const creeps = ({ column }: { column: number }) => {
    const days = Array.from({ length: Math.min(table.rows, 500) }, (_, row) =>
      parseNumber(table.cell(row, column)),
    )
    const steps = days
      .slice(1)
      .map((day, row) => Math.abs(day - days[row]!))
      .filter((step) => step > 0)
    return steps.length === 0 || most(steps, (step) => step < USUAL_STEP_DAYS)
  }
  const instants = candidates.filter(
    (each) =>
      areDays(each) && !areWhole(each) && creeps(each) && (each.isNamed || new Set(each.days).size > 2),
  )
  const dates = candidates.filter(
    (each) =>
      each.isNamed && areDays(each) && areWhole(each) && /date|datum|日/i.test(table.names[each.column]!),
  )
  const clocks = candidates.filter(
    (each) =>
      dates.length > 0 &&
      each.isNamed &&
      !areWhole(each) &&
      most(each.days, (day) => day >= 0 && day < 1, 0.8),
  )
  const parts = new Map([
    ...instants.map(({ column }) => [column, [0, 23]] as const),
    ...dates.map(({ column }) => [column, [0, 10]] as const),
    ...clocks.map(({ column }) => [column, [11, 23]] as const),
  ] as [number, readonly [number, number]][])
  if (parts.size === 0) return table
  return {
    ...table,
    cell(row, column) {
      const [cell, part] = [table.cell(row, column), parts.get(column)]
      const days = part ? parseNumber(cell) : NaN
      if (!part || !(days >= 0 && days < LAST_DAY)) return cell
      // Five or six decimals, as Excel shows them, do not hold a fraction of a second.
      const stepMs = /[.,]\d{8}/.test(cell) ? 1 : 1000
      const ms = DAY_ZERO_MS + Math.round((days * DAY_MS) / stepMs) * stepMs
      return new Date(ms)
        .toISOString()
        .slice(...part)
        .replace('T', ' ')
        .replace(/\.000$/, '')
    },
  }
}
