import type { Points } from '../../../common/data/Cells'
import type { Footprints } from '../buildings/Footprints'
import { metresCrossed } from '../buildings/metresCrossed'

/** Behind more building than about this, the signal comes over the roofs, and further metres cost little. */
const SATURATION_M = 30

/** Metres of building between the station and each point, as the trend counts them. */
export function shelterOf(footprints: Footprints, points: Points): Float64Array {
  if (footprints.length === 0) return new Float64Array(points.east.length)
  return metresCrossed(footprints, points).map((metres) => -SATURATION_M * Math.expm1(-metres / SATURATION_M))
}
