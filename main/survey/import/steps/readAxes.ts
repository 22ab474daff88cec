import type { Positions } from '../../../../common/geo/LatLon'
import type { ImportState } from '../ImportState'
import { most } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { parseCoordinate, parseHemisphere, type Axis } from '../values/parseCoordinate'

const OTHER = { lat: 'lon', lon: 'lat' } as const
const SIDE_NAME = /\b(ns|ew|n s|e w|hem\w*|lat(itude)?|lon(g(itude)?)?|lng)\b|南北|東西|[緯経]度/
const VAGUE_SIDE_NAME = /\b(dir|direction|ref|indicator)\b/
const NEGATIVE_NAME = {
  lat: /南緯|[([]\W*(deg\w* )?(S|south|南)[)\]]/i,
  lon: /西経|[([]\W*(deg\w* )?(W|west|西)[)\]]/i,
}
/** "Lat S" or "South latitude", but not "Lat N/S". */
const SIDE_IN_NAME = /^(north|south|east|west) l|(?<!\b[nsewm]) ([nsew]|north|south|east|west)$/

/** Both coordinates of every row, as written. The sign may be in the cell, in another column, or in the name. */
export function readAxes(work: ImportState, pair: Pair): Positions {
  return { lat: readAxis(work, pair, 'lat'), lon: readAxis(work, pair, 'lon') }
}

function readAxis(work: ImportState, pair: Pair, axis: Axis): Float64Array {
  const { table } = work
  const parts = sexagesimalParts(work, pair[axis])
  const sideColumn = sideColumnOf(work, pair, axis)
  const isNegative = isNamedNegative(work, pair, axis)
  if (parts.length === 0 && sideColumn === undefined && !isNegative)
    return work.readNumbers(pair[axis], (cell) => parseCoordinate(cell, axis))
  return work.read(pair[axis], (cell, row) => {
    const isSplit = parts.length > 0 && cell !== ''
    const whole = isSplit ? `${cell}°${parts.map((at) => table.cell(row, at)).join("'")}` : cell
    const value = parseCoordinate(whole, axis)
    if (sideColumn === undefined || value === 0) return isNegative ? -Math.abs(value) : value
    const side = parseHemisphere(sideLetter(table.cell(row, sideColumn), axis), axis)
    return value < 0 && side > 0 ? NaN : side * Math.abs(value)
  })
}

/** Firmware prints a `char` as its code, and some loggers put both letters in one cell. */
function sideLetter(cell: string, axis: Axis): string {
  if (/^(69|78|83|87)$/.test(cell)) return String.fromCharCode(Number(cell))
  return /^[NS][EW]$/i.test(cell) ? cell.charAt(axis === 'lat' ? 0 : 1) : cell
}

/** A lone column of S or 南 is the way that someone walked, unless its name or its place says otherwise. */
function sideColumnOf(work: ImportState, pair: Pair, axis: Axis): number | undefined {
  const column = findSides(work, pair, axis)
  if (column === undefined) return undefined
  const isWithinPair = column > pair[axis] && column < pair[OTHER[axis]]
  const isOneOfTwo = findSides(work, pair, OTHER[axis]) !== undefined
  return isWithinPair || isOneOfTwo || SIDE_NAME.test(work.headings[column]!.path) ? column : undefined
}

function findSides(work: ImportState, pair: Pair, axis: Axis): number | undefined {
  const column = pair[axis]
  const free = work.freeColumns()
  const named = [SIDE_NAME, VAGUE_SIDE_NAME].flatMap((name) =>
    free.filter((at) => name.test(work.headings[at]!.path)),
  )
  // O is west in French and east in German: it marks the column, and then leaves its rows unreadable.
  const isSide = (cell: string) =>
    !Number.isNaN(parseHemisphere(cell, axis)) || (axis === 'lon' && cell === 'O')
  // Rows with no fix hold a 0 or a stray character where the letter would be.
  const holdsSides = (at: number) =>
    most(
      work.sample(at).filter((cell) => /[\p{L}1-9]/u.test(cell)),
      // Those spellings are also a speed or a heading, so they count only under a name that says otherwise.
      (cell) => isSide(SIDE_NAME.test(work.headings[at]!.path) ? sideLetter(cell, axis) : cell),
      0.75,
    )
  const next = column + sexagesimalParts(work, column).length + 1
  return [next, column - 1, ...named, column + 2].find((at) => free.includes(at) && holdsSides(at))
}

/** What both names share is no hemisphere: `lat_s` and `lon_s` are the sender's. */
function isNamedNegative(work: ImportState, pair: Pair, axis: Axis): boolean {
  const [own = '', other] = [pair[axis], pair[OTHER[axis]]].map((column) => {
    const [, before, after] = SIDE_IN_NAME.exec(work.headings[column]!.path) ?? []
    return before ?? after
  })
  return NEGATIVE_NAME[axis].test(work.name(pair[axis])) || (own !== other && parseHemisphere(own, axis) < 0)
}

/** The columns of minutes, and perhaps seconds, that follow one of whole degrees. */
function sexagesimalParts(work: ImportState, column: number): number[] {
  const endsWith = (at: number, unit: RegExp) => unit.test(work.headings[at]?.path ?? '')
  if (
    !endsWith(column + 1, /(min|minutes?|分)$/) ||
    !most(work.sample(column), (cell) => /^-?\d+$/.test(cell))
  )
    return []
  return endsWith(column + 2, /(sec|seconds?|秒)$/) ? [column + 1, column + 2] : [column + 1]
}
