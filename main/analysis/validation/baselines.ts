import { fromStation, selectPoints, type Points, type StationFrame } from '../../../common/geo/Points'
import { pick, rootMeanSquare, thinned } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import { NearestPoints } from '../geostat/NearestPoints'
import { fitTrend, shadowingOf, trendAt } from '../propagation/trend'
import type { Estimator } from './Estimator'

const IDW_NEIGHBOURS = 12
/** Enough cells to measure the spread of inverse distance's errors. */
const SPREAD_SAMPLE = 2000

/** The path-loss trend alone. Its sd is that of its residuals. One cell moves it too little to be left out. */
export function trendEstimator(cells: Cells, frame: StationFrame): Estimator {
  const around = fromStation(cells, frame)
  const { trend } = fitTrend(around)
  const sd = rootMeanSquare(shadowingOf(around, trend))
  const predict = (targets: Points) => ({
    rssi: trendAt(trend, fromStation(targets, frame)),
    sd: targets.east.map(() => sd),
  })
  return { predict, predictLeftOut: predict }
}

/** The nearest cells' RSSI, weighted by inverse square distance. Its sd is that of its leave-one-out errors. */
export function idwEstimator(cells: Cells): Estimator {
  const nearest = new NearestPoints(cells)
  const interpolate = ({ east, north }: Points, skipped: number) =>
    east.map((eastM, i) => {
      let [total, weighted] = [0, 0]
      for (const cell of nearest.around(eastM, north[i]!, IDW_NEIGHBOURS + skipped).slice(skipped)) {
        const weight = 1 / ((cells.east[cell]! - eastM) ** 2 + (cells.north[cell]! - north[i]!) ** 2 + 1e-9)
        total += weight
        weighted += weight * cells.rssi[cell]!
      }
      return weighted / total
    })

  const sample = thinned(Array.from(cells.rssi.keys()), SPREAD_SAMPLE)
  const measured = pick(cells.rssi, sample)
  const errors = interpolate(selectPoints(cells, sample), 1).map((each, i) => each - measured[i]!)
  const sd = rootMeanSquare(errors)
  const predicting = (skipped: number) => (targets: Points) => ({
    rssi: interpolate(targets, skipped),
    sd: targets.east.map(() => sd),
  })
  return { predict: predicting(0), predictLeftOut: predicting(1) }
}
