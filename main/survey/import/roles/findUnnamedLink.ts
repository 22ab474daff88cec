import { nearestRank } from '../../../../common/maths/statistics'
import type { ImportState } from '../ImportState'
import { isUnnamed, most } from '../records/RecordTable'
import { parseLevel, parseNumber } from '../values/numbers'
import { isBlank } from '../values/plainText'
import { parseStamp } from '../values/times'
import type { Pair } from './findPairs'

const STRETCHES = 10
const STRETCH_ROWS = 300
const MOST_SAMPLED_NAMES = 150
const MOST_TAKING_TURNS = 8
const ADDRESS =
  /^(eui-|!|0x)?[\da-f]{6,32}$|^([\da-f]{2}[:-]){2,7}[\da-f]{2}$|^(gw|gateway|node|dev|device|tracker)[-_ ]?\w{1,20}$/i
const GATEWAY_ADDRESS = /^(eui-|gw|gateway)/i
const SETTING = /^(DR|SF|CR|BW) ?\d|^\d\/\d$/i
const NOT_A_NAME = /payload|data|hex|raw|colou?r|token|key|hash|crc|mic|msg|message|frame|quality|status/

export interface UnnamedLink {
  column: number
  role: 'gateway' | 'sender'
}

/**
 * A column that tells links apart although no heading says so. It holds a few addresses, or a few values
 * that take turns and each have a level of their own. Values that share packets are gateways.
 */
export function findUnnamedLink(
  work: ImportState,
  levelColumn: number,
  pair: Pair | undefined,
): UnnamedLink | null {
  const { table, roles } = work
  // Rows that `where` leaves out count too, so that a chosen value is known for what it is.
  const levelAt = (row: number) => parseLevel(table.cell(row, levelColumn))
  const rows = searchedRows(table.rows).filter((row) => Number.isFinite(levelAt(row)))
  const levels = rows.map(levelAt)
  const where = [pair?.lat, pair?.lon, roles.time].filter((column) => column !== undefined)
  const moments = rows.map((row) =>
    where.length === 0 ? `${row}` : where.map((column) => table.cell(row, column)).join(),
  )

  const found = work.named(null).flatMap((column) => {
    if (
      new Set(work.sample(column)).size > MOST_SAMPLED_NAMES ||
      NOT_A_NAME.test(work.headings[column]!.path)
    )
      return []
    const cells = rows.map((row) => table.cell(row, column))
    const names = [...new Set(cells)].filter((cell) => !isBlank(cell))
    if (names.length < 2 || names.length > rows.length / 3 || most(cells, isBlank)) return []
    const isNumber = most(names, (name) => !Number.isNaN(parseNumber(name)), 0.9)
    const hasHeading = !isUnnamed(table, column)
    if (
      isNumber
        ? hasHeading || !names.every((name) => /^\d+$/.test(name))
        : names.some((name) => SETTING.test(name) || parseStamp(name))
    )
      return []

    const changes = cells.filter((cell, at) => at > 0 && cell !== cells[at - 1]).length
    const isAddress = !isNumber && most(names, (name) => ADDRESS.test(name))
    const sharesPackets = areSimultaneous(cells, moments)
    const takesTurns =
      names.length <= MOST_TAKING_TURNS && changes >= Math.max(3 * names.length, rows.length / 2)

    const hasOwnLevels = () => differInLevel(cells, levels)
    // A grade follows the level, and so cannot change with every row.
    const isRota = () =>
      takesTurns && hasOwnLevels() && (changes > 0.9 * rows.length || !isGrade(cells, levels))
    const isLink = isAddress
      ? !hasHeading || sharesPackets || changes > 3 * names.length
      : sharesPackets
        ? (!isNumber && !hasHeading) || hasOwnLevels()
        : !hasHeading && isRota()
    const isGateway = sharesPackets || most(names, (name) => GATEWAY_ADDRESS.test(name))
    return isLink
      ? {
          column,
          role: isGateway ? ('gateway' as const) : ('sender' as const),
          doubt: (isAddress ? 0 : isNumber ? 2 : 1) * 1000 + names.length,
        }
      : []
  })
  return found.sort((a, b) => a.doubt - b.doubt)[0] ?? null
}

/** Stretches from all over a table: turns show only in neighbouring rows, and a file may be sorted by name. */
function searchedRows(count: number): number[] {
  const length = Math.min(count, STRETCHES * STRETCH_ROWS)
  const gap = Math.floor((count - length) / (STRETCHES - 1))
  return Array.from({ length }, (_, at) => at + gap * Math.floor(at / STRETCH_ROWS))
}

/** Whether many rows share their place and time with others, and then never their value. */
function areSimultaneous(cells: string[], moments: string[]): boolean {
  const groups = new Map<string, string[]>()
  moments.forEach((moment, at) =>
    (groups.get(moment) ?? groups.set(moment, []).get(moment)!).push(cells[at]!),
  )
  const shared = [...groups.values()].filter((group) => group.length > 1)
  return (
    shared.length >= 3 &&
    shared.flat().length >= 0.3 * cells.length &&
    most(shared, (group) => new Set(group).size === group.length, 0.8)
  )
}

/** Whether the level jumps when the value changes, and comes back when the value does. */
function differInLevel(cells: string[], levels: number[]): boolean {
  const last = new Map<string, number>()
  const [within, across]: [number[], number[]] = [[], []]
  cells.forEach((cell, at) => {
    if (at > 0 && cell !== cells[at - 1]) across.push(Math.abs(levels[at]! - levels[at - 1]!))
    if (last.has(cell)) within.push(Math.abs(levels[at]! - last.get(cell)!))
    last.set(cell, levels[at]!)
  })
  return nearestRank(across, 0.5) > 1.5 * nearestRank(within, 0.5) + 3
}

/** Bars or words such as "good" are worked out from the level, so that their ranges never overlap. */
function isGrade(cells: string[], levels: number[]): boolean {
  const byLevel = [...cells.keys()].sort((a, b) => levels[a]! - levels[b]!).map((at) => cells[at])
  return byLevel.filter((cell, at) => cell !== byLevel[at - 1]).length === new Set(cells).size
}
