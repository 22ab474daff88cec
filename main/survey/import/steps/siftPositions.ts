import { METRES_PER_DEGREE, type Positions } from '../../../../common/geo/LatLon'
import { distanceM, longitudeNear } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { ImportState } from '../ImportState'
import { parseFixState } from '../values/radioValues'
import { centralPosition, positionAt } from '../values/spread'
import { hasFix, type Placed } from './readPair'
import { staleTest } from './staleFixes'

/** A fix is a stray if it lies beyond this, and also many times further out than the fixes before it. */
const STRAY_M = 50_000
const STRAY_JUMP = 5
/** One damaged digit moves a fix only some kilometres. That close, a stray must also be rare and alone. */
const SPIKE_M = 3000
const SPIKE_SHARE = 0.02

/** Sets aside the rows whose position is missing, damaged or older than the packet. */
export function siftUnplaced(work: ImportState, placed: Placed, trustStatus = false): void {
  const fix = work.readRole('fix', parseFixState)
  // A status that never once says "fix" is not being filled in.
  const isDenied = fix && (trustStatus || fix.includes(1)) ? (row: number) => fix[row] === 0 : () => false
  const isStale = staleTest(work, placed.pair)
  work.sift((row) => {
    if (Number.isNaN(placed.lat[row])) return 'corrupt'
    if (!hasFix(placed, row) || isDenied(row) || isPlaceholder(placed, row)) return 'noFix'
    return isStale(row) ? 'stale' : null
  })
}

/** What some receivers give instead of 0,0. In most rows, it would make strays of the real fixes. */
function isPlaceholder({ lat, lon }: Positions, row: number): boolean {
  return (lat[row] === -1 && lon[row] === -1) || (lat[row] === 90 && lon[row] === 0)
}

/** Sets aside a few fixes far from all the others. Where they are many, it is not known which are wrong. */
export function siftStrays(work: ImportState, positions: Positions): void {
  const rows = work.rowsInUse()
  if (rows.length < 3 || work.recipe.keepFar) return
  const middle = centralPosition(positions, rows)
  const eastward = Math.cos((middle.lat * Math.PI) / 180)
  // A flat Earth is wrong only for fixes that are strays by any measure.
  const distances = new Float64Array(rows.length)
  for (let index = 0; index < rows.length; index++) {
    const north = positions.lat[rows[index]!]! - middle.lat
    const east = (longitudeNear(positions.lon[rows[index]!]!, middle.lon) - middle.lon) * eastward
    distances[index] = METRES_PER_DEGREE * Math.sqrt(north * north + east * east)
  }
  const indicesBeyond = (metres: number) => {
    const reachM = reachOf(distances, metres)
    return rowsWhere(reachM === Infinity ? 0 : rows.length, (index) => distances[index]! > reachM)
  }
  const isAlone = (index: number) =>
    [rows[index - 1], rows[index + 1]].every(
      (row) =>
        row === undefined ||
        distanceM(positionAt(positions, row), positionAt(positions, rows[index]!)) > SPIKE_M / 2,
    )

  const strays = indicesBeyond(STRAY_M)
  if (strays.length * 3 > rows.length) {
    work.warnings.push(notice('importing.scattered', { count: strays.length, km: STRAY_M / 1000 }))
    return
  }
  const outer = indicesBeyond(SPIKE_M)
  const spikes = outer.length - strays.length <= SPIKE_SHARE * rows.length ? outer.filter(isAlone) : []
  const far = new Set([...strays, ...spikes].map((index) => rows[index]))
  if (far.size > 0) work.sift((row) => (far.has(row) ? 'far' : null))
}

/** How far out the fixes go before the first wide gap beyond `leastM`. Infinity where there is no such gap. */
function reachOf(distances: Float64Array, leastM: number): number {
  // No wide gap fits between a distance and its multiple, so each pass can go straight to the furthest within that.
  for (let limitM = leastM; ;) {
    let reachM = 0
    let nextM = Infinity
    for (let index = 0; index < distances.length; index++) {
      const metres = distances[index]!
      if (metres <= limitM) reachM = Math.max(reachM, metres)
      else nextM = Math.min(nextM, metres)
    }
    if (nextM === Infinity) return Infinity
    if (nextM > STRAY_JUMP * reachM) return reachM
    limitM = STRAY_JUMP * reachM
  }
}
