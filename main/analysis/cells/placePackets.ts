import type { LatLon, Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { selectPoints, toLocal, type Points, type StationFrame } from '../../../common/geo/Points'
import { pick } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { rowsWhere, type Packets } from '../../../common/survey/Packets'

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

/** How far the nearest packet may lie from the station: without remark, and at all. */
const USUAL_M = 10_000
const LIMIT_M = 50_000

/** Refuses a station that cannot belong to the packets, and returns a warning for a doubtful one. */
export function checkStation(packets: Positions, station: LatLon): Notice[] {
  const gapM = gapToPacketsM(packets, station)
  if (gapM <= USUAL_M) return []
  const km = Math.round(gapM / 1000)
  if (gapM <= LIMIT_M) return [notice('model.stationDistant', { km })]
  if (swappedGapKm([packets], station) !== null)
    throw userError('model.stationSwapped', { km, swapped: `${station.lon},${station.lat}` })
  const near = `${packets.lat[0]!.toFixed(4)},${packets.lon[0]!.toFixed(4)}`
  throw userError('model.stationFar', { km, near })
}

/** How far a station is from some places, if with latitude and longitude swapped it lies among them. Otherwise null. */
export function swappedGapKm(places: Positions[], station: LatLon): number | null {
  if (Math.abs(station.lon) > 90) return null
  const gapM = (from: LatLon) => Math.min(...places.map((each) => gapToPacketsM(each, from)))
  const statedM = gapM(station)
  if (statedM <= USUAL_M) return null
  const swappedM = gapM({ lat: station.lon, lon: station.lat })
  return swappedM <= (statedM > LIMIT_M ? LIMIT_M : USUAL_M) ? Math.round(statedM / 1000) : null
}

/** The distance to the nearest packet, or to the first that is near enough to settle the matter. */
function gapToPacketsM({ lat, lon }: Positions, station: LatLon): number {
  let gapM = Infinity
  for (let i = 0; i < lat.length && gapM > USUAL_M; i++)
    gapM = Math.min(gapM, distanceM(station, { lat: lat[i]!, lon: lon[i]! }))
  return gapM
}

/** Whether any packet is near enough for a link with a station there. */
export function isWithinReach(packets: Positions, station: LatLon): boolean {
  return gapToPacketsM(packets, station) <= LIMIT_M
}
