import { selectPoints, type Points } from '../../../../common/geo/Points'
import { Random } from '../../../../common/maths/random'
import { userError } from '../../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import { rowsWhere } from '../../../../common/survey/Packets'
import { withEngine, type Engine } from '../kernels/Engine'
import { GROUP, LANES, padded, ROW_BYTES } from '../kernels/Kernels'
import { factorInPlace, panelCount, solveWith, triangleLength } from '../linear/triangle'
import { krigeByTiles } from './krigeByTiles'
import type { Estimates, Field, Kriging, PredictOptions, Weights } from './Kriging'
import { designsFor, layOutTiles, type TileDesign } from './layOutTiles'
import { putSystem, type System } from './putSystem'
import { SEMIVARIANCE_FLOPS } from './putVariogram'

/** Smaller systems are solved as quickly without tiles. */
const LEAST_TILED_ROWS = 100
/** Tiles spend longer on each operation, since their systems are small. */
const TILE_OVERHEAD = 1.2
const CHECKED_TARGETS = 128
/** At the checked targets. The worst of all the others is a few times as far out. */
const TOLERANCE_DB = { exact: 1e-7, rough: 2e-3 }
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
      const worthTiling = sd && this.rows >= LEAST_TILED_ROWS && targets.east.length >= 2 * this.rows
      const toleranceDb = rough ? TOLERANCE_DB.rough : TOLERANCE_DB.exact
      // A design that has missed must not set the bar back.
      let reached = 0
      const onward: Progress = (fraction) => progress((reached = Math.max(reached, fraction)))
      for (const design of worthTiling ? designsFor(this.field.variogram.model, rough) : []) {
        const tiled = this.byTiles(engine, system, targets, { design, toleranceDb }, onward)
        if (tiled) return tiled
      }
      return this.directly(engine, system, targets, sd, onward)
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
    { design, toleranceDb }: { design: TileDesign; toleranceDb: number },
    progress: Progress,
  ): Estimates | null {
    const { rows } = this
    const count = targets.east.length

    const plan = layOutTiles(this.field, targets, design)
    if (plan.flops.nodes + plan.flops.tiles > (count * rows * (rows + SEMIVARIANCE_FLOPS)) / TILE_OVERHEAD)
      return null
    const { increments, sd } = engine.arena.scoped(() =>
      krigeByTiles(engine, { system, dual: this.dual }, targets, plan, stepOf(progress, 0, 0.9)),
    )

    const solveFor = (indices: Uint32Array, step: Progress) =>
      this.directly(engine, system, selectPoints(targets, indices), true, step).sd!
    const checked = new Random(1).sample(count, CHECKED_TARGETS)
    const truth = solveFor(checked, noProgress)
    // Rounding in the variance is magnified where its root is small, so those targets are solved for.
    const small = SMALL_SD_SHARE * truth.toSorted()[CHECKED_TARGETS / 2]!
    const redone = rowsWhere(count, (i) => !(sd[i]! > small))
    solveFor(redone, stepOf(progress, 0.9, 1)).forEach((value, i) => (sd[redone[i]!] = value))
    if (!truth.every((value, i) => Math.abs(value - sd[checked[i]!]!) <= toleranceDb)) return null
    const anchor = this.field.values[0]!
    return { estimate: increments.map((increment) => anchor + increment), sd }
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
