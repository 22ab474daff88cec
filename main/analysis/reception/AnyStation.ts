import { clamp } from '../../../common/maths/statistics'

/** A logistic distribution of scale 1 is nearest to a normal one of this standard deviation. */
const LOGISTIC_SD = 1.7
/** Five-point Gauss–Hermite quadrature. */
const NODES = [-2.857, -1.3556, 0, 1.3556, 2.857]
const WEIGHTS = [0.011257, 0.222076, 0.533334, 0.222076, 0.011257]
/** A station with less chance than this changes nothing that is shown. */
const NEGLIGIBLE = 1e-7

/** The chance that any of several stations succeeds. They share some shadowing, so they tend to fail together. */
export class AnyStation {
  private readonly steepness: number
  private readonly shifts: number[]
  /** For each value of the shared shadowing: the chance that all fail, and that one does. */
  private readonly allFail = new Float64Array(NODES.length)
  private readonly oneFails = new Float64Array(NODES.length)

  constructor(correlation: number) {
    this.steepness = 1 / Math.sqrt(1 - correlation)
    this.shifts = NODES.map((node) => Math.exp(LOGISTIC_SD * Math.sqrt(correlation) * this.steepness * node))
  }

  of(chances: ArrayLike<number>): number {
    const { allFail, oneFails } = this
    allFail.fill(1)
    for (let station = 0; station < chances.length; station++) {
      if (chances[station]! < NEGLIGIBLE) continue
      this.condition(chances[station]!)
      for (let node = 0; node < NODES.length; node++) allFail[node]! *= oneFails[node]!
    }
    return this.with(0)
  }

  /** The same, of the last chances given and one more. */
  with(chance: number): number {
    this.condition(chance)
    let fails = 0
    for (let node = 0; node < NODES.length; node++)
      fails += WEIGHTS[node]! * this.allFail[node]! * this.oneFails[node]!
    return clamp(1 - fails, 0, 1)
  }

  /** The same, of the last chances given, if the station with this one of them fails. */
  without(chance: number): number {
    this.condition(chance)
    let fails = 0
    for (let node = 0; node < NODES.length; node++)
      fails += (WEIGHTS[node]! * this.allFail[node]!) / this.oneFails[node]!
    return clamp(1 - fails, 0, 1)
  }

  private condition(given: number): void {
    const { oneFails, shifts } = this
    if (given < NEGLIGIBLE) return void oneFails.fill(1)
    const chance = Math.min(given, 1 - 1e-9)
    const odds = (chance / (1 - chance)) ** this.steepness
    let average = 0
    for (let node = 0; node < NODES.length; node++)
      average += WEIGHTS[node]! * (oneFails[node] = 1 / (1 + odds * shifts[node]!))
    // The quadrature is put right, so that one station alone keeps exactly its own chance.
    const low = average > 1 - chance
    const factor = low ? (1 - chance) / average : chance / (1 - average || 1)
    for (let node = 0; node < NODES.length; node++)
      oneFails[node] = low ? oneFails[node]! * factor : 1 - (1 - oneFails[node]!) * factor
  }
}
