import { selectPoints, toLocal, type Points, type StationFrame } from '../../../common/geo/Points'
import { pick } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { rowsWhere, type Packets } from '../../../common/survey/Packets'
import { checkStation } from './checkStation'

/** Farther than any link on the ground. The tangent plane also folds the far side of the Earth onto the near. */
export const HORIZON_KM = 1000
const EARTH_RADIUS_KM = 6371
const RAD = Math.PI / 180

export interface PlacedPackets extends Points {
  rssi: Float64Array
  warnings: Notice[]
}

/** Packets in metres from the origin, once the station has been checked against them. */
export function placePackets(packets: Packets, { origin, station }: StationFrame): PlacedPackets {
  const { lat, lon, rssi } = packets
  const warnings = rssi.length > 0 ? checkStation(packets, station) : []
  const points = toLocal(packets, origin)

  const [sinLat, cosLat] = [Math.sin(station.lat * RAD), Math.cos(station.lat * RAD)]
  const horizon = Math.cos(HORIZON_KM / EARTH_RADIUS_KM)
  const kept = rowsWhere(rssi.length, (i) => {
    const [north, east] = [lat[i]! - station.lat, lon[i]! - station.lon]
    if (Math.abs(north) < 1 && Math.abs(east) < 1) return true
    return (
      sinLat * Math.sin(lat[i]! * RAD) + cosLat * Math.cos(lat[i]! * RAD) * Math.cos(east * RAD) > horizon
    )
  })
  if (kept.length === rssi.length) return { ...points, rssi, warnings }
  warnings.push(notice('model.beyondHorizon', { count: rssi.length - kept.length, km: HORIZON_KM }))
  return { ...selectPoints(points, kept), rssi: pick(rssi, kept), warnings }
}
