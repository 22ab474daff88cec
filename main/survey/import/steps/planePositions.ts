import type { LatLon } from '../../../../common/geo/LatLon'
import { LocalFrame } from '../../../../common/geo/LocalFrame'
import { nearestRank } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import { libraries } from '../decode/libraries'
import type { ImportState } from '../ImportState'
import { Question } from '../Question'
import { most } from '../records/RecordTable'
import type { Pair } from '../roles/findPairs'
import { coordinateSystemOf, type CoordinateSystem } from '../values/coordinateSystems'
import { parseNumber } from '../values/numbers'
import { sampleRows } from '../values/spread'
import type { Placed } from './readPair'

const AXIS = /\b(?:([xy])(?:coord\w*|pos\w*)?|(?:utm|pos|coord)([xy])|(east|north)(?:ing)?|(?<=utm )([en]))\b/
/** Other things than positions have an x and a y. */
const OTHER_VECTOR = /acc|gyr|mag|vel|speed|orient|quat|rot|ang|err|std|var|grav/
/** A walk or a drive does not span more degrees than this, or step further. */
const WIDEST_DEGREES = 1
const LONGEST_STEP_DEGREES = 0.1

/** A flat plane round an origin does not reach further. */
const FURTHEST_M = 500_000
const NOWHERE = { lat: NaN, lon: NaN }

type Unproject = (east: number, north: number) => LatLon

function axisOf(work: ImportState, column: number): { axis: string; stem: string } | null {
  const { path, meaning } = work.headings[column]!
  const found = meaning === 'lat' || meaning === 'lon' ? null : AXIS.exec(path)
  return found && !OTHER_VECTOR.test(path)
    ? { axis: found.slice(1).find(Boolean)![0]!, stem: path.replace(AXIS, '') }
    : null
}

/** Whether the headings call a position X and Y, or easting and northing. */
export function isPlanePair(work: ImportState, { lat, lon }: Pair): boolean {
  return axisOf(work, lat) !== null && axisOf(work, lon) !== null
}

function systemOf({ recipe, table }: ImportState): CoordinateSystem | null {
  const code = recipe.crs ?? table.crs
  return code === undefined || recipe.origin ? null : coordinateSystemOf(code)
}

/** The pairs of free columns that are named as axes, with the northing as `lat`. */
export function planePairs(work: ImportState): Pair[] {
  const axes = work.named(null).flatMap((column) => {
    const named = axisOf(work, column)
    return named && most(work.sample(column), (cell) => !Number.isNaN(parseNumber(cell)))
      ? { column, ...named }
      : []
  })
  return axes.flatMap(({ column, axis, stem }) => {
    const other = axes.find((each) => each.stem === stem && each.axis === { x: 'y', e: 'n' }[axis])?.column
    if (other === undefined) return []
    return axis === 'x' && systemOf(work)?.xIsNorth
      ? { lat: column, lon: other }
      : { lat: other, lon: column }
  })
}

/** Those pairs, where the recipe says how to place them. */
export function statedPlanePairs(work: ImportState): Pair[] {
  const { crs, origin } = work.recipe
  if (crs !== null && origin) throw userError('importing.crsAndOrigin')
  if (origin && Math.abs(origin.lat) + Math.abs(origin.lon) < 1) throw userError('importing.originAtZero')
  const system = systemOf(work)
  const pairs = crs !== null || origin ? planePairs(work) : []
  const [first] = pairs
  if (first && system?.xIsNorth && work.isOpen('lat') && axisOf(work, first.lat)!.axis === 'x')
    work.warnings.push(notice('importing.xIsNorth', { x: work.name(first.lat), y: work.name(first.lon) }))
  return pairs
}

/**
 * How to turn a pair's metres into degrees, or null if they are not metres. Latitudes and longitudes stay as
 * they are, so that one option serves a survey and the stations, points or track that go with it.
 */
export function unprojectionOf(work: ImportState, pair: Pair, sample: [number, number][]): Unproject | null {
  const { origin } = work.recipe
  const system = systemOf(work)
  if (!origin && !system) return null
  const isNamed = work.headings[pair.lat]!.meaning === 'lat'
  const areDegrees = most(sample, ([lat, lon]) => Math.abs(lat) <= 90 && Math.abs(lon) <= 360)
  if (areDegrees && (system || (isNamed && (sample.length < 10 || spanOf(sample) <= WIDEST_DEGREES))))
    return null
  if (origin) {
    const frame = new LocalFrame(origin)
    return (east, north) => (Math.hypot(east, north) < FURTHEST_M ? frame.toLatLon(east, north) : NOWHERE)
  }
  const converter = libraries.proj4(system!.definition, 'WGS84')
  return (east, north) => {
    // Zeros are what a logger writes with no fix, in any system.
    if (east === 0 && north === 0) return { lat: 0, lon: 0 }
    if (!Number.isFinite(east + north)) return NOWHERE
    const [lon = NaN, lat = NaN] = converter.forward([east, north]) ?? []
    return { lat, lon }
  }
}

function spanOf(sample: [number, number][]): number {
  const spans = [0, 1].map((axis) => {
    const values = sample.map((position) => position[axis]!)
    return nearestRank(values, 0.9) - nearestRank(values, 0.1)
  })
  return Math.max(...spans)
}

export function askForPlane(work: ImportState, { lat, lon }: Pair): Question {
  const [x, y] = [lat, lon].sort((a, b) => a - b).map((column) => work.name(column))
  return new Question(notice('importing.planePosition', { x: x!, y: y! }), [])
}

/** A room's metres pass for degrees, and make it the size of a country. */
export function doubtDegrees(work: ImportState, placed: Placed): void {
  const { crs, origin } = work.recipe
  if (crs !== null || origin || work.table.crs !== undefined || placed.notation !== 'degrees') return
  const rows = work.rowsInUse()
  const at = (row: number): [number, number] => [placed.lat[row]!, placed.lon[row]!]
  const sample = Array.from(sampleRows(rows), at)
  const first = Array.from(rows.subarray(0, 2000), at)
  const steps = first
    .slice(1)
    .map(([lat, lon], index) => Math.hypot(lat - first[index]![0], lon - first[index]![1]))
    .filter((step) => step > 0)
  const [isWide, leaps] = [
    spanOf(sample) > WIDEST_DEGREES,
    steps.length >= 5 && most(steps, (step) => step > LONGEST_STEP_DEGREES),
  ]
  const isPlane = isPlanePair(work, placed.pair)
  if (isPlane && leaps) throw askForPlane(work, placed.pair)
  const isNamed = work.headings[placed.pair.lat]!.meaning === 'lat'
  const isSmall = isPlane && most(sample, ([lat, lon]) => Math.hypot(lat, lon) < 5)
  if (isSmall || (isWide && (leaps || !isNamed)))
    work.warnings.push(
      notice('importing.maybeMetres', { lat: work.name(placed.pair.lat), lon: work.name(placed.pair.lon) }),
    )
}
