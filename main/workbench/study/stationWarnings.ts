import { formatNumber } from '../../../common/format'
import { formatLatLon, type Positions } from '../../../common/geo/LatLon'
import { positionsOf } from '../../../common/geo/Points'
import { notice, type Notice } from '../../../common/messages/Notice'
import { describeFinding } from '../../../common/results/Finding'
import { swappedGapKm } from '../../analysis/cells/placePackets'
import { TALL_M } from '../../survey/import/PlaceColumns'
import type { StationSurvey } from './Study'

/** What looks mistyped in the stations, wherever their positions and heights were given. */
export function stationWarnings(stations: StationSurvey[]): Notice[] {
  const surveyed = stations.flatMap(({ packets }) => (packets.lat.length > 0 ? packets : []))
  return stations.flatMap(({ name, station, estimated, antenna, packets }, index) => {
    const messages: Notice[] = []
    if ((antenna.heightM ?? 0) > TALL_M)
      messages.push(notice('check.stationTall', { metres: formatNumber(antenna.heightM!, 0) }))
    if (station && !estimated) {
      // A planned station is judged by the others' packets, and with no survey by the other stations.
      const others = stations.flatMap((each, at) => (at !== index && each.station) || [])
      const near: Positions[] =
        packets.lat.length > 0 ? [packets] : surveyed.length > 0 ? surveyed : [positionsOf(others)]
      const km = swappedGapKm(near, station)
      const swapped = formatLatLon({ lat: station.lon, lon: station.lat })
      if (km !== null) messages.push(notice('check.stationSwapped', { km, swapped }))
    }
    return messages.map((message) => describeFinding({ station: name, message }, stations.length > 1))
  })
}
