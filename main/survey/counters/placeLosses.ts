import type { LatLon } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { quantile, sum } from '../../../common/maths/statistics'
import { findOutages, LEAST_OUTAGE } from '../../../common/survey/findOutages'
import type { Losses, Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'

/** Where a track had the device when a packet was due. */
export type LossPlace = LatLon & { timeMs: number; hdop: number }

/** Numbers that are missing between two rows of a survey's packets. */
export interface Gap {
  before: number
  after: number
  /** One for each lost packet, in order. Null where no track gives it. */
  places: (LossPlace | null)[]
}

export type DerivedLosses = Pick<Survey, 'losses' | 'derivedLosses' | 'unplacedLosses'>

/** Two packets are neighbours with up to this many between them that arrived but have no position. */
export const MOST_UNPLACED = 3
/** A guessed place has half the weight when it is this many packets further from a known one than the next. */
const HALF_WEIGHT_PACKETS = 10
/** A link fades out at a weak level. It is strong this far above its weakest, and at any rate above the second. */
const STRONG = { overWeakestDb: 10, dbm: -105 }

/**
 * Puts each loss on the track, or else on the line between its neighbours. `sent` has one row of the packets for
 * each transmission, device by device and in order. `unplaced` losses are only counted.
 */
export function placeLosses(packets: Packets, sent: number[], found: Gap[], unplaced: number): DerivedLosses {
  const outages = outagesAmong(packets, sent, found)
  const gaps = found.filter((gap) => !outages.has(gap))
  const unplacedLosses = unplaced + sum([...outages].map(({ places }) => places.length))
  const rows = gaps.flatMap((gap) => lossesIn(gap, packets))
  if (rows.length === 0 && unplacedLosses > 0) return { losses: null, unplacedLosses }

  const column = (name: keyof (typeof rows)[number]) => Float64Array.from(rows, (row) => row[name])
  const losses: Losses = {
    lat: column('lat'),
    lon: column('lon'),
    weight: column('weight'),
    before: column('before'),
    after: column('after'),
    ...(packets.timeMs && { timeMs: column('timeMs') }),
    ...(packets.hdop && { hdop: column('hdop') }),
  }
  return { losses, derivedLosses: rows.length, unplacedLosses }
}

function lossesIn({ before, after, places }: Gap, { lat, lon, timeMs }: Packets) {
  return places.map((place, at) => {
    if (place) return { ...place, before, after, weight: 1 }
    const between = (from = NaN, to = NaN) => from + ((to - from) * (at + 1)) / (places.length + 1)
    return {
      lat: between(lat[before], lat[after]),
      lon: longitudeNear(between(lon[before], longitudeNear(lon[after]!, lon[before]!)), 0),
      timeMs: between(timeMs?.[before], timeMs?.[after]),
      hdop: NaN,
      before,
      after,
      weight: 1 / (1 + Math.min(at, places.length - 1 - at) / HALF_WEIGHT_PACKETS),
    }
  })
}

/** The long gaps that begin and end at a strong level, among places that were heard from at other times. */
function outagesAmong(packets: Packets, sent: number[], gaps: Gap[]): Set<Gap> {
  const { lat, lon, rssi } = packets
  const long = gaps.filter(({ places }) => places.length >= LEAST_OUTAGE)
  if (long.length === 0) return new Set()
  const levels = rssi.filter(Number.isFinite)
  const strongDbm =
    levels.length > 0 ? Math.min(STRONG.dbm, quantile(levels, 0.02) + STRONG.overWeakestDb) : NaN
  const abrupt = long.filter(({ before, after }) => !(rssi[before]! < strongDbm || rssi[after]! < strongDbm))
  if (abrupt.length === 0) return new Set()

  const gapAfter = new Map(gaps.map((gap) => [gap.before, gap]))
  const startOf = new Map<Gap, number>()
  const route: LatLon[] = []
  const heard = Uint32Array.from(sent, (row) => {
    const at = route.push({ lat: lat[row]!, lon: lon[row]! }) - 1
    const gap = gapAfter.get(row)
    if (gap) startOf.set(gap, route.length)
    for (const loss of gap ? lossesIn(gap, packets) : []) route.push(loss)
    return at
  })
  // The station's position may not be known yet, and the strongest packet is near it.
  const nearest = sent.reduce((best, row) => (rssi[row]! > rssi[best]! ? row : best))
  const points = toLocal(
    { lat: Float64Array.from(route, (each) => each.lat), lon: Float64Array.from(route, (each) => each.lon) },
    { lat: lat[nearest]!, lon: lon[nearest]! },
  )
  const starts = new Set(findOutages(points, heard, []).map(([from]) => from))
  return new Set(abrupt.filter((gap) => starts.has(startOf.get(gap)!)))
}
