import { rowsWhere } from '../../../common/survey/Packets'
import type { CellPackets } from '../../../common/results/Probe'
import { quantile } from '../../../common/maths/statistics'
import type { Survey } from '../../../common/survey/Survey'
import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { squareOf, squareOutline } from '../../../common/geo/mesh'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { filterSurvey } from '../study/filterSurvey'

/** A click on an empty square takes the square of the nearest packet within this many cell widths. */
const REACH_CELLS = 1.5
/** A degree of latitude is never shorter than this. */
const METRES_PER_DEGREE = 110_000

export interface ReadSurvey {
  entry: SurveyEntry
  survey: Survey
}

/** One gateway's packets of the cell at a place, those excluded by hand among them. */
export function cellPackets(
  surveys: ReadSurvey[],
  { origin, cellM, gateway }: { origin: LatLon; cellM: number; gateway: string },
  place: LatLon,
): CellPackets | null {
  const frame = new LocalFrame(origin)
  const [eastM, northM] = frame.toLocal(place.lat, place.lon)
  const band = ((REACH_CELLS + 2) * cellM) / METRES_PER_DEGREE
  const near = surveys
    .flatMap((each) => packetsInBand(each, gateway, place.lat, band))
    .map(({ lat, lon, packet }) => {
      const [east, north] = frame.toLocal(lat, lon)
      const distanceM = Math.hypot(east - eastM, north - northM)
      return { packet, east, north, distanceM, square: squareOf(east, north, cellM) }
    })
    .sort((a, b) => a.distanceM - b.distanceM)
  const clicked = squareOf(eastM, northM, cellM)
  const anchor = near.find(({ square }) => square === clicked) ?? near[0]
  if (!anchor || anchor.distanceM > REACH_CELLS * cellM) return null

  const packets = near.filter(({ square }) => square === anchor.square).map(({ packet }) => packet)
  const median = quantile(
    Float64Array.from(packets, ({ rssi }) => rssi),
    0.5,
  )
  packets.sort((a, b) => Math.abs(b.rssi - median) - Math.abs(a.rssi - median) || a.index - b.index)
  return { outline: squareOutline(frame, anchor.east, anchor.north, cellM), packets }
}

function packetsInBand(
  { entry: { id, filter, stationName }, survey }: ReadSurvey,
  gateway: string,
  lat: number,
  degrees: number,
) {
  const { packets, indices } = filterSurvey(id, survey, { ...filter, excludedPackets: [] })
  const excluded = new Set(filter.excludedPackets)
  const known = (value = NaN) => (Number.isNaN(value) ? null : value)
  const isOwn = (row: number) =>
    stationName !== null || !survey.stations || survey.stations[packets.station![row]!]?.name === gateway
  const rows = rowsWhere(indices.length, (row) => Math.abs(packets.lat[row]! - lat) <= degrees && isOwn(row))
  return Array.from(rows, (row) => ({
    lat: packets.lat[row]!,
    lon: packets.lon[row]!,
    packet: {
      survey: id,
      index: indices[row]!,
      rssi: packets.rssi[row]!,
      timeMs: known(packets.timeMs?.[row]),
      hdop: known(packets.hdop?.[row]),
      excluded: excluded.has(indices[row]!),
    },
  }))
}
