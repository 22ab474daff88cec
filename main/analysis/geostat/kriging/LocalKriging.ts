import type { Points } from '../../../../common/geo/Points'
import { pick, sum } from '../../../../common/maths/statistics'
import { userError } from '../../../../common/messages/UserError'
import type { Arena } from '../kernels/Arena'
import { withEngine } from '../kernels/Engine'
import type { Address } from '../kernels/Kernels'
import type { Estimates, Field, Kriging, PredictOptions, Weights } from './Kriging'
import { PointTree } from './PointTree'
import { putVariogram, SEMIVARIANCE_FLOPS } from './putVariogram'

const FLOPS_PER_ITEM = 1e7

/** Kriges each target from its nearest points alone. The field must hold more points than that. */
export class LocalKriging implements Kriging {
  private readonly tree: PointTree
  private readonly values: Float64Array
  private readonly noise: Float64Array

  constructor(
    private readonly field: Field,
    private readonly size: number,
    private readonly tapered: boolean,
  ) {
    if (field.values.length <= size) throw new RangeError(`${size} neighbours leave no point out`)
    this.tree = PointTree.of(field.points)
    this.values = pick(field.values, this.tree.order)
    this.noise = field.noise ? pick(field.noise, this.tree.order) : new Float64Array(this.values.length)
  }

  predict(targets: Points, options: PredictOptions = {}): Estimates {
    return withEngine((engine) => {
      const { arena, kernels } = engine
      const { size } = this
      const count = targets.east.length
      const targetFlops = size * (size + 10) * (SEMIVARIANCE_FLOPS + size / 3)
      const perItem = Math.ceil(FLOPS_PER_ITEM / targetFlops)
      const job = {
        items: Math.ceil(count / perItem),
        flops: count * targetFlops,
        scratchBytes: kernels.neighbourhoodBytes(size),
        progress: options.progress,
      }
      const [estimates, sd] = [arena.reserveFloats(count), arena.reserveFloats(count)]
      engine.run('krigeLocally', job, this.put(arena), ...arena.putPoints(targets), perItem, estimates, sd)
      const estimate = arena.read(estimates, count)
      if (estimate.includes(NaN)) throw userError('model.singular')
      return { estimate, sd: options.sd ? arena.read(sd, count) : null }
    })
  }

  weightsAt(eastM: number, northM: number): Weights {
    return withEngine(({ arena, kernels }) => {
      const { size, tree } = this
      const scratch = arena.reserve(kernels.neighbourhoodBytes(size))
      const [positions, weights] = [arena.reserveFloats(size), arena.reserveFloats(size)]
      if (!kernels.weighLocally(scratch, this.put(arena), eastM, northM, positions, weights))
        throw userError('model.singular')
      const indices = new Uint32Array(pick(tree.order, arena.floats(positions, size)))
      const shares = arena.read(weights, size)
      const total = sum(shares)
      return { indices, weights: shares.map((share) => share / total) }
    })
  }

  /** The `Neighbourhoods` record of assembly/local.ts. */
  private put(arena: Arena): Address {
    const { tree, field, values, noise, size, tapered } = this
    const variogram = putVariogram(arena, field.variogram)
    return arena.putInts([
      tree.put(arena),
      variogram,
      arena.put(values),
      arena.put(noise),
      size,
      Number(tapered),
    ])
  }
}
