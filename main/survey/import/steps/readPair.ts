import type { Positions } from '../../../../common/geo/LatLon'
import { notice } from '../../../../common/messages/Notice'
import { NOTATIONS, type Notation } from '../../../../common/stored/importing'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { most } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { parseCoordinate, parseHemisphere, TO_DEGREES, type Axis } from '../values/coordinates'
import { FOOT_M } from '../values/coordinateSystems'
import { isOfLinkEnd, isOfStation, LAT } from '../values/headings'
import { parseNumber } from '../values/numbers'
import { isBlank } from '../values/plainText'
import { sampleRows } from '../values/spread'
import { askForPlane, isPlanePair, unprojectionOf } from './planePositions'

const SAMPLE_SIZE = 300
/** Receivers with no fix report 0,0 or a hair off it, where there is only sea. */
const NO_FIX_DEGREES = 0.1

/** A position in degrees for every row of the table: NaN where it is damaged, 0,0 where there was no fix. */
export interface Placed extends Positions {
  pair: Pair
  notation: Notation | 'degrees'
}

export function hasFix({ lat, lon }: Positions, row: number): boolean {
  return Math.abs(lat[row]!) + Math.abs(lon[row]!) >= NO_FIX_DEGREES
}

export function readPair(work: ImportState, pair: Pair): Placed {
  const { lat, lon } = readAxes(work, pair)
  const sample = samplePositions({ lat, lon })
  const unproject = unprojectionOf(work, pair, sample)
  const notation = unproject ? 'degrees' : detectNotation(work, pair, sample)
  const toDegrees = TO_DEGREES[notation]
  for (let row = 0; row < lat.length; row++) {
    const position = unproject?.(lon[row]!, lat[row]!)
    const north = position ? roundDegrees(position.lat) : toDegrees(lat[row]!)
    const east = position ? roundDegrees(position.lon) : toDegrees(lon[row]!)
    if (isOnEarth(north, east)) {
      lat[row] = north
      lon[row] = east > 180 ? east - 360 : east
    } else {
      const isEmpty = isBlank(work.table.cell(row, pair.lat)) || isBlank(work.table.cell(row, pair.lon))
      lat[row] = lon[row] = isEmpty ? 0 : NaN
    }
  }
  return { pair, lat, lon, notation }
}

/** To a tenth of a millimetre. */
const roundDegrees = (degrees: number) => Math.round(degrees * 1e9) / 1e9

function isOnEarth(lat: number, lon: number): boolean {
  return Math.abs(lat) <= 90 && lon >= -180 && lon <= 360
}

/** Each different position counts once, so that a placeholder in most rows cannot outvote the fixes. */
function samplePositions(positions: Positions): [number, number][] {
  const { lat, lon } = positions
  const isNew = (row: number) => row === 0 || lat[row] !== lat[row - 1] || lon[row] !== lon[row - 1]
  const rows = rowsWhere(lat.length, (row) => isNew(row) && hasFix(positions, row))
  const sample = new Map<string, [number, number]>()
  for (const row of sampleRows(rows, SAMPLE_SIZE))
    sample.set(`${lat[row]},${lon[row]}`, [lat[row]!, lon[row]!])
  return [...sample.values()]
}

function detectNotation(work: ImportState, pair: Pair, sample: [number, number][]): Placed['notation'] {
  const reading = (notation: Placed['notation'], [lat, lon]: [number, number]) =>
    [TO_DEGREES[notation](lat), TO_DEGREES[notation](lon)] as const
  const fits = (notation: Placed['notation'], share: number) =>
    most(sample, (position) => isOnEarth(...reading(notation, position)), share)
  if (sample.length === 0 || fits('degrees', 0.49)) return 'degrees'

  const isScaled = most(sample, (position) =>
    position.every((value) => Number.isInteger(value) && Math.abs(value) > 2e7),
  )
  // X and Y that only fit the other way round are degrees if they lie close together.
  const isCompact = most(
    sample,
    ([lat, lon]) => Math.hypot(lat - sample[0]![0], lon - sample[0]![1]) < 1 && isOnEarth(lon, lat),
  )
  if (isPlanePair(work, pair) && work.recipe.coordinates === null && !isScaled && !isCompact)
    throw askForPlane(work, pair)
  const [latName, lonName] = [work.name(pair.lat), work.name(pair.lon)]
  if (most(sample, ([lat, lon]) => isOnEarth(lon, lat) && Math.abs(lat) <= 180)) {
    const swap = {
      label: notice('importing.choice.swap'),
      change: { columns: { lat: lonName, lon: latName } },
    }
    throw new Question(notice('importing.swapped', { lat: latName, lon: lonName }), [swap])
  }
  const possible = NOTATIONS.filter((notation) => fits(notation, 0.8))
  const { path } = work.headings[pair.lat]!
  const hinted = /\be ?7\b|(lat|latitude) ?i\b/.test(path) ? 'e7' : /\be ?6\b|micro/.test(path) ? 'e6' : null
  const isFractional = most(sample, ([lat]) => !Number.isInteger(lat))
  const evident: Notation | null =
    possible.includes('ddmm') && isFractional ? 'ddmm' : possible.join() === 'e7' ? 'e7' : hinted
  const chosen = [work.recipe.coordinates, evident].find(
    (notation) => notation && possible.includes(notation),
  )
  if (chosen) return chosen

  const example = sample[sample.length >> 1]!
  if (possible.length === 0)
    throw new Question(notice('importing.notDegrees', { example: example.join(', ') }), [])
  const choices = possible.map((coordinates) => ({
    label: `${coordinates}: ${reading(coordinates, example)
      .map((degrees) => degrees.toFixed(5))
      .join(', ')}`,
    change: { coordinates },
  }))
  const list = choices.map(({ label }) => label).join('; ')
  throw new Question(notice('importing.whichNotation', { example: example.join(', '), list }), choices)
}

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
function readAxes(work: ImportState, pair: Pair): Positions {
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

const ALTITUDE = /\b(gps|gnss)?(alt|altitude|elevation|ele|msl)\b|標高|高度/
const UNIT = /\b(m|meters?|metres?|ft|feet|deg)\b/g
/** No balloon goes higher. */
const HIGHEST_M = 50_000

/** The altitude in metres of the end that moves, once the position has its roles. */
export function readAltitude(work: ImportState): Float64Array | undefined {
  const { headings, roles } = work
  if (roles.lat === undefined) return undefined
  if (work.isOpen('altitude')) {
    const ownerOf = (column: number, word: RegExp) =>
      headings[column]!.path.replace(word, '').replace(UNIT, '').replace(/ +/g, ' ').trim()
    const named = work
      .freeColumns()
      .filter((column) => ALTITUDE.test(headings[column]!.leaf))
      .filter((column) => !/\b([cmk]m|acc\w*|err\w*|angle|deg)\b/.test(headings[column]!.path))
    roles.altitude =
      named.find((column) => ownerOf(column, ALTITUDE) === ownerOf(roles.lat!, LAT)) ??
      named.find((column) => !isOfStation(headings[column]!) && !isOfLinkEnd(headings[column]!))
  }
  if (roles.altitude === undefined) return undefined
  const unitM = /\b(ft|feet)\b/.test(headings[roles.altitude]!.path) ? FOOT_M : 1
  // Receivers give 0 while they have no height.
  return work
    .readNumbers(roles.altitude, parseNumber)
    .map((value) => (value === 0 || Math.abs(value * unitM) > HIGHEST_M ? NaN : value * unitM))
}
