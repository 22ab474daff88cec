import { dot } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { toMeasuredMoments } from '../estimators/auto/field/Floor'
import { gaussianCells } from '../estimators/auto/field/GaussianCells'
import { termReader, trendOf } from '../estimators/auto/field/trendTerms'
import { observationsOf } from '../estimators/auto/Observations'
import { pathColumns } from '../propagation/pathTerms'
import { asHeard } from '../estimators/StationModel'

/** What a model kriges at some cells, and the mean of `½(Wi − Wj)²` that it expects of any two. */
export interface Residuals {
  values: Float64Array
  expected: (i: number, j: number, distanceM: number) => number
}

/**
 * The cells' levels less auto's own trend, averaged over its candidates. The cells are in metres from the station.
 * A fitted trend takes up some of the shadowing, so residuals have the covariance `K − X·P·Xᵀ` and not the field's
 * `K`, where `X` holds the trend's terms and `P` is the covariance of its coefficients.
 */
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
    const shrink = heard.sd.map((each, i) => each / Math.sqrt(before[i]!))
    const shared = shrink.map((each, i) => each * sd[i]!)

    const termsAt = termReader(shape, observations)
    const terms = Array.from(shrink, (factor, i) =>
      termsAt(i, gaussian.distanceDb[i]!).map((x) => factor * x),
    )
    const weighted = terms.map((row) =>
      row.map((_, term) => dot(row, trend.covariance.subarray(term * row.length, (term + 1) * row.length))),
    )
    const left = heard.sd.map((each, i) => each ** 2 - dot(terms[i]!, weighted[i]!))
    return { weight: model.weights[k]!, east, north, shared, terms, weighted, left, level: heard.rssi }
  })
  const values = cells.rssi.map((each, i) =>
    parts.reduce((rest, { weight, level }) => rest - weight * level[i]!, each),
  )
  function expected(i: number, j: number): number {
    let total = 0
    for (const { weight, east, north, shared, terms, weighted, left } of parts) {
      const covariance =
        shared[i]! *
        shared[j]! *
        Math.exp(-Math.sqrt((east[i]! - east[j]!) ** 2 + (north[i]! - north[j]!) ** 2))
      total += weight * ((left[i]! + left[j]!) / 2 - covariance + dot(terms[i]!, weighted[j]!))
    }
    return total
  }
  return { values, expected }
}
