import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { quantile } from '../../../common/maths/statistics'
import type { Packets } from '../../../common/survey/Packets'

/** What one station heard, as `StationSurvey` holds it. */
export interface Receptions {
  packets: Packets
  /** Where the packets came from, in order: each survey's id and their rows in it. */
  origins: { id: string; indices: Uint32Array; knowsLosses: boolean; derivedLosses?: number }[]
}

/** One packet as it was sent, and who heard it. NaN is a missing value. */
export interface Transmission extends LatLon {
  timeMs: number
  seq: number
  sender: number
  /** The survey of its first reception, and its earliest row there. */
  survey: number
  row: number
  /** The survey that gave it an id, and has thereby told it apart from its other packets. */
  settledBy: number
  /** Each reception as a station, a row of that station's packets, and a survey. */
  stations: number[]
  rows: number[]
  surveys: number[]
}

/** Two logs place one packet within this of each other. */
const SAME_PLACE_M = 50
/** With the same counter, clocks may differ by this. Without one, by at most the second. */
const SAME_COUNT_MS = 120_000
const SAME_TIME_MS = 2000
const LOOK_BACK = 300

/**
 * Ties receptions to their packet: by id within a survey, and otherwise by counter, time and position. The
 * packets come in the order sent, as far as that is known.
 */
export function tieReceptions(stations: Receptions[]): { packets: Transmission[]; numbered: boolean } {
  const byNumber = tieByNumbers(stations)
  return { packets: byNumber ?? tieSurveys(stations), numbered: byNumber !== null }
}

/** Files that number their packets alike are one survey, however the rows were sorted or split. Null if they do not. */
function tieByNumbers(stations: Receptions[]): Transmission[] | null {
  if (
    !stations.every(({ packets }) => packets.lat.length === 0 || packets.packetNumber?.every(Number.isFinite))
  )
    return null
  const { found } = tieByIds(
    stations.map(({ packets }) => ({
      packets: { ...packets, packet: packets.packetNumber },
      origins: [{ id: '', indices: Uint32Array.from(packets.packetNumber ?? []), knowsLosses: false }],
    })),
  )
  const isOne = (sent: Transmission) =>
    sent.stations.every((station, i) => {
      const { lat, lon } = stations[station]!.packets
      const place = { lat: lat[sent.rows[i]!]!, lon: lon[sent.rows[i]!]! }
      return (place.lat === sent.lat && place.lon === sent.lon) || distanceM(sent, place) <= SAME_PLACE_M
    })
  return found.every(isOne) ? found.sort((a, b) => a.row - b.row) : null
}

function tieSurveys(stations: Receptions[]): Transmission[] {
  const { found, surveys } = tieByIds(stations)
  const timed = found.every(({ timeMs }) => Number.isFinite(timeMs))
  const inOrder = (a: Transmission, b: Transmission) =>
    timed ? a.timeMs - b.timeMs : a.survey - b.survey || a.row - b.row
  found.sort(inOrder)
  if (surveys === 1 && found.every(({ settledBy }) => settledBy >= 0)) return found

  const has = Number.isFinite
  const byCounter = merge(
    found,
    ({ seq }) => (has(seq) ? seq : null),
    (a, b) => !(Math.abs(a.timeMs - b.timeMs) > SAME_COUNT_MS),
  )
  const toleranceMs = Math.min(SAME_TIME_MS, 0.45 * usualIntervalMs(stations))
  const byTime = merge(
    timed ? byCounter : byCounter.toSorted((a, b) => (a.timeMs || 0) - (b.timeMs || 0)),
    ({ timeMs }) => (has(timeMs) ? 0 : null),
    (a, b) => !(has(a.seq) && has(b.seq)) && Math.abs(a.timeMs - b.timeMs) <= toleranceMs,
  )
  const byPosition = ({ timeMs, seq, lat, lon }: Transmission) =>
    has(timeMs) || has(seq) ? null : `${lat} ${lon}`
  return merge(byTime, byPosition, () => true).sort(inOrder)
}

function tieByIds(stations: Receptions[]): { found: Transmission[]; surveys: number } {
  const found: Transmission[] = []
  const surveys = new Map<string, { survey: number; known: Map<number, Transmission> }>()
  stations.forEach(({ packets, origins }, station) => {
    let at = 0
    for (const { id, indices } of origins) {
      if (!surveys.has(id)) surveys.set(id, { survey: surveys.size, known: new Map() })
      const { survey, known } = surveys.get(id)!
      for (const row of indices) {
        const [packet, timeMs] = [packets.packet?.[at] ?? NaN, packets.timeMs?.[at] ?? NaN]
        let sent = known.get(packet)
        if (!sent) {
          const [seq, sender] = [packets.seq?.[at] ?? NaN, packets.sender?.[at] ?? 0]
          const [lat, lon] = [packets.lat[at]!, packets.lon[at]!]
          const settledBy = Number.isNaN(packet) ? -1 : survey
          found.push(
            (sent = {
              lat,
              lon,
              timeMs,
              seq,
              sender,
              survey,
              row,
              settledBy,
              stations: [],
              rows: [],
              surveys: [],
            }),
          )
          if (settledBy >= 0) known.set(packet, sent)
        }
        if (Number.isNaN(sent.timeMs)) sent.timeMs = timeMs
        sent.row = Math.min(sent.row, row)
        sent.stations.push(station)
        sent.rows.push(at++)
        sent.surveys.push(survey)
      }
    }
  })
  return { found, surveys: surveys.size }
}

/** Joins each packet to the latest one with the same key that could be the same. A null key joins nothing. */
function merge(
  packets: Transmission[],
  keyOf: (packet: Transmission) => string | number | null,
  agree: (a: Transmission, b: Transmission) => boolean,
): Transmission[] {
  const groups = new Map<string | number, Transmission[]>()
  return packets.filter((packet) => {
    const key = keyOf(packet)
    if (key === null) return true
    const group = groups.get(key) ?? groups.set(key, []).get(key)!
    for (let i = group.length - 1; i >= Math.max(0, group.length - LOOK_BACK); i--) {
      const earlier = group[i]!
      if (packet.timeMs - earlier.timeMs > SAME_COUNT_MS) break
      if (!agree(earlier, packet) || !couldBeOne(earlier, packet)) continue
      earlier.stations.push(...packet.stations)
      earlier.rows.push(...packet.rows)
      earlier.surveys.push(...packet.surveys)
      earlier.settledBy = Math.max(earlier.settledBy, packet.settledBy)
      return false
    }
    group.push(packet)
    return true
  })
}

function couldBeOne(a: Transmission, b: Transmission): boolean {
  if (a.settledBy >= 0 && a.settledBy === b.settledBy) return false
  if (a.survey === b.survey && a.sender !== b.sender) return false
  return !b.stations.some((station) => a.stations.includes(station)) && distanceM(a, b) <= SAME_PLACE_M
}

/** Between the packets of the station that heard most. */
function usualIntervalMs(stations: Receptions[]): number {
  const busiest = stations.reduce((a, b) => (b.packets.lat.length > a.packets.lat.length ? b : a))
  const times = (busiest.packets.timeMs ?? new Float64Array()).filter(Number.isFinite).sort()
  const gaps = times.map((time, i) => time - times[i - 1]!).filter((gap) => gap > 0)
  return gaps.length > 0 ? quantile(gaps, 0.5) : Infinity
}
