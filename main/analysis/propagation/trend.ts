import type { Points } from '../../../common/geo/Points'
import { mean, rangeOf, roundTo } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Cells } from '../../../common/results/Cells'
import type { Trend } from '../../../common/results/ModelSummary'

/** Distances that differ by less than 1% are one distance: a slope through them is position error. */
const ONE_DISTANCE_DB = 10 * Math.log10(1.01)
/** Over distances that differ by less than a fifth, shadowing outweighs path loss. */
const NARROW_DB = 10 * Math.log10(1.2)
/** Free space gives 2, and a dense town about 6. */
const PLAUSIBLE_ETA = [0, 10] as const

const metresOf = (logDistance: number) => Math.round(10 ** (logDistance / 10))

/** Fits `P = pc − 10·eta·log10(d)` to the cells by ordinary least squares. */
export function fitTrend(cells: Cells): { trend: Trend; warnings: Notice[] } {
  const distances = logDistances(cells)
  const [meanDistance, meanRssi] = [mean(distances), mean(cells.rssi)]
  const [nearest, farthest] = rangeOf(distances)
  if (farthest - nearest < ONE_DISTANCE_DB) {
    const metres = metresOf(meanDistance)
    return { trend: { pc: meanRssi, eta: 0 }, warnings: [notice('model.oneDistance', { metres })] }
  }

  const spread = mean(distances.map((distance) => (distance - meanDistance) ** 2))
  const fall = mean(distances.map((distance, i) => (distance - meanDistance) * (meanRssi - cells.rssi[i]!)))
  const eta = fall / spread
  return { trend: { pc: meanRssi + eta * meanDistance, eta }, warnings: doubtsAbout(eta, nearest, farthest) }
}

function doubtsAbout(exactEta: number, nearest: number, farthest: number): Notice[] {
  const eta = roundTo(exactEta, 2)
  if (farthest - nearest < NARROW_DB)
    return [
      notice('model.narrowDistances', { eta, nearest: metresOf(nearest), farthest: metresOf(farthest) }),
    ]
  return eta < PLAUSIBLE_ETA[0] || eta > PLAUSIBLE_ETA[1] ? [notice('model.oddExponent', { eta })] : []
}

/** `10·log10(d)` for each point, with `d` the distance to the station and at least 1 m. */
export function logDistances({ east, north }: Points): Float64Array {
  const logs = new Float64Array(east.length)
  for (let i = 0; i < logs.length; i++) logs[i] = 5 * Math.log10(Math.max(1, east[i]! ** 2 + north[i]! ** 2))
  return logs
}

/** Each point's distance to the station in metres, and at least 1. */
export function distancesOf({ east, north }: Points): Float64Array {
  return east.map((eastM, i) => Math.max(1, Math.hypot(eastM, north[i]!)))
}

/** The trend in dBm at each point. */
export function trendAt({ pc, eta }: Trend, points: Points): Float64Array {
  const levels = logDistances(points)
  for (let i = 0; i < levels.length; i++) levels[i] = pc - eta * levels[i]!
  return levels
}

/** What the trend leaves unexplained in each cell, in dB. */
export function shadowingOf(cells: Cells, trend: Trend): Float64Array {
  return trendAt(trend, cells).map((level, i) => cells.rssi[i]! - level)
}

/** Within about this distance of the station, position error leaves the bearing meaningless. */
export const CORE_M = 10

export const softRadiusM = (eastM: number, northM: number) =>
  Math.sqrt(eastM * eastM + northM * northM + CORE_M * CORE_M)
