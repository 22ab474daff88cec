import { selectPoints, type Points } from '../../../common/geo/Points'
import { clamp, mean, rangeOf, sum } from '../../../common/maths/statistics'
import { stepOf, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import { rowsWhere } from '../../../common/survey/Packets'
import { fitCovariance } from './field/fitCovariance'
import { learnBorrowing } from './field/learnBorrowing'
import { spreadAt, withoutSites, type SharedField, type StationField } from './field/SharedField'
import type { Covariance } from './field/SimpleKriging'
import {
  distanceDbOf,
  fitStationTrends,
  patchWeights,
  putTerms,
  TERMS,
  trendValues,
  typicalTrend,
  type TrendBasis,
} from './field/stationTrends'
import { selectTally, type StationTally } from './tallyNetwork'

/** How hard a fit works. */
export interface Effort {
  /** The sites in the likelihood of a covariance. */
  terms: number
  sweeps: number
  neighbours: number
  /** A covariance that was fitted before, as when folds are hidden. */
  covariance?: Covariance
}

/** The level of the packets that arrive. */
export interface LevelField extends SharedField {
  /** The variance of one packet about its cell's mean, in units of the spread. */
  fading: number
}

/** In dB, and dB for each dB of distance. The terms are those of `putTerms`. */
const SPREAD = [7, 0.8, 0.6, 0.6, 2, 2, 1.5, 1.5, 1].map((sd) => sd * sd)
const DOUBT = [40, 2, 1, 1, 1, 1, 1, 1, 1].map((sd) => sd * sd)
const USUAL_ETA = 2.5
const FREE_SPACE_ETA = 2
const USUAL_SD_DB = 6
/** No receiver resolves less, and noise-free data must not divide by zero. */
const LEAST_SD_DB = 0.3
/** A station's own spread is believed half at this many cells. */
const SCALE_CELLS = 15
const LEAST_NEAREST_M = 10

/** The sites of one station, with the terms of its trend at each. */
export function layOutSites(
  places: Points,
  { place, position }: StationTally,
  basis: TrendBasis,
  covariate?: Float64Array,
) {
  const points = selectPoints(places, place)
  const terms = new Float64Array(TERMS * place.length)
  const distanceDb = points.east.map((eastM, i) => {
    const [acrossM, upM] = [eastM - position[0], points.north[i]! - position[1]]
    return putTerms(terms.subarray(i * TERMS), basis, acrossM, upM, covariate?.[i] ?? 0)
  })
  return { ...points, position, terms, distanceDb }
}

function basisFor(places: Cells, tallies: StationTally[]): TrendBasis & { fromDb: number; toDb: number } {
  const nearestM = Math.max(LEAST_NEAREST_M, places.sizeM / 3)
  const distances = Float64Array.from(
    tallies.flatMap(({ place, position: [eastM, northM] }) =>
      Array.from(place, (at) => distanceDbOf(nearestM, places.east[at]! - eastM, places.north[at]! - northM)),
    ),
  ).sort()
  const at = (share: number) => distances[Math.floor(share * (distances.length - 1))]!
  return { nearestM, pivotDb: at(0.5), bendsDb: [at(0.1), at(0.45)], fromDb: at(0.02), toDb: at(0.95) }
}

/** Fits every station's levels. `leastFall` is 0 for a quantity that need not fall with distance. */
export function fitLevels(
  places: Cells,
  all: StationTally[],
  effort: Effort,
  progress: Progress,
  leastFall = FREE_SPACE_ETA,
): LevelField {
  const tallies = all.map((tally) =>
    selectTally(
      tally,
      rowsWhere(tally.place.length, (i) => tally.packets[i]! > 0),
    ),
  )
  const { fromDb, toDb, ...basis } = basisFor(places, tallies)
  const sites = tallies.map((tally) => layOutSites(places, tally, basis))
  const taught = tallies.filter(({ place }) => place.length > 0)
  const usual = mean(taught.map(({ level }) => mean(level)))
  const belief = {
    mean: [usual, leastFall && USUAL_ETA, 0, 0, 0, 0, 0, 0, 0],
    variance: DOUBT,
    spread: SPREAD,
  }
  const guess = {
    nugget: 0.25,
    near: 0.4,
    far: 0.15,
    rangeM: Math.max(2 * places.sizeM, 10 ** (basis.pivotDb / 10) / 15),
  }

  let covariance = effort.covariance ?? guess
  let fading = 0
  let spread = { slope: 0, fromDb, toDb }
  let scales = tallies.map(() => USUAL_SD_DB)
  const spreadsOf = (station: number) =>
    sites[station]!.distanceDb.map((db) => scales[station]! * spreadAt({ basis, spread }, db))
  const sitesOf = (station: number) => ({
    ...sites[station]!,
    noise: tallies[station]!.packets.map((count) => fading / count),
  })
  function fitTrends() {
    const data = tallies.map(({ level, position }, station) => {
      const spreads = spreadsOf(station)
      const weights = patchWeights(sitesOf(station), position, covariance).map(
        (weight, i) => weight / spreads[i]! ** 2,
      )
      return { terms: sites[station]!.terms, values: level, weights }
    })
    const { trends, prior } = fitStationTrends(data, belief)
    const departures = data.map(({ terms, values }, station) =>
      trendValues(terms, trends[station]!).map((trend, i) => values[i]! - trend),
    )
    return { trends, prior, departures }
  }
  const residualsOf = (departures: Float64Array[]) =>
    departures.map((own, station) => {
      const spreads = spreadsOf(station)
      const { east, north, noise } = sitesOf(station)
      return { east, north, noise, residual: own.map((departure, i) => departure / spreads[i]!) }
    })

  const first = fitTrends()
  progress(0.1)
  const offsets = sites.map(({ distanceDb }) =>
    distanceDb.map((db) => clamp(db, fromDb, toDb) - basis.pivotDb),
  )
  const fitted = fitSpread(first.departures, offsets)
  spread = { ...spread, slope: fitted.slope }
  scales = fitted.scales
  fading = fadingOf(tallies, spreadsOf)
  covariance = effort.covariance ?? fitCovariance(residualsOf(first.departures), guess, effort.terms)
  progress(0.3)
  const { trends, prior, departures } = fitTrends()

  const farthest = sites.map(({ distanceDb }) => rangeOf(distanceDb)[1])
  const typical: StationField = {
    ...withoutSites(),
    position: [0, 0],
    trend: typicalTrend(prior, taught.length),
    scale: fitted.usual,
    farthestDb: Math.max(...farthest),
    borrowing: [0, 0],
  }
  const stations = residualsOf(departures).map((own, station): StationField => {
    const placed = { ...typical, position: tallies[station]!.position }
    if (own.residual.length === 0) return placed
    return { ...placed, ...own, trend: trends[station]!, scale: scales[station]! }
  })
  const field = { basis, covariance, leastFall, spread, stations, typical }
  const sitePlaces = tallies.map(({ place }) => place)
  return { ...learnBorrowing(field, places, sitePlaces, stepOf(progress, 0.4, 1)), fading }
}

const STEEPEST_SPREAD = 0.15

/** The spread is `scale·exp(slope·offset)`, by likelihood. Near a noise floor it shrinks with distance. */
function fitSpread(departures: Float64Array[], offsets: Float64Array[]) {
  const counts = departures.map(({ length }) => length)
  const squaresAt = (slope: number) =>
    departures.map((own, station) =>
      sum(
        own.map((each, i) => (each * each + LEAST_SD_DB ** 2) * Math.exp(-2 * slope * offsets[station]![i]!)),
      ),
    )
  const totalOffset = sum(offsets.map(sum))
  const costOf = (slope: number) =>
    sum(
      squaresAt(slope).map((squares, station) => (squares > 0 ? counts[station]! * Math.log(squares) : 0)),
    ) +
    2 * slope * totalOffset +
    (slope / 0.05) ** 2
  const slopes = Array.from({ length: 13 }, (_, step) => ((step - 6) / 6) * STEEPEST_SPREAD)
  const costs = slopes.map(costOf)
  const slope = slopes[costs.indexOf(Math.min(...costs))]!
  const squares = squaresAt(slope)
  const usual = Math.sqrt((sum(squares) + USUAL_SD_DB ** 2) / (sum(counts) + 1))
  const scales = squares.map((own, station) =>
    Math.sqrt((own + SCALE_CELLS * usual ** 2) / (counts[station]! + SCALE_CELLS)),
  )
  return { slope, scales, usual }
}

/** Of the repeats in one cell. A long stop would otherwise speak for the whole survey. */
const MOST_REPEATS = 5
const LEAST_REPEATS = 20

function fadingOf(tallies: StationTally[], spreadsOf: (station: number) => Float64Array): number {
  let [total, repeats] = [0, 0]
  tallies.forEach(({ packets, squares }, station) =>
    spreadsOf(station).forEach((spread, i) => {
      if (packets[i]! < 2) return
      const weight = Math.min(MOST_REPEATS, packets[i]! - 1)
      total += (weight * squares[i]!) / (packets[i]! - 1) / spread ** 2
      repeats += weight
    }),
  )
  return repeats < LEAST_REPEATS ? 0 : total / repeats
}
