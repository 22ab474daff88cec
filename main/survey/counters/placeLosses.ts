import type { LatLon } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { quantile, sum } from '../../../common/maths/statistics'
import { findOutages, LEAST_OUTAGE } from '../../../common/survey/findOutages'
import { concatRows, selectRows, type Losses, type Packets } from '../../../common/survey/Packets'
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
  const { timeMs, hdop, ...losses } = lossesIn(gaps, packets)
  if (losses.lat.length === 0 && unplacedLosses > 0) return { losses: null, unplacedLosses }
  return {
    losses: { ...losses, ...(packets.timeMs && { timeMs }), ...(packets.hdop && { hdop }) },
    derivedLosses: losses.lat.length,
    unplacedLosses,
  }
}

function lossesIn(gaps: Gap[], { lat, lon, timeMs }: Packets): Required<Omit<Losses, 'station'>> {
  const count = gaps.reduce((total, { places }) => total + places.length, 0)
  const column = () => new Float64Array(count)
  const losses = {
    lat: column(),
    lon: column(),
    weight: column(),
    before: column(),
    after: column(),
    timeMs: column(),
    hdop: column(),
  }
  let row = 0
  for (const { before, after, places } of gaps) {
    for (const [at, place] of places.entries()) {
      const between = (from = NaN, to = NaN) => from + ((to - from) * (at + 1)) / (places.length + 1)
      losses.lat[row] = place?.lat ?? between(lat[before], lat[after])
      losses.lon[row] =
        place?.lon ?? longitudeNear(between(lon[before], longitudeNear(lon[after]!, lon[before]!)), 0)
      losses.timeMs[row] = place?.timeMs ?? between(timeMs?.[before], timeMs?.[after])
      losses.hdop[row] = place?.hdop ?? NaN
      losses.weight[row] = place ? 1 : 1 / (1 + Math.min(at, places.length - 1 - at) / HALF_WEIGHT_PACKETS)
      losses.before[row] = before
      losses.after[row++] = after
    }
  }
  return losses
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
  // Rows of the packets, and after those of the losses, in the order sent.
  const route: number[] = []
  let loss = lat.length
  const heard = Uint32Array.from(sent, (row) => {
    const at = route.push(row) - 1
    const gap = gapAfter.get(row)
    if (gap) startOf.set(gap, route.length)
    gap?.places.forEach(() => route.push(loss++))
    return at
  })
  const lost = lossesIn([...startOf.keys()], packets)
  const places = selectRows(
    concatRows({ lat, lon }, { lat: lost.lat, lon: lost.lon }),
    Uint32Array.from(route),
  )
  // The station's position may not be known yet, and the strongest packet is near it.
  const nearest = sent.reduce((best, row) => (rssi[row]! > rssi[best]! ? row : best))
  const points = toLocal(places, { lat: lat[nearest]!, lon: lon[nearest]! })
  const starts = new Set(findOutages(points, heard, []).map(([from]) => from))
  return new Set(abrupt.filter((gap) => starts.has(startOf.get(gap)!)))
}
