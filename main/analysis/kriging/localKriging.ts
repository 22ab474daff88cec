import { pick, selectPoints } from '../cells/selectCells'
import { indexPoints } from './distancesToNeighbour'
import { globalKriging } from './globalKriging'
import type { Field, Kriging } from './Kriging'

/** Kriges each target from its nearest points alone. */
export function localKriging({ points, values, variogram }: Field, neighbours: number): Kriging {
  const index = indexPoints(points)
  function around(eastM: number, northM: number) {
    const indices = Uint32Array.from(index.neighbors(eastM, northM, neighbours))
    const field = { points: selectPoints(points, indices), values: pick(values, indices), variogram }
    return { indices, kriging: globalKriging(field) }
  }
  return {
    predict(targets, options = {}) {
      const estimate = new Float64Array(targets.east.length)
      const sd = options.sd ? new Float64Array(estimate.length) : null
      targets.east.forEach((eastM, i) => {
        options.progress?.(i / estimate.length)
        const one = around(eastM, targets.north[i]!).kriging.predict(selectPoints(targets, [i]), { sd: !!sd })
        estimate[i] = one.estimate[0]!
        if (sd) sd[i] = one.sd![0]!
      })
      return { estimate, sd }
    },
    weightsAt(eastM, northM) {
      const { indices, kriging } = around(eastM, northM)
      return { indices, weights: kriging.weightsAt(eastM, northM).weights }
    },
  }
}
