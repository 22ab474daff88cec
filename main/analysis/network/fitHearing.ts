import { selectPoints, type Points } from '../../../common/geo/Points'
import { clamp, rangeOf, sum, thinned } from '../../../common/maths/statistics'
import { stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import { distancesFrom } from '../cells/extent'
import { fitCovariance } from './field/fitCovariance'
import { learnBorrowing } from './field/learnBorrowing'
import { withoutSites, type SharedField, type StationField } from './field/SharedField'
import { KrigingSystem, SimpleKriging } from './field/SimpleKriging'
import {
  fitStationTrends,
  patchWeights,
  trendValues,
  typicalTrend,
  type TrendPrior,
} from './field/stationTrends'
import { layOutSites, type Effort, type LevelField } from './fitLevels'
import { selectTally, type StationTally } from './tallyNetwork'

/** In log-odds, and log-odds for each dB of distance and for each unit of the level's shadowing. */
const BELIEVED = [0, 0.6, 0, 0, 0, 0, 0, 0, 0.8]
const DOUBT = [5, 0.4, 0.2, 0.2, 1, 1, 1, 1, 0.7].map((sd) => sd * sd)
const SPREAD = [2, 0.2, 0.15, 0.15, 0.4, 0.4, 0.3, 0.3, 0.4].map((sd) => sd * sd)
const LEAST_FALL = 0.6
/** With fewer misses a station has no shadowing of its own to show, and a sample of its cells will do. */
export const LEAST_MISSES = 10
const SAMPLED_CELLS = 300
/** Misses beyond this many times a station's farthest reception teach nothing more, so a sample of them will do. */
const REACHES = 2
/** More packets than this from one cell say little more, and would be too sharp for the quadrature. */
const MOST_TRIALS = 16
const CAVITY_NEIGHBOURS = 12
const DAMPING = 0.7
const LEAST_PRECISION = 2e-3
const NODE_STEP = 0.4
const NODES = Float64Array.from({ length: 19 }, (_, step) => (step - 9) * NODE_STEP)
const MOST_ODDS = Math.exp(20)
const NODE_WEIGHTS = NODES.map((node) => Math.exp((-node * node) / 2))

export const logistic = (odds: number) => 1 / (1 + Math.exp(-odds))

/** The chance, averaged over normal doubt about the log-odds. */
export const expectedChance = (odds: number, variance: number) =>
  logistic(odds / Math.sqrt(1 + (Math.PI * variance) / 8))

/**
 * The log-odds that each station hears a packet, by expectation propagation: every cell's counts become a
 * normal observation, which is kriged like a level. Null where no station knows what it missed.
 */
export function fitHearing(
  places: Cells,
  all: StationTally[],
  levels: LevelField,
  effort: Effort,
  progress: Progress,
): SharedField | null {
  const tallies = all.map((tally) => trialsOf(places, tally))
  const taught = tallies.filter(({ place }) => place.length > 0).length
  if (taught === 0) return null
  const { basis } = levels
  const levelSystem = new KrigingSystem(levels.covariance, CAVITY_NEIGHBOURS)
  const stations = tallies.map((tally, station) => {
    const shadowing = levelShadowing(places, tally, all[station]!, levels.stations[station]!, levelSystem)
    const sent = tally.heard.map((heard, i) => heard + tally.missed[i]!)
    const chance = tally.heard.map((heard, i) => (heard + 0.5) / (sent[i]! + 1))
    return {
      ...layOutSites(places, tally, basis, shadowing),
      tally,
      sent,
      chance,
      values: chance.map((each) => 2 * Math.log(each / (1 - each))),
      noise: sent.map((count) => 2 + 4 / count),
      kriged: sum(tally.missed) >= LEAST_MISSES,
    }
  })
  const sentAt = new Float64Array(places.east.length)
  for (const { tally, sent } of stations)
    tally.place.forEach((at, i) => (sentAt[at] = Math.max(sentAt[at]!, sent[i]!)))

  const guess = { nugget: 0.4, near: 1.2, far: 0.6, rangeM: levels.covariance.rangeM }
  let covariance = effort.covariance ?? guess
  let prior: TrendPrior | undefined
  for (let sweep = 0; ; sweep++) {
    const data = stations.map((own) => ({ ...own, weights: patchWeights(own, own.position, covariance) }))
    const fitted = fitStationTrends(data, { mean: BELIEVED, variance: DOUBT, spread: SPREAD }, prior)
    prior = fitted.prior
    const current = stations.map((own, station) => {
      const trend = trendValues(own.terms, fitted.trends[station]!)
      return { ...own, trend, residual: own.values.map((value, i) => value - trend[i]!) }
    })

    if (sweep === effort.sweeps) {
      const farthestDb = Math.max(...stations.map(({ distanceDb }) => rangeOf(distanceDb)[1]))
      const trend = typicalTrend(prior, taught)
      const typical: StationField = {
        ...withoutSites(),
        position: [0, 0],
        trend,
        scale: 1,
        farthestDb,
        borrowing: [0, 0],
      }
      const members = current.map(({ position, east, north, noise, residual, kriged }, station) => ({
        ...typical,
        position,
        ...(residual.length > 0 && { trend: fitted.trends[station]! }),
        ...(kriged && { east, north, noise, residual }),
      }))
      const spread = { ...levels.spread, slope: 0 }
      const field = { basis, covariance, leastFall: LEAST_FALL, spread, stations: members, typical }
      // A hidden fold asks about no new station, and so needs no borrowing unless one of these does.
      if (effort.covariance && stations.every(({ kriged }) => kriged)) return field
      const sitePlaces = stations.map(({ tally, kriged }) => (kriged ? tally.place : new Uint32Array()))
      const lent = learnBorrowing(field, places, sitePlaces, stepOf(progress, 0.8, 1))
      // A station with misses of its own has been tried wherever the others have, and has nothing to borrow.
      return {
        ...lent,
        stations: members.map((own, station) => (stations[station]!.kriged ? own : lent.stations[station]!)),
      }
    }

    const informed = current.filter(({ kriged }) => kriged)
    if (!effort.covariance && sweep % 2 === 0 && sweep > 0 && informed.length > 0)
      covariance = fitCovariance(informed, guess, effort.terms, covariance)

    // The logarithm of the chance that no station hears a packet from each place.
    const unheard = new Float64Array(sentAt.length)
    const silenceOf = ({ tally, sent, chance }: (typeof stations)[number], i: number) =>
      (sent[i]! / sentAt[tally.place[i]!]!) * Math.log1p(-Math.min(chance[i]!, 1 - 1e-6))
    for (const own of stations) own.tally.place.forEach((at, i) => (unheard[at]! += silenceOf(own, i)))
    const system = new KrigingSystem(covariance, CAVITY_NEIGHBOURS)
    current.forEach((own, station) => {
      progress((0.8 * (sweep + station / current.length)) / effort.sweeps)
      const { tally, residual, trend, values, noise, chance } = own
      const kriging = new SimpleKriging(
        own.kriged ? { ...own, noise: noise.slice() } : withoutSites(),
        system,
      )
      tally.place.forEach((at, i) => {
        kriging.moveTo(own.east[i]!, own.north[i]!, i)
        const [odds, variance] = [
          trend[i]! + kriging.estimate(residual),
          kriging.variance + covariance.nugget,
        ]
        const othersSilent = tally.complete ? 0 : Math.exp(Math.min(0, unheard[at]! - silenceOf(own, i)))
        const tilted = tilt(odds, variance, tally.heard[i]!, tally.missed[i]!, othersSilent)
        const precision = Math.max(LEAST_PRECISION, 1 / tilted.variance - 1 / variance)
        const pulled = tilted.mean * precision + (tilted.mean - odds) / variance
        const damped = DAMPING * precision + (1 - DAMPING) / noise[i]!
        values[i] = (DAMPING * pulled + ((1 - DAMPING) * values[i]!) / noise[i]!) / damped
        noise[i] = 1 / damped
        chance[i] = tilted.chance
      })
    })
  }
}

/**
 * The moments of a cell's log-odds once its counts are seen. A packet is in the survey only if some station
 * heard it, so the likelihood of each is divided by the chance of that.
 */
function tilt(odds: number, variance: number, heard: number, missed: number, othersSilent: number) {
  const share = Math.min(1, MOST_TRIALS / (heard + missed))
  const sd = Math.sqrt(variance)
  let total = 0
  let first = 0
  let second = 0
  let chance = 0
  const ratio = Math.exp(-sd * NODE_STEP)
  let unclamped = Math.exp(-odds - sd * NODES[0]!)
  for (let i = 0; i < NODES.length; i++, unclamped *= ratio) {
    const node = NODES[i]!
    const logOdds = clamp(odds + sd * node, -20, 20)
    const against = clamp(unclamped, 1 / MOST_ODDS, MOST_ODDS)
    // The chance is 1 / (1 + against), and that of a miss is `against` times as much.
    const likelihood = -missed * logOdds - (heard + missed) * Math.log1p(against * (1 - othersSilent))
    const weight = NODE_WEIGHTS[i]! * Math.exp(share * likelihood)
    total += weight
    first += weight * node
    second += weight * node * node
    chance += weight / (1 + against)
  }
  const shift = first / total
  return {
    mean: odds + sd * shift,
    variance: variance * Math.max(0.02, second / total - shift * shift),
    chance: chance / total,
  }
}

/** The cells of a station in which misses could be known. */
function trialsOf(places: Points, tally: StationTally): StationTally {
  const { place, heard, missed, packets, position } = tally
  const metres = distancesFrom(selectPoints(places, place), ...position)
  const reachM = REACHES * Math.max(0, rangeOf(metres.filter((_, i) => packets[i]! > 0))[1])
  const tried = Array.from(place.keys()).filter((i) => heard[i]! + missed[i]! > 0)
  if (sum(missed) < LEAST_MISSES) return selectTally(tally, thinned(tried, SAMPLED_CELLS))
  const beyond = thinned(
    tried.filter((i) => metres[i]! > reachM),
    SAMPLED_CELLS,
  )
  return selectTally(
    tally,
    [...tried.filter((i) => metres[i]! <= reachM), ...beyond].sort((a, b) => a - b),
  )
}

/** From the other cells only: a cell has a level of its own only if it was heard, which is what is to be told. */
function levelShadowing(
  places: Points,
  trials: StationTally,
  whole: StationTally,
  levels: StationField,
  system: KrigingSystem,
): Float64Array {
  const kriging = new SimpleKriging(levels, system)
  const siteAt = new Map(
    Array.from(
      whole.place.filter((_, i) => whole.packets[i]! > 0),
      (at, site) => [at, site],
    ),
  )
  return Float64Array.from(trials.place, (at) => {
    kriging.moveTo(places.east[at]!, places.north[at]!, siteAt.get(at))
    return kriging.estimate(levels.residual)
  })
}
