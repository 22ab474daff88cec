import type { Cells, Points } from '../../../common/data/Cells'
import type { Trend } from '../../../common/data/ModelSummary'

/** `10·log10(d)` for each point, with `d` the distance to the station and at least 1 m. */
export function logDistances({ east, north }: Points): Float64Array {
  return east.map((eastM, i) => 5 * Math.log10(Math.max(1, eastM * eastM + north[i]! * north[i]!)))
}

/** The trend in dBm at each point. */
export function trendAt({ pc, eta }: Trend, points: Points): Float64Array {
  return logDistances(points).map((logDistance) => pc - eta * logDistance)
}

/** What the trend leaves unexplained in each cell, in dB. */
export function shadowingOf(cells: Cells, trend: Trend): Float64Array {
  return trendAt(trend, cells).map((level, i) => cells.rssi[i]! - level)
}
