import { METRES_PER_DEGREE, type Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { pick, quantile } from '../../../common/maths/statistics'
import { rowsWhere, thinnedRows, type Packets } from '../../../common/survey/Packets'

const AIRBORNE = {
  /** Above a slope of 45° from the other packets, which no road or path keeps up. */
  clearanceM: 150,
  /** A shorter run is a glitch of the receiver's altitude. */
  leastRun: 5,
  groundSample: 200,
  leastGroundShare: 0.05,
  tested: 2000,
}

/** The rows that were sent from the air. Hills are told from flight by how steeply they rise from the other packets. */
export function findAirborne({ lat, lon, altitudeM, sender }: Packets): number[] {
  if (!altitudeM) return []
  const known = rowsWhere(lat.length, (row) => !Number.isNaN(altitudeM[row]))
  if (known.length < 4 * AIRBORNE.leastRun) return []
  const spread = (most: number) => thinnedRows(known.length, most).map((at) => known[at]!)
  const sample = spread(AIRBORNE.groundSample)
  const at = (row: number) => ({ lat: lat[row]!, lon: lon[row]! })
  const found = new Set<number>()
  for (const seed of spread(AIRBORNE.tested)) {
    if (found.has(seed)) continue
    const ground = sample.filter((row) => {
      const riseM = altitudeM[seed]! - altitudeM[row]! - AIRBORNE.clearanceM
      return riseM > 0 && riseM > distanceM(at(seed), at(row))
    })
    if (ground.length < Math.max(AIRBORNE.leastRun, AIRBORNE.leastGroundShare * sample.length)) continue
    // The flight lasts for as long as its sender stays clear of that ground.
    const floorM = quantile(pick(altitudeM, ground), 0.5) + AIRBORNE.clearanceM
    const run = [seed]
    for (const step of [-1, 1])
      for (let row = seed + step; row >= 0 && row < lat.length; row += step) {
        if (sender?.[row] !== sender?.[seed] || Number.isNaN(altitudeM[row])) continue
        if (altitudeM[row]! <= floorM) break
        run.push(row)
      }
    if (run.length >= AIRBORNE.leastRun) for (const row of run) found.add(row)
  }
  return [...found].sort((a, b) => a - b)
}

/** Meshtastic counts in 10⁻⁷ degrees. Its finest blurring, to 19 bits, leaves a position on a multiple of this. */
const FINEST_HALF_STEP = 4096
/** Files give six decimals. */
const SLACK_UNITS = 6
const LEAST_BLURRED = 5

/** The side in metres of the square in whose middle Meshtastic put a position, or 0 for an exact one. */
export function blurM(lat: number, lon: number): number {
  const halfStep = halfStepOf(lat)
  return halfStep > 0 && halfStep === halfStepOf(lon) ? (2 * halfStep * METRES_PER_DEGREE) / 1e7 : 0
}

function halfStepOf(degrees: number): number {
  const steps = Math.round((degrees * 1e7) / FINEST_HALF_STEP)
  return Math.abs(degrees * 1e7 - steps * FINEST_HALF_STEP) > SLACK_UNITS
    ? 0
    : (steps & -steps) * FINEST_HALF_STEP
}

/** The rows whose position Meshtastic blurred. A few exact ones in a million look so by chance. */
export function findBlurred({ lat, lon }: Positions): number[] {
  const rows = rowsWhere(lat.length, (row) => blurM(lat[row]!, lon[row]!) > 0)
  return rows.length >= Math.max(LEAST_BLURRED, lat.length / 1000) ? [...rows] : []
}

const ROUNDED = { mostDecimals: 3, leastPackets: 30, leastPlaces: 4, leastPerPlace: 3 }

/** The step in metres of positions that were rounded so far that packets pile up on a grid. 0 for any others. */
export function roundingM({ lat, lon }: Positions): number {
  const isRounded = (decimals: number) =>
    [lat, lon].every((column) =>
      column.every((degrees) => Math.abs(degrees - Number(degrees.toFixed(decimals))) < 1e-9),
    )
  if (lat.length < ROUNDED.leastPackets || !isRounded(ROUNDED.mostDecimals)) return 0
  const places = new Set(Array.from(lat, (degrees, row) => `${degrees},${lon[row]}`)).size
  if (places < ROUNDED.leastPlaces || places * ROUNDED.leastPerPlace > lat.length) return 0
  return METRES_PER_DEGREE / 10 ** ([1, 2].find(isRounded) ?? ROUNDED.mostDecimals)
}
