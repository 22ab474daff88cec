import { clamp } from '../../../../../common/maths/statistics'
import { receptionAt, type DeliveryCurve } from '../../../propagation/DeliveryCurve'

/** What happened in one cell, and what its neighbours say its level is. */
export interface Tally {
  heard: number
  lost: number
  /** Those of `heard` whose survey cannot know its losses. */
  untallied: number
  /** Of the packets heard. Unused where there were none. */
  meanDbm: number
  expectedDbm: number
  expectedVariance: number
}

export interface Posterior {
  /** The probability of the tally, less factors that no curve changes. */
  evidence: number
  mean: number
  variance: number
}

/** The steps of level that one cell is summed over. The first lies `firstOffset` dB from the mean of its prior. */
interface Steps {
  from: number
  stride: number
  count: number
  firstOffset: number
  /** The prior's variance. */
  prior: number
}

const STEP_DB = 0.5
const LONGEST_STRIDE = 4
const REACH_SD = 5
/** Packets in one cell fade together, so no cell counts for more than this many. */
const MAX_PACKETS = 16
/** The share of cells whose losses say nothing of the signal, as while the transmitter was off. */
const OUTAGE_SHARE = 0.005
/** Rounding of the readings, and the coarseness of the steps, in dB². */
const LEAST_VARIANCE = 0.25
/** Keeps a cell that nothing explains from ruling a fit. */
const LEAST_EVIDENCE = 1e-12

const MAX_REACH_DB = 60
/** A step whose weight is this many nats below the greatest changes no sum that matters. */
const NEGLIGIBLE = 25
/** Reception is tabulated this many steps to either side of the threshold, which is further than any level lies. */
const TABLE_STEPS = 1024

/** Reused by every cell: the weight of each step. */
const weights = new Float64Array((2 * MAX_REACH_DB) / STEP_DB + 1)

/** Weighs the level of a cell by its losses and by the mean of what was heard, summing over steps of level. */
export class CellEvidence {
  /** For each step that has been needed: the logarithms of the chances to hear and to lose, then the mean and variance heard. */
  private readonly table = new Float64Array(4 * 2 * TABLE_STEPS)
  /** For each count of losses and each step, once it has been needed: the chance that a cell hears none. */
  private readonly allLost: Float64Array[] = []
  private readonly firstStep: number
  private readonly known = { from: TABLE_STEPS, to: TABLE_STEPS }

  constructor(private readonly curve: DeliveryCurve) {
    this.firstStep = Math.round(curve.thresholdDbm / STEP_DB) - TABLE_STEPS
  }

  posteriorOf(tally: Tally): Posterior {
    const { expectedDbm, expectedVariance } = tally
    const { firstStep } = this
    const prior = expectedVariance + LEAST_VARIANCE
    const reach = Math.min(MAX_REACH_DB, REACH_SD * Math.sqrt(prior))
    // A sum over steps as wide as a smooth peak's standard deviation is its integral to nine digits.
    const narrowest = Math.min(
      prior,
      this.curve.fadingDb ** 2 / Math.min(MAX_PACKETS, tally.heard + tally.lost),
    )
    const stride = clamp(Math.floor(Math.sqrt(narrowest) / STEP_DB), 1, LONGEST_STRIDE)
    const from = Math.max(0, stride * Math.ceil((expectedDbm - reach) / (stride * STEP_DB)) - firstStep)
    const to = Math.min(2 * TABLE_STEPS, Math.ceil((expectedDbm + reach) / STEP_DB) - firstStep)
    const count = Math.ceil((to - from) / stride)
    const firstOffset = (firstStep + from) * STEP_DB - expectedDbm
    const steps = { from, stride, count, firstOffset, prior }
    this.tabulate(from, to)
    if (tally.heard > 0) this.weighHeard(tally, steps)
    else this.weighSilent(tally, steps)

    let total = 0
    let first = 0
    let second = 0
    for (let at = 0; at < count; at++) {
      const offset = firstOffset + at * stride * STEP_DB
      total += weights[at]!
      first += weights[at]! * offset
      second += weights[at]! * offset * offset
    }
    const evidence = (total * stride * STEP_DB) / Math.sqrt(2 * Math.PI * prior) + LEAST_EVIDENCE
    if (!(total > 0)) return { evidence, mean: expectedDbm, variance: expectedVariance }
    const shift = first / total
    const variance = (second / total - shift * shift) * (expectedVariance / prior)
    return { evidence, mean: expectedDbm + shift, variance }
  }

  private weighHeard(tally: Tally, { from, stride, count, firstOffset, prior }: Steps): void {
    const { heard, lost, untallied, meanDbm } = tally
    const { table } = this
    const counted = Math.min(1, MAX_PACKETS / (heard + lost))
    const successes = (heard - untallied) * counted
    const losses = lost * counted
    const perArrival = 1 / Math.max(1, heard * counted)
    const perSquare = 1 / (2 * prior)
    // Logarithms come first, so that only the steps that matter need an exponential.
    let greatest = -Infinity
    for (let at = 0, step = from; at < count; at++, step += stride) {
      const offset = firstOffset + at * stride * STEP_DB
      const residual = meanDbm - table[4 * step + 2]!
      const exponent =
        successes * table[4 * step]! +
        losses * table[4 * step + 1]! -
        (residual * residual) / (2 * (table[4 * step + 3]! * perArrival + LEAST_VARIANCE)) -
        offset * offset * perSquare
      weights[at] = exponent
      if (exponent > greatest) greatest = exponent
    }
    for (let at = 0, step = from; at < count; at++, step += stride) {
      const exponent = weights[at]!
      weights[at] =
        exponent < greatest - NEGLIGIBLE
          ? 0
          : Math.exp(exponent) / Math.sqrt(table[4 * step + 3]! * perArrival + LEAST_VARIANCE)
    }
  }

  /** Most cells of a network are silent, so each step's normal density follows from the last by two products. */
  private weighSilent({ lost }: Tally, { from, stride, count, firstOffset, prior }: Steps): void {
    const losses = Math.min(lost, MAX_PACKETS)
    const chances = (this.allLost[losses] ??= new Float64Array(2 * TABLE_STEPS))
    const stepDb = stride * STEP_DB
    const slowing = Math.exp(-(stepDb * stepDb) / prior)
    let density = Math.exp(-(firstOffset * firstOffset) / (2 * prior))
    let growth = Math.exp((-stepDb * (firstOffset + stepDb / 2)) / prior)
    for (let at = 0, step = from; at < count; at++, step += stride) {
      if (chances[step] === 0) chances[step] = Math.exp(losses * this.table[4 * step + 1]!) + OUTAGE_SHARE
      weights[at] = density * chances[step]!
      density *= growth
      growth *= slowing
    }
  }

  private tabulate(from: number, to: number): void {
    const { known } = this
    while (known.from > from) this.tabulateStep(--known.from)
    while (known.to < to) this.tabulateStep(known.to++)
  }

  private tabulateStep(step: number): void {
    const { delivery, mean, variance } = receptionAt(this.curve, (this.firstStep + step) * STEP_DB)
    this.table.set([Math.log(delivery + 1e-300), Math.log1p(-delivery), mean, variance], 4 * step)
  }
}
