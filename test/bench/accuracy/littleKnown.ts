import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Random } from '../../../common/maths/random'
import { mean, Z_95 } from '../../../common/maths/statistics'
import { distancesFrom } from '../../../main/analysis/cells/extent'
import { selectCells } from '../../../main/analysis/cells/selectCells'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { Results } from '../../../main/workbench/core/Results'
import { networkPredictionResult } from '../../../main/workbench/results/links'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { positionsOf } from '../../../common/geo/Points'
import { settingsOf } from '../../analysis/estimators/auto/simulatedWalk'
import { busyOf, readNetwork } from '../network/publicNetworks'
import { benchFolder } from '../support/measure'
import { heading, percent, row, target } from './print'
import { geometricMean, hasSharedSurveys, sharedTraining, SURVEYS } from './sharedSurveys'

// Predictions from little: the heard packets alone, no survey at all, and a first short walk.

const folder = benchFolder()

function scratch(name, lines) {
  const file = join(folder, name)
  writeFileSync(file, lines.join('\n'))
  return file
}

/** `chancesOf` gives, for one busy gateway of Ulm, the chance that it hears each packet of the file. */
async function scoreUlm(title, limit, chancesOf) {
  heading(title, 'Gateway', 'Predicted', 'Heard', 'Brier')
  const network = readNetwork('ulm')
  const packets = [...new Map(network.rows.map((each) => [each.packet, each])).values()]
  const scores = []
  for (const station of busyOf(network)) {
    const rows = network.rows.filter((each) => each.station === station.name)
    const received = new Set(rows.map(({ packet }) => packet))
    const truth = packets.map(({ packet }) => Number(received.has(packet)))
    const chances = await chancesOf({ network, station, rows, places: positionsOf(packets) })
    scores.push(mean(truth.map((each, i) => (chances[i] - each) ** 2)))
    row(station.name, percent(mean(chances)), percent(mean(truth)), scores.at(-1).toFixed(3))
  }
  row('Mean', '', '', mean(scores).toFixed(3))
  target(`the mean is ${limit} or less`, mean(scores) <= limit)
}

export async function heardOnly() {
  if (!hasSharedSurveys('heardOnly')) return
  await scoreUlm('Each gateway from its own packets alone', 0.22, async ({ station, rows, places }) => {
    const file = scratch('one.csv', ['lat,lon,rssi', ...rows.map(({ lat, lon, rssi }) => [lat, lon, rssi])])
    const study = await loadStudy([file], { station, link: { surveySf: 7 } })
    return (await new Results().get(networkPredictionResult(study, places))).heard
  })
}

export async function unsurveyed() {
  if (!hasSharedSurveys('unsurveyed')) return
  const results = new Results()
  await scoreUlm('From positions alone, given that some gateway heard', 0.25, async (asked) => {
    const { network, station, places } = asked
    const listed = network.stations.map(({ name, lat, lon }) => [name, lat, lon, 30])
    const stationsFile = scratch('masts.csv', ['station,lat,lon,height', ...listed])
    const study = await loadStudy([], { stationsFile, link: { sf: 7, powerDbm: 14, environment: 'urban' } })
    const { heard } = await results.get(networkPredictionResult(study, places))
    const count = study.stations.length
    const index = study.stations.findIndex(({ name }) => name === station.name)
    return Array.from(places.lat, (_, place) => {
      const chances = heard.subarray(place * count, (place + 1) * count)
      return chances[index] / (1 - chances.reduce((silent, each) => silent * (1 - each), 1))
    })
  })
}

const WALKED_CELLS = [0, 10, 30, 100]
const WALKS = 8
const TESTED_CELLS = 150

/** A walk is every other cell about a random one. It is scored on cells from the whole survey. */
export async function firstWalk() {
  if (!hasSharedSurveys('firstWalk')) return
  heading('RMSE in dB, and what the 95% interval holds', 'Survey', ...WALKED_CELLS.map((n) => `${n} cells`))
  const all = []
  for (const name of Object.keys(SURVEYS)) {
    const training = await sharedTraining(name)
    const scores = WALKED_CELLS.map((count) => {
      const errors = Array.from({ length: WALKS }, (_, seed) => errorsAfter(training, count, seed)).flat()
      return {
        rmse: Math.sqrt(mean(errors.map(({ error }) => error ** 2))),
        held: mean(errors.map(({ error, sd }) => Number(Math.abs(error) < Z_95 * sd))),
      }
    })
    all.push(scores)
    row(name, ...scores.map(({ rmse, held }) => `${rmse.toFixed(1)}, ${percent(held)}`))
  }
  row('Geometric mean', ...WALKED_CELLS.map((_, k) => geometricMean(all.map((s) => s[k].rmse)).toFixed(1)))
}

function errorsAfter(training, count, seed) {
  const { cells } = training
  const order = new Random(seed + 1).sample(cells.rssi.length, cells.rssi.length)
  const metres = distancesFrom(cells, cells.east[order[0]], cells.north[order[0]])
  const near = order.toSorted((a, b) => metres[a] - metres[b])
  const walked = near.filter((_, rank) => rank % 2 === 0).slice(0, count)
  const tested = selectCells(cells, order.filter((cell) => !walked.includes(cell)).slice(0, TESTED_CELLS))
  const model = fitModel({ ...training, cells: selectCells(cells, walked) }, settingsOf())
  const { rssi, sd } = createPredictor(model).predict(tested, { sd: true })
  return Array.from(rssi, (level, i) => ({ error: level - tested.rssi[i], sd: sd[i] }))
}
