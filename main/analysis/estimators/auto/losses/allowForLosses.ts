import { clamp, quantile, sum, thinned } from '../../../../../common/maths/statistics'
import { stepOf, type Progress } from '../../../../../common/Progress'
import { rowsWhere } from '../../../../../common/survey/Packets'
import { receptionAt, type DeliveryCurve } from '../../../propagation/DeliveryCurve'
import { fitTrend, trendAt } from '../../../propagation/trend'
import { expectFromNeighbours } from '../field/expectFromNeighbours'
import type { FieldShape } from '../field/FieldShape'
import { gaussianCells } from '../field/GaussianCells'
import { MAX_CLUSTERS, ShapeFitter, type FittedShape } from '../field/ShapeFitter'
import { spaceAround, SurveyedSpace, type Departures } from '../field/ShapeSpace'
import { cellsOf, selectObservations, type Observations } from '../Observations'
import { CellEvidence, type Tally } from './CellEvidence'
import { firstCurve, fitDeliveryCurve } from './fitDeliveryCurve'
import type { SentCells } from './tallyCells'

const MAX_TALLIES = 600
const ROUNDS = 4
const PASSES_PER_ROUND = 3
/** Neighbours revise one another at once, and would overshoot if each moved all the way. */
const DAMPING = 0.7
/** The bounds on the variance of an inferred level, in dB². The upper one says next to nothing. */
const SHARPEST = 0.1
const VAGUEST = 400
/** The mean of a cell that lost nothing stands as it is this many fading deviations above the threshold. */
const CLEAR_SD = 2.5
/** Losses to a weak signal matter when they are this share of the packets sent. */
const LEAST_WEAK_SHARE = 0.01

export interface LossOptions {
  cellM: number
  /** Of a station that leans on a prior. Without it, the survey chooses the shape. */
  usual: FieldShape | null
  /** That of the other stations, for one with too few packets to show its own. */
  curve: DeliveryCurve | null
  /** The share of the usual work to do. */
  effort: number
}

export interface LossAllowance {
  /** Near the threshold, a level is a stand-in: with its `knownNoise`, it pulls the field as the cell's tally does. */
  observations: Observations
  /** The best estimate of each cell's level in dBm, had every packet been heard. */
  levels: Float64Array
  curve: DeliveryCurve
  departures: Departures
}

/**
 * Treats lost packets as censored, by expectation propagation: each cell's tally is replaced by the normal
 * observation that has the same effect, in turn with refitting the field and the delivery curve. Null where the
 * losses do not come from a weak signal.
 */
export function allowForLosses(
  sent: SentCells,
  { cellM, usual, curve: shared, effort }: LossOptions,
  progress: Progress,
): LossAllowance | null {
  const { level, packets } = sent.observations
  const heard = selectObservations(
    sent.observations,
    rowsWhere(level.length, (i) => !Number.isNaN(level[i])),
  )
  let observations = firstGuess(sent.observations, heard)
  const space = usual ? spaceAround(usual) : new SurveyedSpace(observations, cellM)
  const freedom = usual ? 'plain' : 'radial'
  const fitterOf = (places: Observations) => new ShapeFitter(space, places, effort * MAX_CLUSTERS)
  const everyCell = fitterOf(observations)
  const weakestDbm = quantile(heard.level, 0.02)
  let curve = shared
    ? { ...shared, thresholdDbm: Math.min(shared.thresholdDbm, weakestDbm) }
    : firstCurve(weakestDbm - 2)
  let levels = observations.level
  let departures: Departures = {}
  for (let round = 0; round < ROUNDS; round++) {
    const step = stepOf(progress, round / ROUNDS, (round + 1) / ROUNDS)
    const [fitter, known] = round === 0 ? [fitterOf(heard), heard] : [everyCell, observations]
    const fit = fitter.fit(known, freedom, departures, stepOf(step, 0, 0.5))
    const talliesOf = tallier(sent, observations, fit)
    departures = fit.departures
    for (let pass = 0; pass < PASSES_PER_ROUND; pass++) {
      const tallies = talliesOf(observations, () => step(0.5 + pass / (2 * PASSES_PER_ROUND)))
      if (pass === 0 && !shared)
        curve = fitDeliveryCurve(thinned(tallies, effort * MAX_TALLIES), curve, () => step(0.5))
      ;({ observations, levels } = revise(observations, tallies, curve, round === ROUNDS - 1))
    }
    const weak = { ...curve, strayLoss: 0 }
    const lostToWeakness = sum(levels.map((each, i) => packets[i]! * (1 - receptionAt(weak, each).delivery)))
    if (Math.min(lostToWeakness, sum(sent.lost)) < LEAST_WEAK_SHARE * sum(packets)) return null
  }
  return { observations, levels, curve, departures: { ...departures, fading: 0, noise: 0 } }
}

/** The cells as heard, and the silent ones vaguely on the trend of those. */
function firstGuess(observations: Observations, heard: Observations): Observations {
  const trend = trendAt(fitTrend(cellsOf(heard)).trend, observations)
  const isSilent = (i: number) => Number.isNaN(observations.level[i])
  return {
    ...observations,
    level: observations.level.map((level, i) => (isSilent(i) ? trend[i]! : level)),
    fadingShare: observations.fadingShare.map((share, i) => (isSilent(i) ? 0 : share)),
    knownNoise: trend.map((_, i) => (isSilent(i) ? VAGUEST : 0)),
  }
}

/** Gives each cell's tally, with what its neighbours say of it under one fit. */
function tallier(sent: SentCells, places: Observations, fit: FittedShape) {
  const expect = expectFromNeighbours(places, fit)
  const none = new Float64Array(sent.lost.length)
  const nuggets = gaussianCells(fit.shape, { ...places, fadingShare: none, knownNoise: none }).noise
  return (current: Observations, progress: Progress): Tally[] => {
    const { mean, variance } = expect(current, progress)
    return Array.from(sent.lost, (lost, i) => ({
      heard: current.packets[i]! - lost,
      lost,
      untallied: sent.untallied[i]!,
      meanDbm: sent.observations.level[i]!,
      expectedDbm: mean[i]!,
      expectedVariance: variance[i]! + nuggets[i]!,
    }))
  }
}

/**
 * Until the `last` round, a cell stands as it is if its own mean is high. Lucky packets then go to the field's own
 * fading, where they cannot pass for shadowing and so shrink the curve's. That fading comes out many times too large,
 * so in the last round a cell's neighbours must expect it to be high as well.
 */
function revise(current: Observations, tallies: Tally[], curve: DeliveryCurve, last: boolean) {
  const evidence = new CellEvidence(curve)
  const [level, levels] = [current.level.slice(), current.level.slice()]
  const [fadingShare, knownNoise] = [current.fadingShare.slice(), current.knownNoise.slice()]
  tallies.forEach((tally, i) => {
    const surelyDbm = last ? Math.min(tally.meanDbm, tally.expectedDbm) : tally.meanDbm
    if (surelyDbm > curve.thresholdDbm + CLEAR_SD * curve.fadingDb) {
      level[i] = levels[i] = tally.meanDbm
      fadingShare[i] = 1 / tally.heard
      knownNoise[i] = 0
      return
    }
    const { mean, variance } = evidence.posteriorOf(tally)
    const gained = 1 / variance - 1 / tally.expectedVariance
    const precision = clamp(gained, 1 / VAGUEST, 1 / SHARPEST)
    const standIn = mean + (mean - tally.expectedDbm) / (precision * tally.expectedVariance)
    const [fresh, kept] = knownNoise[i]
      ? [DAMPING * precision, (1 - DAMPING) / knownNoise[i]]
      : [precision, 0]
    level[i] = (fresh * standIn + kept * level[i]!) / (fresh + kept)
    knownNoise[i] = 1 / (fresh + kept)
    fadingShare[i] = 0
    levels[i] = mean
  })
  return { observations: { ...current, level, fadingShare, knownNoise }, levels }
}
