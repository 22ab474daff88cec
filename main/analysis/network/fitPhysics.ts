import { selectPoints, verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { clamp, dot, mean, pick, sum } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import { rowsWhere } from '../../../common/survey/Packets'
import { PATH_PRIORS } from '../propagation/pathTerms'
import { Cholesky } from '../geostat/linear/Cholesky'
import { PathLosses } from '../propagation/PathLosses'
import { FieldProbe, spreadAt, type SharedField } from './field/SharedField'
import type { Sites } from './field/SimpleKriging'
import { patchWeights, putTerms, TERMS } from './field/stationTrends'
import type { LevelField } from './fitLevels'
import type { NetworkModel } from './NetworkModel'
import { ODDS_PER_DB } from './NetworkProbe'
import { PHYSICS_TERMS, physicsTerms, type NetworkPaths, type Physics } from './PathShift'
import { heardCells, type NetworkTallies } from './tallyNetwork'

interface Belief {
  mean: number[]
  sd: number[]
}

const LOSSES = [PATH_PRIORS.groundDb, PATH_PRIORS.roofsDb, PATH_PRIORS.beamDb]
/** Beside a fitted trend, the losses are believed as far as auto believes them for one station. */
const AFTER_SURVEY: Belief = {
  mean: [0, 0, ...LOSSES.map((prior) => prior.mean)],
  sd: [30, 2, ...LOSSES.map(({ sd }) => sd)],
}
/** Beside free space, which has no losses in it yet. */
const BEFORE_SURVEY: Belief = { mean: [0, 0, -1, -1, -1], sd: [8, 0.4, 0.2, 0.3, 0.2] }
const SAMPLED_SITES = 4000
const LEAST_UNEXPLAINED = 0.1
const COVARIATE_NEIGHBOURS = 10

/** By how many dB a station did better at one site than the typical station would have been expected to. */
interface Miss {
  terms: Float64Array
  missDb: number
  weight: number
}

type TermsAt = (place: Vertex) => Float64Array

/**
 * Learns what their paths would have added to the prediction of the measured stations, had they been planned. The
 * packets that arrive understate a shadow, so level and hearing each get coefficients of their own.
 */
export function fitPhysics(
  model: NetworkModel,
  { places, tallies }: NetworkTallies,
  { source, antennas: all }: NetworkPaths,
): Physics {
  const { levels, hearing, summary } = model
  const antennas = model.placed.map((station) => all[station]!)
  const losses = new PathLosses(source)
  const stride = Math.ceil(sum(tallies.map(({ place }) => place.length)) / SAMPLED_SITES)
  const stations = tallies.flatMap((tally, member) => {
    const { position, place } = tally
    if (place.length === 0) return []
    const trace = losses.from({ position, antenna: antennas[member]! })
    const termsAt: TermsAt = (site) => Float64Array.from(physicsTerms(levels, position, site, trace(...site)))
    return {
      level: levelMisses(levels, member, heardCells(places, tally), termsAt, stride),
      hearing: hearing ? hearingMisses(hearing, levels, member, termsAt, stride) : [],
    }
  })

  const misses = stations.map(({ level }) => level)
  const fitted = regress(
    misses,
    levels.typical.trend.covariance[0]!,
    summary.calibrated ? AFTER_SURVEY : BEFORE_SURVEY,
  )
  const { coefficients } = fitted
  const physics = { source, antennas, ...fitted, hearing: coefficients }
  if (!summary.calibrated) return { ...physics, centre: new Float64Array(PHYSICS_TERMS), unexplained: 1 }

  const squares = (leftOf: (miss: Miss) => number) =>
    sum(
      misses.map((own) => {
        const left = own.map(leftOf)
        const middle = mean(left)
        return sum(left.map((each) => (each - middle) ** 2))
      }),
    )
  const unexplained =
    squares(({ missDb, terms }) => missDb - dot(terms, coefficients)) / squares(({ missDb }) => missDb)
  const tried = stations.map((each) => each.hearing)
  return {
    ...physics,
    centre: coefficients.map((_, k) => mean(misses.flat().map(({ terms }) => terms[k]!))),
    unexplained: clamp(unexplained || 1, LEAST_UNEXPLAINED, 1),
    hearing:
      hearing && tried.some(({ length }) => length > 0)
        ? regress(tried, hearing.typical.trend.covariance[0]! / ODDS_PER_DB ** 2, AFTER_SURVEY).coefficients
        : coefficients,
  }
}

/** Bayesian regression of the misses on their terms. Each station has an offset, which is integrated out. */
function regress(stations: Miss[][], offsetVariance: number, belief: Belief) {
  const size = PHYSICS_TERMS
  const [precision, pulled] = [new Float64Array(size * size), new Float64Array(size)]
  for (const misses of stations) {
    const totals = new Float64Array(size)
    let totalDb = 0
    for (const { terms, missDb, weight } of misses) {
      totalDb += weight * missDb
      for (let j = 0; j < size; j++) {
        totals[j]! += weight * terms[j]!
        pulled[j]! += weight * terms[j]! * missDb
        for (let k = 0; k < size; k++) precision[j * size + k]! += weight * terms[j]! * terms[k]!
      }
    }
    const offsetPrecision = totals[0]! + 1 / offsetVariance
    for (let j = 0; j < size; j++) {
      pulled[j]! -= (totals[j]! * totalDb) / offsetPrecision
      for (let k = 0; k < size; k++) precision[j * size + k]! -= (totals[j]! * totals[k]!) / offsetPrecision
    }
  }
  belief.sd.forEach((sd, k) => {
    precision[k * size + k]! += 1 / sd ** 2
    pulled[k]! += belief.mean[k]! / sd ** 2
  })
  const covariance = Cholesky.of(precision, size)!.inverse()
  return {
    covariance,
    coefficients: pulled.map((_, k) => dot(covariance.subarray(k * size, (k + 1) * size), pulled)),
  }
}

/** Every `stride`th of a station's sites, with the terms of a trend there, its spread and its weight. */
function sampleSites(field: SharedField, member: number, sites: Sites, stride: number) {
  const { position, scale } = field.stations[member]!
  const rows = rowsWhere(sites.east.length, (row) => row % stride === 0)
  const points = selectPoints(sites, rows)
  const weights = patchWeights({ ...points, noise: pick(sites.noise, rows) }, position, field.covariance)
  return verticesOf(points).map((place, i) => {
    const trendTerms = new Float64Array(TERMS)
    const distanceDb = putTerms(trendTerms, field.basis, place[0] - position[0], place[1] - position[1], 0)
    const spread = scale * spreadAt(field, distanceDb)
    const lent = spread * (field.stations[member]!.borrowed[rows[i]!] ?? 0)
    const expected = dot(trendTerms, field.typical.trend.coefficients) + lent
    return { row: rows[i]!, place, trendTerms, spread, expected, weight: weights[i]! / spread ** 2 }
  })
}

function levelMisses(
  levels: LevelField,
  member: number,
  cells: Cells,
  termsAt: TermsAt,
  stride: number,
): Miss[] {
  const noise = Float64Array.from(cells.packets, (count) => levels.fading / count)
  return sampleSites(levels, member, { ...cells, noise }, stride).map(({ row, place, expected, weight }) => ({
    terms: termsAt(place),
    missDb: cells.rssi[row]! - expected,
    weight,
  }))
}

/** The log-odds at a site are the station's own trend, with its level's shadowing as a term, plus the residual. */
function hearingMisses(
  hearing: SharedField,
  levels: LevelField,
  member: number,
  termsAt: TermsAt,
  stride: number,
): Miss[] {
  const own = hearing.stations[member]!
  const level = new FieldProbe(
    { ...levels, stations: [{ ...levels.stations[member]!, borrowing: [0, 0] }] },
    COVARIATE_NEIGHBOURS,
  )
  return sampleSites(hearing, member, own, stride).map(
    ({ row, place, trendTerms, spread, expected, weight }) => {
      level.moveTo(...place)
      trendTerms[TERMS - 1] = level.estimate(0).shadowing
      const odds = dot(trendTerms, own.trend.coefficients) + spread * own.residual[row]!
      return {
        terms: termsAt(place),
        missDb: (odds - expected) / ODDS_PER_DB,
        weight: weight * ODDS_PER_DB ** 2,
      }
    },
  )
}
