import type { ImportState } from '../ImportState'
import { most } from '../records/RecordTable'
import { LAT, LON } from '../values/headings'
import { parseNumber } from '../values/numbers'

/** The two columns of a position. */
export interface Pair {
  lat: number
  lon: number
}

/** A column's name without its axis, which is what the two columns of a position have in common. */
function stemOf(work: ImportState, column: number, axis: RegExp): string {
  return work.headings[column]!.path.replace(
    new RegExp(axis, 'g'),
    (word) => /^(.*?)l(at|on|ng)/.exec(word)?.[1] ?? '',
  )
}

/** Where the recipe names only the latitude or only the longitude, gives the other its column. */
export function completePair(work: ImportState): void {
  const patterns = { lat: LAT, lon: LON }
  for (const [known, missing] of [
    ['lat', 'lon'],
    ['lon', 'lat'],
  ] as const) {
    const column = work.roles[known]
    if (column === undefined || !work.isOpen(missing)) continue
    const others = work.named(missing)
    const stem = stemOf(work, column, patterns[known])
    work.roles[missing] =
      others.length === 1
        ? others[0]
        : others.find((other) => stemOf(work, other, patterns[missing]) === stem)
  }
}

/** Dragino's trackers report their LED as `LON: "ON"`. */
function axisColumns(work: ImportState, axis: 'lat' | 'lon'): number[] {
  const named = work.named(axis)
  const isWords = (column: number) => most(work.sample(column), (cell) => !/\p{N}/u.test(cell), 0.99)
  return named.every(isWords) ? named : named.filter((column) => !isWords(column))
}

/** The positions that the names of a table's free columns suggest. */
export function findPairs(work: ImportState): Pair[] {
  const lons = axisColumns(work, 'lon').map((column) => ({ column, stem: stemOf(work, column, LON) }))
  const pairs: Pair[] = []
  const single: number[] = []
  for (const lat of axisColumns(work, 'lat')) {
    const stem = stemOf(work, lat, LAT)
    const index = lons.findIndex((lon) => lon.stem === stem)
    if (index < 0) single.push(lat)
    else pairs.push({ lat, lon: lons.splice(index, 1)[0]!.column })
  }
  // Names that differ in more than the axis, such as "Latitude (N)" and "Longitude (E)", pair up in order.
  if (single.length === lons.length)
    pairs.push(...single.map((lat, index) => ({ lat, lon: lons[index]!.column })))
  return pairs.sort((a, b) => a.lat - b.lat)
}

/**
 * Where no name says so, the position that the values leave no doubt about: the only two columns of fine,
 * closely spaced degrees. Their order shows in a longitude beyond 90°, or in the names X and Y.
 */
export function inferPair(work: ImportState, assumeLatFirst: boolean): Pair | null {
  const found = work.named(null).flatMap((column) => {
    const cells = work.sample(column).filter((cell) => parseNumber(cell) !== 0)
    const middle =
      cells
        .map(parseNumber)
        .filter(Number.isFinite)
        .sort((a, b) => a - b)[cells.length >> 1] ?? NaN
    const isNear = most(cells, (cell) => Math.abs(parseNumber(cell) - middle) < 1, 0.8)
    const isFine = most(cells, (cell) => /[.,]\d{4}/.test(cell))
    return isNear && isFine && Math.abs(middle) <= 180
      ? { column, middle, leaf: work.headings[column]!.leaf }
      : []
  })
  const [first, second, third] = found
  if (!first || !second || third) return null
  const [firstIsLon, secondIsLon] = [Math.abs(first.middle) > 90, Math.abs(second.middle) > 90]
  const axes = `${first.leaf.at(-1)}${second.leaf.at(-1)}`
  const latFirst =
    firstIsLon !== secondIsLon ? secondIsLon : axes === 'xy' ? false : axes === 'yx' || assumeLatFirst || null
  if (latFirst === null) return null
  return latFirst ? { lat: first.column, lon: second.column } : { lat: second.column, lon: first.column }
}
