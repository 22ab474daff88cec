import { selectPoints, type Points } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { rowsWhere } from '../../../common/survey/Packets'
import { withEngine, type Engine } from '../kernels/Engine'
import { GROUP, LANES, padded, ROW_BYTES } from '../kernels/Kernels'
import { factorInPlace, panelCount, solveWith, triangleLength } from '../linear/triangle'
import type { Estimates, Field, Kriging, PredictOptions, Weights } from './Kriging'
import { putSystem, type System } from './putSystem'
import { SEMIVARIANCE_FLOPS } from './putVariogram'
import { layOutTiles } from './tiles/layOutTiles'
import { sdByTiles, tileFlops } from './tiles/sdByTiles'

/** Smaller systems are solved as quickly without tiles, and the inverse of a larger one takes over 300 MB. */
const TILED_ROWS = [200, 6000] as const
/** Tiles spend longer on each operation, since they gather their operands. */
const TILE_OVERHEAD = 1.4
const CHECKED_TARGETS = 128
const SMALL_SD_SHARE = 0.05

/** Kriges every target from all the points, by one factorisation. assembly/system.ts describes the system. */
export class GlobalKriging implements Kriging {
  private readonly rows: number
  private readonly factor: Float64Array
  /** The system solved for the values' increments, so that an estimate is one dot product. */
  private readonly dual: Float64Array

  constructor(
    private readonly field: Field,
    progress: Progress = noProgress,
  ) {
    const { values } = field
    const rows = (this.rows = values.length - 1)
    ;[this.factor, this.dual] = withEngine((engine) => {
      const { address, triangle } = putSystem(engine, field, engine.arena.reserveFloats(triangleLength(rows)))
      const flops = (SEMIVARIANCE_FLOPS * rows * rows) / 2
      engine.run('fillMatrix', { items: panelCount(rows), flops, scratchBytes: ROW_BYTES }, address)
      if (!factorInPlace(engine, triangle, progress)) throw userError('model.singular')
      const increments = values.subarray(1).map((value) => value - values[0]!)
      return [
        engine.arena.read(triangle.address, triangleLength(rows)),
        solveWith(engine, triangle, increments, true),
      ]
    })
  }

  predict(
    targets: Points,
    { sd = false, rough = false, progress = noProgress }: PredictOptions = {},
  ): Estimates {
    return withEngine((engine) => {
      const system = putSystem(engine, this.field, sd ? engine.arena.put(this.factor) : 0)
      const tiled = sd ? this.byTiles(engine, system, targets, rough, progress) : null
      return tiled ?? this.directly(engine, system, targets, sd, progress)
    })
  }

  weightsAt(eastM: number, northM: number): Weights {
    const { rows } = this
    return withEngine((engine) => {
      const { arena, kernels } = engine
      const { address, triangle } = putSystem(engine, this.field, arena.put(this.factor))
      const panel = arena.reserve(padded(rows) * ROW_BYTES)
      kernels.fillCovariances(
        panel,
        arena.reserve(ROW_BYTES),
        address,
        rows,
        arena.put([eastM]),
        arena.put([northM]),
      )
      const covariances = arena.floats(panel, rows * LANES).filter((_, i) => i % LANES === 0)
      const indices = new Uint32Array(rows + 1).map((_, i) => i)
      return completeWeights(indices, solveWith(engine, triangle, covariances, true))
    })
  }

  /** Null where tiles would cost more than solving for each target, or have missed that solution. */
  private byTiles(
    engine: Engine,
    system: System,
    targets: Points,
    rough: boolean,
    progress: Progress,
  ): Estimates | null {
    const { rows } = this
    const count = targets.east.length
    if (count < 2 * rows || rows < TILED_ROWS[0] || rows > TILED_ROWS[1]) return null
    const plan = layOutTiles(this.field, targets, rough)
    if (tileFlops(plan) > (count * rows * rows) / TILE_OVERHEAD) return null
    const sd = engine.arena.scoped(() => sdByTiles(engine, system, targets, plan, stepOf(progress, 0, 0.85)))

    const solveFor = (indices: Uint32Array, step: Progress) =>
      this.directly(engine, system, selectPoints(targets, indices), true, step).sd!
    const checked = new Random(1).sample(count, CHECKED_TARGETS)
    const truth = solveFor(checked, noProgress)
    // Rounding in the variance is magnified where its root is small, so those targets are solved for.
    const small = SMALL_SD_SHARE * truth.toSorted()[CHECKED_TARGETS / 2]!
    const redone = rowsWhere(count, (i) => !(sd[i]! > small))
    solveFor(redone, stepOf(progress, 0.85, 0.9)).forEach((value, i) => (sd[redone[i]!] = value))
    if (!truth.every((value, i) => Math.abs(value - sd[checked[i]!]!) <= plan.toleranceDb)) return null
    return { ...this.directly(engine, system, targets, false, stepOf(progress, 0.9, 1)), sd }
  }

  private directly(
    engine: Engine,
    system: System,
    targets: Points,
    withSd: boolean,
    progress: Progress,
  ): Estimates {
    const { arena } = engine
    const { rows } = this
    const count = targets.east.length
    const increments = arena.reserveFloats(count)
    const sd = withSd ? arena.reserveFloats(count) : 0
    const job = {
      items: Math.ceil(count / (GROUP * LANES)),
      flops: count * rows * (SEMIVARIANCE_FLOPS + (withSd ? rows : 0)),
      scratchBytes: GROUP * (2 + padded(rows)) * ROW_BYTES,
      progress,
    }
    engine.run(
      'krigeGlobally',
      job,
      system.address,
      arena.put(this.dual),
      ...arena.putPoints(targets),
      increments,
      sd,
    )
    const anchor = this.field.values[0]!
    return {
      estimate: arena.floats(increments, count).map((increment) => anchor + increment),
      sd: withSd ? arena.read(sd, count) : null,
    }
  }
}

/** The first point is the anchor, and takes what the others leave of 1. */
function completeWeights(indices: Uint32Array, others: Float64Array): Weights {
  const weights = new Float64Array(indices.length)
  weights[0] = others.reduce((rest, weight) => rest - weight, 1)
  weights.set(others, 1)
  return { indices, weights }
}
