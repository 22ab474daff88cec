import type { Positions } from '../../../../common/geo/LatLon'
import { notice } from '../../../../common/messages/Notice'
import { NOTATIONS, type Notation } from '../../../../common/stored/importing'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { most } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { TO_DEGREES } from '../values/notations'
import { isBlank } from '../values/plainText'
import { askForPlane, isPlanePair, unprojectionOf } from './planePositions'
import { readAxes } from './readAxes'
import { sampleRows } from '../values/spread'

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
