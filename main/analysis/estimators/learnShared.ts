import { fromStation, stationVertex } from '../../../common/geo/Points'
import { mean, median, quantile, sum } from '../../../common/maths/statistics'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Reception } from '../../../common/results/Network'
import type { ModelSettings } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { endsOf, expectedLevels, PATH_PRIORS, type NormalPrior } from '../propagation/pathTerms'
import { softRadiusM } from '../propagation/trend'
import { layOut, type FieldShape } from './auto/field/FieldShape'
import { ShapeFitter } from './auto/field/ShapeFitter'
import { SILL_SHARE, spaceAround, usualShape } from './auto/field/ShapeSpace'
import { isDirectional, priorsOf, SMOOTH_TERMS, trendOf } from './auto/field/trendTerms'
import { physicsPriors, widenedFor, type SharedPrior } from './auto/fitFromPrior'
import { observationsOf, selectObservations, type Observations } from './auto/Observations'
import { learnLending, USUAL_CORRELATION, type Lending } from './borrowing'
import type { StationModel } from './estimators'
import { surroundingsOf, type Training } from './Training'

/** What the measured stations of a network have in common. It is plain data. */
export interface Shared {
  prior: SharedPrior
  /** Null where borrowing lowers no station's error. */
  lending: Lending | null
  /** How much of their unknown shadowing two stations share, from 0 to 1. */
  correlation: number
}

/** Of a station's constant in dB, and of its exponent, about those of the others. */
const STATION_SD = { levelDb: 5, eta: 0.5 }
/** The usual spread between stations counts as this many of them. */
const PRIOR_STATIONS = 2
const WIDEST_BEND_DB = 10
/** A level that was inferred from losses says where the shadows are only if its variance is under this, in dB². */
const INFORMATIVE_VARIANCE = 100
/** Few cells lie outside these quantiles of the distance, so nothing is learnt of it there. */
const SPAN_QUANTILES = [0.02, 0.98] as const

const isTaught = (model: StationModel) => model.kind === 'auto' && model.taught

/** Fits every station's departure from physics on one basis, and pools those into a prior for any other. */
export function learnShared(
  teachers: { model: StationModel; training: Training }[],
  settings: Pick<ModelSettings, 'useBuildings'>,
  progress: Progress = noProgress,
): Shared {
  const stations = teachers.map(({ model, training }) => {
    const surroundings = surroundingsOf(training, settings)
    const cells =
      model.kind === 'auto'
        ? model.candidates[0]!.observations
        : observationsOf(fromStation(model.cells, model))
    const path = { ...cells.path, expectedDbm: expectedLevels(surroundings, cells) }
    const observations = { ...cells, path }
    const informative = rowsWhere(cells.level.length, (i) => cells.knownNoise[i]! < INFORMATIVE_VARIANCE)
    return { model, surroundings, observations, known: selectObservations(observations, informative) }
  })
  const models = teachers.map(({ model }) => model)
  const own = models.filter((model) => !isTaught(model))
  const shape = typicalShape(
    own,
    stations.flatMap(({ model, known }) => (isTaught(model) ? [] : known)),
  )
  // A bend that they all show, as onto a noise floor, is believed the more the more they are.
  const bendDb = Math.min(WIDEST_BEND_DB, shape.bendDb * stations.length)
  const fits = stations.map(({ observations, known }, index) => {
    progress(index / stations.length)
    const start = {
      ...shape,
      priors: widenedFor(known, physicsPriors({ ...shape, bendDb }, observations.path)),
    }
    const fitter = new ShapeFitter(spaceAround(start), observations)
    const trend = fitter.trendOf(observations, start, (i) => observations.noiseFactor[i]!)
    const terms = [...Array(SMOOTH_TERMS).keys(), ...Object.keys(observations.path)]
    return { trend, terms }
  })

  function pool(term: number | string, spreadSd: number): NormalPrior | undefined {
    const estimates = fits.flatMap(({ trend: { coefficients, covariance }, terms }) => {
      const k = terms.indexOf(term)
      return k < 0 ? [] : { value: coefficients[k]!, variance: covariance[k * terms.length + k]! }
    })
    if (estimates.length === 0) return undefined
    const weights = estimates.map(({ variance }) => 1 / (variance + spreadSd ** 2))
    const average = sum(estimates.map(({ value }, i) => weights[i]! * value)) / sum(weights)
    // Which way one antenna looks says nothing of another.
    const middle = typeof term === 'number' && isDirectional(term) ? 0 : average
    const squares = sum(estimates.map(({ value, variance }) => (value - middle) ** 2 + variance))
    const between = (squares + PRIOR_STATIONS * spreadSd ** 2) / (estimates.length + PRIOR_STATIONS)
    return { mean: middle, sd: Math.sqrt(between * (middle === 0 ? 1 : 1 + 1 / estimates.length)) }
  }
  const spreads = [
    STATION_SD.eta,
    STATION_SD.levelDb,
    ...priorsOf(shape, {})
      .map(({ sd }) => sd)
      .slice(2),
  ]
  const unknown = stations.find(({ surroundings }) => surroundings.link.antenna.heightM === null)
  const prior: SharedPrior = {
    shape,
    smooth: spreads.map((sd, term) => pool(term, sd)!),
    path: Object.fromEntries(
      Object.entries(PATH_PRIORS).map(([name, { sd }]) => [name, pool(name, sd / Math.SQRT2)]),
    ),
    reception: typicalReception(own.map(({ reception }) => reception)),
    assumedHeightM: unknown ? endsOf(unknown.surroundings).stationHeightM : null,
  }

  const lenders = stations.flatMap(({ model, known }, index) => {
    // What it has of the shadows is mostly the others'.
    if (isTaught(model)) return []
    const { trend } = fits[index]!
    // Its antenna's pattern and its own slope stay in, since stations that stand near it share part of those.
    const coefficients = trend.coefficients.map((each, term) => prior.smooth[term]?.mean ?? each)
    const layout = layOut(shape, known)
    const levels = trendOf(shape, known, layout, { ...trend, coefficients })
    const offsetDb = mean(known.level) - mean(levels)
    const residuals = known.level.map((level, i) => (level - levels[i]! - offsetDb) / layout.spread[i]!)
    return { position: stationVertex(model), observations: known, residuals }
  })
  const cellM = median(own.map(({ cells }) => cells.sizeM))
  const { correlation, lending } = learnLending(lenders, cellM, shape)
  // Misses hide the deepest shadows, which are the ones that stations share most.
  const least = prior.reception.thresholdDbm === null ? 0 : USUAL_CORRELATION
  return { prior, lending, correlation: Math.max(least, correlation) }
}

/** No receiver resolves less, in dB². */
const LEAST_VARIANCE = 0.25

function typicalShape(models: StationModel[], observed: Observations[]): FieldShape {
  const radii = Float64Array.from(
    observed.flatMap(({ east, north }) => Array.from(east, (eastM, i) => softRadiusM(eastM, north[i]!))),
  )
  const [nearM, farM] = SPAN_QUANTILES.map((share) => quantile(radii, share))
  const span = { nearM: nearM!, farM: farM!, pivotM: quantile(radii, 0.5) }
  const typical = (of: (model: StationModel) => number) => Math.max(LEAST_VARIANCE, median(models.map(of)))
  const ofShape = (of: (shape: FieldShape) => number) =>
    median(models.map((model) => (model.kind === 'auto' ? of(model.candidates[0]!.shape) : 0)))
  const sill = typical(({ summary }) => summary.variogram.sill)
  return {
    ...usualShape(span, sill / SILL_SHARE, 0),
    rangeM: typical(({ summary, cells }) => Math.max(summary.variogram.range, cells.sizeM)),
    nugget: Math.max(
      LEAST_VARIANCE,
      ofShape(({ nugget }) => nugget),
    ),
    fading: typical(({ reception }) => reception.fadingDb ** 2),
    spreadPower: ofShape(({ spreadPower }) => spreadPower),
    noisePower: ofShape(({ noisePower }) => noisePower),
  }
}

function typicalReception(all: Reception[]): Reception {
  const fitted = all.filter(({ thresholdDbm }) => thresholdDbm !== null)
  const typical = (of: (reception: Reception) => number) => median((fitted.length > 0 ? fitted : all).map(of))
  return {
    thresholdDbm: fitted.length > 0 ? typical(({ thresholdDbm }) => thresholdDbm!) : null,
    fadingDb: typical(({ fadingDb }) => fadingDb),
    strayLoss: typical(({ strayLoss }) => strayLoss),
    fadingShare: typical(({ fadingShare }) => fadingShare),
    heardOnly: all.every(({ heardOnly }) => heardOnly),
    truncation: fitted.length > 0 ? undefined : all.find(({ truncation }) => truncation)?.truncation,
  }
}
