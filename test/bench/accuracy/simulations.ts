import { LocalFrame } from '../../../common/geo/LocalFrame'
import { selectPoints } from '../../../common/geo/Points'
import { distancesToNearest } from '../../../main/analysis/geostat/kriging/PointTree'
import { makeTraining } from '../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { trendFitOf } from '../../../main/analysis/inspection/pathLoss'
import { fitTrend } from '../../../main/analysis/propagation/trend'
import { scoreTask } from '../../../main/analysis/validation/validate'
import { BUILDINGS, outline, STATION } from '../../../main/devices/simulation/campus'
import { simulateSurvey } from '../../../main/devices/simulation/simulateSurvey'
import { intervalCoverage } from '../../analysis/validation/intervalTrials'
import { simulatedHills } from '../../analysis/estimators/auto/simulatedHills'
import {
  errorsAgainst,
  meanOf,
  placesWithin,
  rmsOf,
  settingsOf,
  simulatedWalk,
  TRUE_ETA,
} from '../../analysis/estimators/auto/simulatedWalk'
import { whereNextTrial } from '../../support/whereNextTrial'
import { heading, percent, row, target } from './print'
import { foldsOf } from './sharedSurveys'

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1)
const averaged = (runs, key) => meanOf(runs.map((run) => run[key]))

function againstTruth(training, fields, truthAt, places) {
  const model = fitModel(training, settingsOf(fields))
  const { rssi, sd } = createPredictor(model).predict(places, { sd: true })
  const errors = errorsAgainst(truthAt, places, rssi)
  const held = meanOf(errors.map((error, i) => Number(Math.abs(error) <= 1.96 * sd[i])))
  return { eta: model.summary.trend.eta, rmse: rmsOf(errors), bias: meanOf(errors), held }
}

export function losses() {
  const places = placesWithin(250, 20)
  const walks = seeds(30).map((seed) => simulatedWalk({ seed, weakShare: 0.3 }))
  heading(
    '30 simulated walks that lose their weakest 30%',
    'Losses',
    'Bias in η',
    'Standard error',
    'Map RMSE (dB)',
    'Map bias (dB)',
  )
  const [ignored, used] = [false, true].map((useLosses) => {
    const runs = walks.map(({ training, truthAt }) => againstTruth(training, { useLosses }, truthAt, places))
    const eta = averaged(runs, 'eta')
    const standardError = rmsOf(runs.map((run) => run.eta - eta)) / Math.sqrt(runs.length - 1)
    row(
      useLosses ? 'used' : 'ignored',
      eta - TRUE_ETA,
      standardError,
      averaged(runs, 'rmse'),
      averaged(runs, 'bias'),
    )
    return Math.abs(eta - TRUE_ETA)
  })
  target('using losses at least halves the bias in η', used <= ignored / 2)
}

function campus(seed) {
  const { beacons, field } = simulateSurvey(seed)
  const table = (rows, ...names) =>
    Object.fromEntries(names.map((name) => [name, Float64Array.from(rows, (each) => each[name])]))
  const training = makeTraining({
    packets: table(
      beacons.filter(({ rssi }) => rssi !== null),
      'lat',
      'lon',
      'rssi',
    ),
    losses: table(
      beacons.filter(({ rssi }) => rssi === null),
      'lat',
      'lon',
    ),
    buildings: BUILDINGS.map((plot, id) => ({
      id: String(id),
      name: '',
      heightM: plot.heightM,
      polygons: [[outline(plot)]],
    })),
    origin: STATION,
    station: STATION,
    cellM: 10,
  } as never)
  const frame = new LocalFrame(STATION)
  function truthAt(east, north) {
    const [lon, lat] = frame.toLonLat(east, north)
    return field.rssiAt({ lat, lon })
  }
  const lattice = placesWithin(1000, 15)
  const gaps = distancesToNearest(training.cells, lattice)
  return {
    training,
    truthAt,
    places: selectPoints(
      lattice,
      [...gaps.keys()].filter((i) => gaps[i] < 30),
    ),
  }
}

export function campuses() {
  const surveys = seeds(5).map(campus)
  heading(
    '5 simulated campuses, against the truth within 30 m of a cell',
    'Method',
    'RMSE (dB)',
    'Bias (dB)',
    '95% holds',
  )
  for (const [name, fields] of Object.entries({
    'Thesis, ≥ 3 packets': { method: 'thesis', minPackets: 3 },
    'Auto, packets heard': { useLosses: false, useBuildings: false },
    'Auto, with losses': { useBuildings: false },
    'Auto, with losses and buildings': {},
  })) {
    const runs = surveys.map(({ training, truthAt, places }) =>
      againstTruth(training, fields, truthAt, places),
    )
    row(name, averaged(runs, 'rmse'), averaged(runs, 'bias'), percent(averaged(runs, 'held')))
  }
}

export function smallSurveys() {
  const places = placesWithin(80, 10)
  heading('Small simulated walks, 40 of each size, against the truth', 'Cells', 'RMSE (dB)', '95% holds')
  for (const beacons of [60, 150, 400]) {
    const walks = seeds(40).map((seed) => simulatedWalk({ seed, beacons, radiusM: 80 }))
    const runs = walks.map(({ training, truthAt }) => againstTruth(training, {}, truthAt, places))
    const cells = Math.round(meanOf(walks.map(({ training }) => training.cells.rssi.length)))
    row(cells, averaged(runs, 'rmse'), percent(averaged(runs, 'held')))
  }
}

const INTERVAL_WALKS = {
  '1,500 beacons, range 20 m': { rangeM: 20 },
  '1,500 beacons, range 50 m': {},
}

export function intervals() {
  const methods = ['trend', 'idw', 'idw-residual', 'thesis']
  const differences = methods.slice(0, -1).map((method) => `${method} − thesis`)
  heading(
    'How often a 95% confidence interval holds, in 200 simulated walks',
    'Walk',
    ...methods,
    ...differences,
  )
  for (const [name, options] of Object.entries(INTERVAL_WALKS)) {
    const { rmse, difference } = intervalCoverage(methods, 200, options)
    row(name, ...[...rmse, ...difference].map((share) => percent(share)))
  }
}

export function etaErrors() {
  heading('The error of η, in 200 simulated walks', 'Walk', 'True spread', 'Stated', '1.96 of them hold')
  for (const [name, options] of Object.entries(INTERVAL_WALKS)) {
    const fits = seeds(200).map((seed) => {
      const { cells } = simulatedWalk({ ...options, seed }).training
      const { eta, etaError } = trendFitOf(cells, fitTrend(cells).trend)
      return {
        miss: (eta - TRUE_ETA) ** 2,
        stated: etaError ** 2,
        held: Number(Math.abs(eta - TRUE_ETA) <= 1.96 * etaError),
      }
    })
    row(
      name,
      Math.sqrt(averaged(fits, 'miss')),
      Math.sqrt(averaged(fits, 'stated')),
      percent(averaged(fits, 'held')),
    )
  }
}

export function whereNext() {
  const runs = seeds(30).map((seed) => whereNextTrial(seed))
  const [before, random, suggested] = ['before', 'random', 'suggested'].map((key) => averaged(runs, key))
  const wins = runs.filter((run) => run.suggested < run.random).length
  heading(
    'RMSE in dB on 30 simulated campuses',
    'Before',
    'With 20 random places',
    'With 20 suggested',
    'Suggested wins',
  )
  row(before, random, suggested, `${wins} of ${runs.length}`)
  target('20 suggested places lower the error more than 20 random ones', suggested < random)
}

export function hills() {
  heading('6 simulated drives among hills: auto on the gaps task', 'Terrain', 'RMSE (dB)', '95% holds')
  const trainings = seeds(6).map((seed) => makeTraining(simulatedHills(seed, 2500).source))
  const [flat, hilly] = [{ terrain: null }, {}].map((given, k) => {
    const runs = trainings.map((training) =>
      scoreTask('auto', settingsOf(), foldsOf({ ...training, ...given }, 3)[1]),
    )
    row(k ? 'used' : 'ignored', averaged(runs, 'rmse'), percent(averaged(runs, 'coverage95')))
    return averaged(runs, 'rmse')
  })
  target('terrain cuts the error by 30% or more', hilly <= 0.7 * flat)
}
