import { NORMAL_NODES, NORMAL_WEIGHTS, sum } from '../../../common/maths/statistics'

/** A logistic distribution of scale 1 is nearest to a normal one of this standard deviation. */
const LOGISTIC_SD = 1.7
const COUNT = NORMAL_NODES.length
/** A station with less chance than this changes nothing that is shown. */
const NEGLIGIBLE = 1e-7

/** A station's chance is looked up among so many even steps. A straight line between two keeps its own chance exact. */
const STEPS = 2048
const SUREST = 1 - 1e-9

/** The chance that any of several stations succeeds. They share some shadowing, so they tend to fail together. */
export class AnyStation {
  /** For each step of a station's chance, and each value of the shared shadowing: the chance that it fails. */
  private table: Float64Array | null = null
  /** For each value of the shared shadowing: the chance that all fail, times the weight of that value. */
  private readonly allFail = new Float64Array(COUNT)

  constructor(private readonly correlation: number) {}

  of(chances: ArrayLike<number>): number {
    const { allFail } = this
    for (let node = 0; node < COUNT; node++) allFail[node] = NORMAL_WEIGHTS[node]!
    for (let station = 0; station < chances.length; station++) {
      if (chances[station]! < NEGLIGIBLE) continue
      const steps = stepsOf(chances[station]!)
      for (let node = 0; node < COUNT; node++) allFail[node]! *= this.fails(steps, node)
    }
    let fails = 0
    for (let node = 0; node < COUNT; node++) fails += allFail[node]!
    return fails < 1 ? 1 - fails : 0
  }

  /** The same, of the last chances given and one more. */
  with(chance: number): number {
    const steps = stepsOf(chance)
    let fails = 0
    for (let node = 0; node < COUNT; node++) fails += this.allFail[node]! * this.fails(steps, node)
    return fails < 1 ? 1 - fails : 0
  }

  /** The same, of the last chances given, if the station with this one of them fails. */
  without(chance: number): number {
    const steps = stepsOf(chance)
    let fails = 0
    for (let node = 0; node < COUNT; node++) fails += this.allFail[node]! / this.fails(steps, node)
    return fails < 1 ? 1 - fails : 0
  }

  private fails(steps: number, node: number): number {
    const table = (this.table ??= failuresTable(this.correlation))
    const at = (steps | 0) * COUNT + node
    return table[at]! + (steps - (steps | 0)) * (table[at + COUNT]! - table[at]!)
  }
}

const stepsOf = (chance: number) => (chance < NEGLIGIBLE ? 0 : STEPS * (chance > SUREST ? SUREST : chance))

function failuresTable(correlation: number): Float64Array {
  const steepness = 1 / Math.sqrt(1 - correlation)
  const shifts = NORMAL_NODES.map((node) => Math.exp(LOGISTIC_SD * Math.sqrt(correlation) * steepness * node))
  const table = new Float64Array((STEPS + 1) * COUNT).fill(1, 0, COUNT)
  for (let step = 1; step < STEPS; step++) {
    const chance = step / STEPS
    const odds = (chance / (1 - chance)) ** steepness
    const fails = shifts.map((shift) => 1 / (1 + odds * shift))
    const average = sum(fails.map((each, node) => NORMAL_WEIGHTS[node]! * each))
    // The quadrature is put right, so that one station alone keeps exactly its own chance.
    const corrected = (each: number) =>
      average > 1 - chance ? (each * (1 - chance)) / average : 1 - ((1 - each) * chance) / (1 - average)
    table.set(fails.map(corrected), step * COUNT)
  }
  return table
}
