import { existsSync, readFileSync } from 'node:fs'
import { distanceM } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { HARDER_TASKS } from '../../../common/results/Validation'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import { estimateStation } from '../../../main/analysis/checks/locateStation'
import { areaOfCells } from '../../../main/analysis/validation/experiments/Holdout'
import { makeTraining } from '../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { cutForTask, cutIntoFolds, dealFolds } from '../../../main/analysis/validation/Folds'
import { scoreTask } from '../../../main/analysis/validation/validate'
import { appFile } from '../../../main/runtime/appFiles'
import { readTerrain } from '../../../main/survey/terrain/readTerrain'
import { trainingSourceOf } from '../../../main/workbench/results/training'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { meanOf, settingsOf } from '../../analysis/estimators/auto/simulatedWalk'
import { heading, percent, row, target } from './print'

/** The first five guided auto's design. `released` is the RMSE of commit 3406616 in the three tasks. */
export const SURVEYS = {
  'ghent-campus': { lat: 51.0595576, lon: 3.7085241, cellM: 10, least: 3, released: [4.19, 4.86, 5.58] },
  'ghent-forest': { lat: 51.1638853, lon: 3.5785536, cellM: 10, least: 3, released: [2.69, 3.19, 4.04] },
  'perth-reid': { lat: -31.979143, lon: 115.818025, cellM: 10, least: 3, released: [4.35, 5.15, 4.95] },
  'duke-d': { lat: 35.999186255, lon: -78.939785896, cellM: 10, least: 3, released: [4.38, 7.33, 7.11] },
  'shenzhen-g3': { lat: 22.530997, lon: 113.934961, cellM: 10, least: 3, released: [2.54, 3.31, 3.67] },
  'utah-honors': { lat: 40.7644, lon: -111.83699, cellM: 20, least: 1, released: [5.24, 6.04, 5.8] },
  'ulm-karlstrasse': { lat: 48.404, lon: 9.9852, cellM: 100, least: 1, released: [6.4, 6.57, 6.75] },
  'recife-2': { lat: -8.075917, lon: -34.89461, cellM: 20, least: 1, released: [5.4, 7.79, 9.33] },
}
const RELEASED_WITH_BUILDINGS = { 'duke-d': [4.34, 7.36, 6.64], 'perth-reid': [4.35, 5.15, 4.95] }
const TASKS = ['blocks', ...HARDER_TASKS]
export const geometricMean = (values) => Math.exp(meanOf(values.map(Math.log)))
const fileOf = (name) => appFile('..', 'shared', 'surveys', name)

export function hasSharedSurveys(part) {
  if (!existsSync(fileOf(''))) console.log(`\nSkipped ${part}: the public surveys in ../shared are absent.`)
  return existsSync(fileOf(''))
}

export async function sharedTraining(name, { file = `${name}.csv`, withBuildings = false } = {}) {
  const buildingsFile = withBuildings ? fileOf(`${name}.buildings.geojson`) : undefined
  const { lat, lon, cellM } = SURVEYS[name]
  const study = await loadStudy([fileOf(file)], { station: { lat, lon }, buildingsFile })
  return makeTraining({ ...trainingSourceOf(study), cellM })
}

/** The folds of the three tasks, scored on every cell of `least` packets. */
export function foldsOf(training, least) {
  const blocks = cutIntoFolds(training, least, 6 * training.cells.sizeM)
  if (least === 1) {
    blocks.scored = training.cells
    blocks.folds = dealFolds(training, blocks.scored, blocks.blockM, false)
  }
  return [blocks, ...HARDER_TASKS.map((task) => cutForTask(task, training, 1, blocks))]
}

export async function surveys() {
  if (!hasSharedSurveys('surveys')) return
  heading(
    'RMSE in dB',
    'Survey',
    'Task',
    'Thesis',
    'Auto',
    'Auto / thesis',
    'Auto / released auto',
    '95% holds',
  )
  const runs = []
  for (const [name, { least, released }] of Object.entries(SURVEYS)) {
    foldsOf(await sharedTraining(name), least).forEach((cut, k) => {
      const thesis = scoreTask('thesis', settingsOf({ minPackets: least }), cut).rmse
      const { rmse, coverage95: held } = scoreTask('auto', settingsOf(), cut)
      const run = { ofThesis: rmse / thesis, ofReleased: rmse / released[k], held }
      row(name, TASKS[k], thesis, rmse, run.ofThesis.toFixed(3), run.ofReleased.toFixed(3), percent(held))
      runs.push(run)
    })
  }
  const guides = runs.slice(0, 5 * TASKS.length)
  const groups = { 'First five': guides, 'Last three': runs.slice(guides.length), 'All eight': runs }
  for (const [name, group] of Object.entries(groups)) {
    const means = ['ofThesis', 'ofReleased'].map((key) =>
      geometricMean(group.map((run) => run[key])).toFixed(3),
    )
    row(name, 'geometric mean', '', '', ...means, '')
  }
  const ratios = runs.map(({ ofReleased }) => ofReleased)
  target('the geometric mean is 0.98 of the released error or less', geometricMean(ratios) <= 0.98)
  target('no entry is above 1.03 of it', Math.max(...ratios) <= 1.03)
  target(
    'the 95% intervals hold 91–98% on the first five',
    guides.every(({ held }) => held >= 0.91 && held <= 0.98),
  )
}

export async function buildings() {
  if (!hasSharedSurveys('buildings')) return
  heading(
    'RMSE of auto with footprints, in dB',
    'Survey',
    'Task',
    'Auto',
    'Auto / released auto',
    '95% holds',
  )
  for (const [name, released] of Object.entries(RELEASED_WITH_BUILDINGS)) {
    const ratios = foldsOf(await sharedTraining(name, { withBuildings: true }), 3).map((cut, k) => {
      const { rmse, coverage95 } = scoreTask('auto', settingsOf(), cut)
      row(name, TASKS[k], rmse, (rmse / released[k]).toFixed(3), percent(coverage95))
      return rmse / released[k]
    })
    if (name === 'duke-d')
      target('duke-d is at 0.96 of the released error or less', geometricMean(ratios) <= 0.96)
  }
}

/** The stations of ulm-network that heard over 150 packets, each on its own. */
export async function realTerrain() {
  if (!hasSharedSurveys('realTerrain')) return
  const rowsOf = (name) =>
    readFileSync(fileOf(name), 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','))
  const receptions = rowsOf('ulm-network.csv')
  const { terrain } = await readTerrain([fileOf('ulm.terrain.tif')], null)
  heading('ulm-network: RMSE of auto in dB, flat / with terrain', 'Station', ...TASKS)
  const ratios = []
  for (const [name, lat, lon] of rowsOf('ulm-network.stations.csv')) {
    const own = receptions.filter((each) => each[1] === name)
    if (own.length <= 150) continue
    const column = (k) => Float64Array.from(own, (each) => Number(each[k]))
    const [station, packets] = [
      { lat: Number(lat), lon: Number(lon) },
      { lat: column(2), lon: column(3), rssi: column(4) },
    ]
    const training = makeTraining({ packets, station, origin: station, cellM: 100 })
    const [flat, hilly] = [training, { ...training, terrain }].map((each) =>
      foldsOf(each, 1).map((cut) => scoreTask('auto', settingsOf(), cut).rmse),
    )
    row(name, ...flat.map((rmse, k) => `${rmse.toFixed(2)} / ${hilly[k].toFixed(2)}`))
    ratios.push(...flat.map((rmse, k) => hilly[k] / rmse))
  }
  target(
    `terrain does no harm: the geometric mean is ${geometricMean(ratios).toFixed(3)}`,
    geometricMean(ratios) <= 1.005,
  )
}

export async function realLosses() {
  if (!hasSharedSurveys('realLosses')) return
  const training = await sharedTraining('perth-reid', { file: 'perth-reid-with-losses.csv' })
  const [blocks] = foldsOf(training, 3)
  heading(
    'perth-reid-with-losses',
    'Losses',
    'η',
    'Mean estimate at cells with losses (dBm)',
    'RMSE as heard (dB)',
    '95% holds',
  )
  for (const useLosses of [false, true]) {
    const model = fitModel(training, settingsOf({ useLosses }))
    const level = meanOf(createPredictor(model).predict(training.losses).rssi)
    const { rmse, coverage95 } = scoreTask('auto', settingsOf({ useLosses }), blocks)
    row(useLosses ? 'used' : 'ignored', model.summary.trend.eta, level, rmse, percent(coverage95))
  }
}

/** The same cells and folds, with each fold's station estimated from that fold's packets alone. */
export async function unknownStation() {
  if (!hasSharedSurveys('unknownStation')) return
  heading(
    'RMSE of auto on blocks, in dB',
    'Survey',
    'Station given',
    'Estimated',
    'Ratio',
    'Estimate off by (m)',
  )
  const ratios = []
  for (const [name, { least }] of Object.entries(SURVEYS)) {
    const { packets } = await loadStudy([fileOf(`${name}.csv`)])
    const training = await sharedTraining(name)
    const [cut] = foldsOf(training, least)
    const { east, north } = toLocal(packets, training.origin)
    const folds = cut.folds.map((fold) => {
      const seen = areaOfCells(fold.training.cells)
      const station = estimateStation(
        selectRows(
          packets,
          rowsWhere(east.length, (row) => seen(east[row], north[row])),
        ),
      )
      return { ...fold, training: { ...fold.training, station } }
    })
    const [given, estimated] = [cut, { ...cut, folds }].map(
      (each) => scoreTask('auto', settingsOf(), each).rmse,
    )
    row(
      name,
      given,
      estimated,
      (estimated / given).toFixed(3),
      distanceM(estimateStation(packets), training.station).toFixed(0),
    )
    ratios.push(estimated / given)
  }
  row('Geometric mean', '', '', geometricMean(ratios).toFixed(3), '')
  target('An unknown station costs 3% or less', geometricMean(ratios) <= 1.03)
}
