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

const STEP_DB = 0.5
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

/** Reused by every cell: the logarithm of each step's weight, but for the square root of its spread. */
const exponents = new Float64Array((2 * MAX_REACH_DB) / STEP_DB + 1)

/** Weighs the level of a cell by its losses and by the mean of what was heard, summing over steps of level. */
export class CellEvidence {
  /** For each step that has been needed: the logarithms of the chances to hear and to lose, then the mean and variance heard. */
  private readonly table = new Float64Array(4 * 2 * TABLE_STEPS)
  private readonly firstStep: number
  private readonly known = { from: TABLE_STEPS, to: TABLE_STEPS }

  constructor(private readonly curve: DeliveryCurve) {
    this.firstStep = Math.round(curve.thresholdDbm / STEP_DB) - TABLE_STEPS
  }

  posteriorOf({ heard, lost, untallied, meanDbm, expectedDbm, expectedVariance }: Tally): Posterior {
    const { table, firstStep } = this
    const counted = Math.min(1, MAX_PACKETS / (heard + lost))
    const arrivals = heard * counted
    const successes = (heard - untallied) * counted
    const losses = lost * counted
    const perArrival = 1 / Math.max(1, arrivals)
    const prior = expectedVariance + LEAST_VARIANCE
    const perSquare = 1 / (2 * prior)
    const reach = Math.min(MAX_REACH_DB, REACH_SD * Math.sqrt(prior))
    const from = Math.max(0, Math.ceil((expectedDbm - reach) / STEP_DB) - firstStep)
    const to = Math.min(2 * TABLE_STEPS, Math.ceil((expectedDbm + reach) / STEP_DB) - firstStep)
    this.tabulate(from, to)

    let greatest = -Infinity
    for (let step = from; step < to; step++) {
      const offset = (firstStep + step) * STEP_DB - expectedDbm
      let exponent = successes * table[4 * step]! + losses * table[4 * step + 1]!
      if (arrivals > 0) {
        const residual = meanDbm - table[4 * step + 2]!
        exponent -= (residual * residual) / (2 * (table[4 * step + 3]! * perArrival + LEAST_VARIANCE))
      } else exponent = Math.log(Math.exp(exponent) + OUTAGE_SHARE)
      exponents[step - from] = exponent -= offset * offset * perSquare
      if (exponent > greatest) greatest = exponent
    }

    let total = 0
    let first = 0
    let second = 0
    for (let step = from; step < to; step++) {
      if (exponents[step - from]! < greatest - NEGLIGIBLE) continue
      const offset = (firstStep + step) * STEP_DB - expectedDbm
      let weight = Math.exp(exponents[step - from]!)
      if (arrivals > 0) weight /= Math.sqrt(table[4 * step + 3]! * perArrival + LEAST_VARIANCE)
      total += weight
      first += weight * offset
      second += weight * offset * offset
    }
    const evidence = (total * STEP_DB) / Math.sqrt(2 * Math.PI * prior) + LEAST_EVIDENCE
    if (!(total > 0)) return { evidence, mean: expectedDbm, variance: expectedVariance }
    const shift = first / total
    const variance = (second / total - shift * shift) * (expectedVariance / prior)
    return { evidence, mean: expectedDbm + shift, variance }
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
