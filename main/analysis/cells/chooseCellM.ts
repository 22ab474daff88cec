import { roundStep } from '../../../common/colour/scales'
import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { toLocal } from '../../../common/geo/Points'
import { clamp } from '../../../common/maths/statistics'
import type { ModelSettings } from '../../../common/stored/model'
import { selectRows, thinnedRows } from '../../../common/survey/Packets'
import { spanM, withoutStrays } from './extent'
import { makeCells } from './makeCells'

/** A survey wider than this is beyond a walk, and 10 m cells would be too small to see. */
export const CITY_SPAN_M = 3000
const CELLS_ACROSS = 250
const SAMPLE = 20_000

/** The cell size for one station's packets, or null where the settings' own holds. */
export function chooseCellM(
  { cellChoice, method }: ModelSettings,
  { lat, lon }: Positions,
  origin: LatLon,
): number | null {
  if (cellChoice === 'fixed' || (cellChoice === 'usual' && method === 'thesis')) return null
  const points = toLocal(selectRows({ lat, lon }, thinnedRows(lat.length, SAMPLE)), origin)
  if (points.east.length === 0) return null
  const extentM = spanM(withoutStrays(makeCells(points, points.east, 1)))
  if (cellChoice === 'usual' && extentM <= CITY_SPAN_M) return null
  // A sparse survey gets larger cells, so that some hold more than one packet.
  const wantedM = extentM / Math.min(CELLS_ACROSS, 8 * Math.sqrt(lat.length))
  return clamp(roundStep(2 * wantedM || 1), 0.1, 10_000)
}
