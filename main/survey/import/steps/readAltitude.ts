import type { ImportState } from '../ImportState'
import { FOOT_M } from '../values/coordinateSystems'
import { isOfLinkEnd, isOfStation, LAT } from '../values/headings'
import { parseNumber } from '../values/parseNumber'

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
