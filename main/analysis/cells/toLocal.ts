import type { Points } from '../../../common/data/Cells'
import type { Positions } from '../../../common/data/Packets'
import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'

/** Projects positions onto the tangent plane at the station. */
export function toLocal({ lat, lon }: Positions, station: LatLon): Points {
  const frame = new LocalFrame(station)
  const east = new Float64Array(lat.length)
  const north = new Float64Array(lat.length)
  for (let i = 0; i < lat.length; i++) {
    const local = frame.toLocal(lat[i]!, lon[i]!)
    east[i] = local[0]
    north[i] = local[1]
  }
  return { east, north }
}
