import type { Cells } from '../../../common/results/Cells'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { toMeasuredMoments } from '../estimators/auto/field/Floor'
import { gaussianCells } from '../estimators/auto/field/GaussianCells'
import { trendOf } from '../estimators/auto/field/trendTerms'
import { observationsOf } from '../estimators/auto/Observations'
import { pathColumns } from '../propagation/pathTerms'
import { asHeard } from '../estimators/asHeard'

/** What a model kriges at some cells, and the mean of `½(Wi − Wj)²` that it expects of any two. */
export interface Residuals {
  values: Float64Array
  expected: (i: number, j: number, distanceM: number) => number
}

/** The cells' levels less auto's own trend, averaged over its candidates. The cells are in metres from the station. */
export function autoResiduals(model: AutoModel, cells: Cells): Residuals {
  const observations = { ...observationsOf(cells), path: pathColumns(model.surroundings, cells) }

  const parts = model.candidates.map(({ shape, trend }, k) => {
    const gaussian = gaussianCells(shape, observations)
    const { east, north, sd, noise } = gaussian
    const before = sd.map((each, i) => each ** 2 + noise[i]!)
    const [rssi, variance] = [trendOf(shape, observations, gaussian, trend), before.slice()]
    toMeasuredMoments(shape.floor, rssi, variance)

    const heard = asHeard(model, { rssi, shadowing: rssi.map(() => 0), sd: variance.map(Math.sqrt) })
    // A floor, or a threshold, is taken to shrink the shadowing and the noise alike.
    const shared = heard.sd.map((each, i) => (each * sd[i]!) / Math.sqrt(before[i]!))
    return { weight: model.weights[k]!, east, north, shared, sd: heard.sd, level: heard.rssi }
  })
  const values = cells.rssi.map((each, i) =>
    parts.reduce((rest, { weight, level }) => rest - weight * level[i]!, each),
  )
  function expected(i: number, j: number): number {
    let total = 0
    for (const { weight, east, north, shared, sd } of parts) {
      const covariance =
        shared[i]! *
        shared[j]! *
        Math.exp(-Math.sqrt((east[i]! - east[j]!) ** 2 + (north[i]! - north[j]!) ** 2))
      total += weight * ((sd[i]! ** 2 + sd[j]! ** 2) / 2 - covariance)
    }
    return total
  }
  return { values, expected }
}
