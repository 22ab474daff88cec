import { receptionAt, type DeliveryCurve, type Reception } from './DeliveryCurve'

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

type Step = Reception & { logHeard: number; logLost: number }

/** Weighs the level of a cell by its losses and by the mean of what was heard, summing over steps of level. */
export class CellEvidence {
  private readonly steps = new Map<number, Step>()

  constructor(private readonly curve: DeliveryCurve) {}

  posteriorOf({ heard, lost, untallied, meanDbm, expectedDbm, expectedVariance }: Tally): Posterior {
    const counted = Math.min(1, MAX_PACKETS / (heard + lost))
    const [arrivals, successes, losses] = [heard * counted, (heard - untallied) * counted, lost * counted]
    const prior = expectedVariance + LEAST_VARIANCE
    const reach = Math.min(60, REACH_SD * Math.sqrt(prior))
    let [total, first, second] = [0, 0, 0]
    for (let at = Math.ceil((expectedDbm - reach) / STEP_DB); at * STEP_DB < expectedDbm + reach; at++) {
      const step = this.stepAt(at)
      const offset = at * STEP_DB - expectedDbm
      let likelihood = Math.exp(successes * step.logHeard + losses * step.logLost)
      if (arrivals > 0) {
        const spread = step.variance / Math.max(1, arrivals) + LEAST_VARIANCE
        likelihood *= Math.exp(-((meanDbm - step.mean) ** 2) / (2 * spread)) / Math.sqrt(spread)
      } else likelihood += OUTAGE_SHARE
      const weight = likelihood * Math.exp(-(offset * offset) / (2 * prior))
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

  private stepAt(at: number): Step {
    let step = this.steps.get(at)
    if (!step) {
      const reception = receptionAt(this.curve, at * STEP_DB)
      const { delivery } = reception
      step = { ...reception, logHeard: Math.log(delivery + 1e-300), logLost: Math.log1p(-delivery) }
      this.steps.set(at, step)
    }
    return step
  }
}
