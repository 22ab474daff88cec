import { semivariance } from '../../../common/data/semivariance'
import { userError } from '../../../common/messages/UserError'
import { Cholesky } from '../linear/Cholesky'
import type { Field, Kriging } from './Kriging'

const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, i) => sum + value * b[i]!, 0)

/** Kriges the increments from point 0, whose covariance `γ(i,0) + γ(j,0) − γ(i,j)` exists for every model. */
export function globalKriging({ points: { east, north }, values, variogram }: Field): Kriging {
  const size = values.length - 1
  const gamma = (i: number, eastM: number, northM: number) =>
    semivariance(variogram, Math.sqrt((east[i]! - eastM) ** 2 + (north[i]! - northM) ** 2))
  const toAnchor = new Float64Array(size).map((_, i) => gamma(i + 1, east[0]!, north[0]!))
  const covariances = (eastM: number, northM: number) => {
    const own = gamma(0, eastM, northM)
    return toAnchor.map((each, i) => each + own - gamma(i + 1, eastM, northM))
  }
  const matrix = new Float64Array(size * size)
  for (let i = 0; i < size; i++) matrix.set(covariances(east[i + 1]!, north[i + 1]!), i * size)
  const factor = Cholesky.of(matrix, size)
  if (!factor) throw userError('model.singular')
  const dual = factor.solve(values.slice(1).map((value) => value - values[0]!))

  return {
    predict(targets, options = {}) {
      const estimate = new Float64Array(targets.east.length)
      const sd = options.sd ? new Float64Array(estimate.length) : null
      targets.east.forEach((eastM, i) => {
        options.progress?.(i / estimate.length)
        const column = covariances(eastM, targets.north[i]!)
        estimate[i] = values[0]! + dot(column, dual)
        if (!sd) return
        const solved = factor.solveLower(column)
        sd[i] = Math.sqrt(Math.max(0, 2 * gamma(0, eastM, targets.north[i]!) - dot(solved, solved)))
      })
      return { estimate, sd }
    },
    weightsAt(eastM, northM) {
      const others = factor.solve(covariances(eastM, northM))
      const weights = Float64Array.from([others.reduce((rest, weight) => rest - weight, 1), ...others])
      return { indices: new Uint32Array(weights.length).map((_, i) => i), weights }
    },
  }
}
