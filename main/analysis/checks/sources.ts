import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { selectPoints, toLocal, type Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { fitLine, pick, quantile } from '../../../common/maths/statistics'
import { rowsWhere, selectRows, thinnedRows, type Packets } from '../../../common/survey/Packets'
import { distancesFrom, spanM } from '../cells/extent'
import { makeCells } from '../cells/makeCells'
import { estimateStation, middleOf } from './locateStation'

const SAMPLE = 5000
const CELLS_ACROSS = 60
/** What it takes for packets to have a source of their own, among them. */
const SOURCE = { leastCells: 20, leastR2: 0.5, leastEta: 1.5 }
/** Outliers are at most this share of the packets, beyond a gap that multiplies the radius of the rest by `gap`. */
const DETACHED = { mostShare: 0.25, gap: 1.5 }
const TWO = { leastShare: 0.1, leastApartM: 300, mostMisfit: 0.5, mostPeakMisfit: 0.8 }

function sampleOf({ lat, lon, rssi }: Packets): Packets {
  return selectRows({ lat, lon, rssi }, thinnedRows(rssi.length, SAMPLE))
}

/** How well packets fall away from a place. They are averaged in cells first, so that a long stay counts once. */
function fitFrom(packets: Packets, source: LatLon) {
  const points = toLocal(packets, source)
  const cells = makeCells(points, packets.rssi, Math.max(0.1, spanM(points) / CELLS_ACROSS))
  const radii = distancesFrom(cells, 0, 0)
  const logs = radii.map((metres) => 10 * Math.log10(Math.hypot(metres, cells.sizeM / 2)))
  const { slope, squares, yy } = fitLine(logs, cells.rssi)
  const isSound =
    logs.length >= SOURCE.leastCells && -slope >= SOURCE.leastEta && squares <= (1 - SOURCE.leastR2) * yy
  // Seen from a place outside the packets, they are all about as far.
  return { isSound: isSound && quantile(radii, 0.9) > 3 * quantile(radii, 0.02), eta: -slope }
}

/**
 * The packets to estimate a station from. A few strong ones far from the rest would drag the estimate, so they are
 * left out if the rest show a source of their own.
 */
export function withoutDetached(packets: Packets): Packets {
  const sample = sampleOf(packets)
  if (sample.rssi.length < SOURCE.leastCells) return packets
  const middle = middleOf(sample)
  const radiiOf = (some: Packets) => distancesFrom(toLocal(some, middle), 0, 0)
  const radii = radiiOf(sample)
  const sorted = radii.toSorted()
  const least = Math.ceil((1 - DETACHED.mostShare) * sorted.length)
  let first = least
  while (first < sorted.length && sorted[first]! <= DETACHED.gap * sorted[first - 1]!) first++
  const hasGap = first < sorted.length
  if (!hasGap) first = least
  const within = (some: Packets, own = radiiOf(some)) =>
    selectRows(
      some,
      rowsWhere(own.length, (row) => own[row]! < sorted[first]!),
    )
  const body = within(sample, radii)
  const outer = sample.rssi.filter((_, row) => radii[row]! >= sorted[first]!)
  if (body.rssi.length === 0 || quantile(outer, hasGap ? 1 : 0.5) <= quantile(body.rssi, 0.5)) return packets
  const source = estimateStation(body)
  if (!source || !fitFrom(body, source).isSound) return packets
  // With no gap, the outer packets may be those beside the station. They are false only if they undo the slope.
  return hasGap || fitFrom(sample, source).eta < 0 ? within(packets) : packets
}

/** The middle of the strongest of some rows. */
function peakOf(points: Points, rssi: Float64Array, rows: Uint32Array): Vertex {
  const strongDbm = quantile(pick(rssi, rows), 0.97)
  const strong = selectPoints(
    points,
    rows.filter((row) => rssi[row]! >= strongDbm),
  )
  // The middle of two clusters lies in neither, so one of the packets themselves is taken.
  const [eastM, northM] = [quantile(strong.east, 0.5), quantile(strong.north, 0.5)]
  const radii = distancesFrom(strong, eastM, northM)
  const nearest = radii.indexOf(quantile(radii, 0))
  return [strong.east[nearest]!, strong.north[nearest]!]
}

export interface TwoSources {
  /** That of most packets first. */
  sources: [LatLon, LatLon]
  /** The packets nearer to the second. */
  rows: Uint32Array
}

/** Two places that each have levels falling away from them, where together they fit far better than any one. */
export function findTwoSources(packets: Packets): TwoSources | null {
  const sample = sampleOf(packets)
  const count = sample.rssi.length
  if (count < 2 * SOURCE.leastCells) return null
  const frame = new LocalFrame(middleOf(sample))
  const points = toLocal(sample, frame.origin)
  const firstPeak = peakOf(points, sample.rssi, thinnedRows(count, count))
  const radii = distancesFrom(points, ...firstPeak)
  const awayM = Math.max(TWO.leastApartM, quantile(radii, 0.95) / 2)
  const away = rowsWhere(count, (row) => radii[row]! > awayM)
  if (away.length === 0) return null
  const peaks = [firstPeak, peakOf(points, sample.rssi, away)].map((peak) => frame.toLatLon(...peak))

  const halves = [0, 1].map((side) => selectRows(sample, rowsNearer(sample, peaks[side]!, peaks[1 - side]!)))
  if (Math.min(...halves.map(({ rssi }) => rssi.length)) < TWO.leastShare * count) return null
  // A source lies near its peak, so the peaks can rule most surveys out before any source is searched for.
  const aboutPeaks = misfit(halves[0]!, peaks[0]!) + misfit(halves[1]!, peaks[1]!)
  if (aboutPeaks > TWO.mostPeakMisfit * Math.min(...peaks.map((peak) => misfit(sample, peak)))) return null
  halves.sort((a, b) => b.rssi.length - a.rssi.length)

  const lesser = estimateStation(halves[1]!)
  if (!lesser || !fitFrom(halves[1]!, lesser).isSound) return null
  const chief = estimateStation(halves[0]!)
  if (!chief || !fitFrom(halves[0]!, chief).isSound || distanceM(chief, lesser) < TWO.leastApartM) return null

  const alone = [chief, lesser, estimateStation(sample) ?? chief].map((source) => misfit(sample, source))
  if (misfit(halves[0]!, chief) + misfit(halves[1]!, lesser) > TWO.mostMisfit * Math.min(...alone))
    return null
  return { sources: [chief, lesser], rows: rowsNearer(packets, lesser, chief) }
}

/** What a line in the log distance from a source leaves unexplained, as a sum of squares. */
function misfit(packets: Packets, source: LatLon): number {
  const logs = distancesFrom(toLocal(packets, source), 0, 0).map((metres) => Math.log10(Math.max(10, metres)))
  return fitLine(logs, packets.rssi).squares
}

function rowsNearer(packets: Packets, place: LatLon, other: LatLon): Uint32Array {
  const [own, others] = [place, other].map((each) => distancesFrom(toLocal(packets, each), 0, 0))
  return rowsWhere(own!.length, (row) => own![row]! <= others![row]!)
}
