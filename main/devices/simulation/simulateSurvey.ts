import type { LatLon } from '../../../common/geo/LatLon'
import { Random } from '../../../common/maths/random'
import { CampusField } from './CampusField'
import { ROUTE_LENGTH_M, Walker } from './Walker'

export const EXAMPLE_SEED = 1
/** SF10 at 125 kHz. */
export const SENSITIVITY_DBM = -132
const START_MS = Date.UTC(2026, 4, 14, 0, 30)

/** One beacon, at the position that the GNSS receiver gave. */
export interface SimulatedBeacon extends LatLon {
  timeMs: number
  seq: number
  hdop: number
  /** Whole dBm, or null if the beacon was lost. */
  rssi: number | null
}

/** One round of the campus with a beacon every second, and the field that it sampled. */
export function simulateSurvey(seed = EXAMPLE_SEED): { beacons: SimulatedBeacon[]; field: CampusField } {
  const field = new CampusField(seed)
  const walker = new Walker(seed)
  const fading = new Random(seed ^ 0xfade)
  const beacons: SimulatedBeacon[] = []
  for (let seq = 0; walker.walkedM < ROUTE_LENGTH_M; seq++) {
    const { place, fix, hdop } = walker.step()
    const level = field.fadedRssiAt(place, fading)
    const rssi = level < SENSITIVITY_DBM ? null : Math.round(level)
    beacons.push({ timeMs: START_MS + 1000 * seq, seq, ...fix, hdop, rssi })
  }
  return { beacons, field }
}
