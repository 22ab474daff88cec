import { expect, test } from 'vitest'
import { concatRows, rowsWhere, selectRows } from '../../../../common/survey/Packets'
import { translate } from '../../../../common/messages/translate'
import { Random } from '../../../../common/maths/random'
import { asHeard } from '../../../../main/analysis/estimators/StationModel'
import { receptionAt } from '../../../../main/analysis/propagation/DeliveryCurve'
import { tallyCells } from '../../../../main/analysis/estimators/auto/losses/tallyCells'
import { selectCells } from '../../../../main/analysis/cells/selectCells'
import { createPredictor, fitModel } from '../../../../main/analysis/estimators/estimators'
import { makeTraining, restrictTraining } from '../../../../main/analysis/estimators/Training'
import { errorsAgainst, meanOf, placesWithin, rmsOf, settingsOf, simulatedWalk } from './simulatedWalk'

const PLACES = placesWithin(240, 20)
const fit = (training, fields = {}) => fitModel(training, settingsOf(fields))
const predict = (model, places = PLACES) => createPredictor(model).predict(places, { sd: true })
const total = (counts) => counts.reduce((sum, count) => sum + count, 0)
const lossy = simulatedWalk({ seed: 2, weakShare: 0.3, strayShare: 0.1 })
const [aware, blind] = [true, false].map((useLosses) => fit(lossy.training, { useLosses }))

test.each([-138, -131, -130, -126, -110])('reception at %i dBm is that of simulated packets', (level) => {
  const random = new Random(1)
  const sent = Array.from({ length: 200_000 }, () => level + 4 * random.normal())
  const heard = sent.filter((rssi) => rssi > -130)
  const { delivery, mean, variance } = receptionAt({ thresholdDbm: -130, fadingDb: 4, strayLoss: 0.2 }, level)
  expect(delivery).toBeCloseTo((0.8 * heard.length) / sent.length, 2)
  expect(mean).toBeCloseTo(meanOf(heard), 1)
  expect(Math.sqrt(variance)).toBeCloseTo(rmsOf(heard.map((rssi) => rssi - mean)), 1)
})

test('far below the threshold next to nothing arrives, and what does is just above it', () => {
  const { delivery, mean } = receptionAt({ thresholdDbm: -130, fadingDb: 1, strayLoss: 0 }, -200)
  expect([delivery, mean]).toEqual([0, expect.closeTo(-130, 1)])
})

test('losses at least halve the bias in the path-loss exponent, and bring the map nearer the truth', () => {
  const unbiased = fit(simulatedWalk({ seed: 2 }).training, { method: 'thesis' }).summary.trend.eta
  const [awareBias, blindBias] = [aware, blind].map(({ summary }) => Math.abs(summary.trend.eta - unbiased))
  expect(awareBias).toBeLessThan(blindBias / 2)
  const [awareError, blindError] = [aware, blind].map((model) =>
    rmsOf(errorsAgainst(lossy.truthAt, PLACES, predict(model).rssi)),
  )
  expect(awareError).toBeLessThan(0.8 * blindError)
})

test.each([1, 2, 3])(
  'lucky packets near the threshold do not pass for a far larger fading (seed %i)',
  (seed) => {
    const drive = simulatedWalk({
      seed,
      beacons: 900,
      stepM: 12,
      radiusM: 400,
      sdDb: 3,
      fadingDb: 8,
      weakShare: 0.4,
    })
    const model = fit(drive.training)
    expect(Math.abs(model.reception.fadingDb - 8)).toBeLessThan(1.5)
    expect(model.summary.variogram.nugget).toBeLessThan(1.5 * 8 ** 2)
    expect(Math.abs(Math.log(model.varianceScale))).toBeLessThan(0.5)
  },
)

test('the threshold, the fading and the stray losses are recovered, and the summary tells of them', () => {
  expect(aware).toMatchObject({
    reception: {
      thresholdDbm: expect.closeTo(lossy.thresholdDbm, -0.5),
      fadingDb: expect.closeTo(4, -0.3),
      strayLoss: expect.closeTo(0.1, 1),
    },
  })
  expect(translate(aware.summary.explanation, 'en')).toContain(
    `${lossy.source.losses.lat.length} lost packets`,
  )
})

test('switched off, losses change nothing', () => {
  expect(predict(blind)).toEqual(predict(fit(makeTraining({ ...lossy.source, losses: null }))))
})

test('as heard, the estimate agrees with the means of weak cells, which lie above it', () => {
  const { cells } = lossy.training
  const levels = predict(aware, cells).rssi
  const weak = selectCells(
    cells,
    [...levels.keys()].filter((cell) => levels[cell] < lossy.thresholdDbm),
  )
  const prediction = predict(aware, weak)
  const biasOf = ({ rssi }) => meanOf(rssi.map((estimate, cell) => estimate - weak.rssi[cell]))
  expect(biasOf(prediction)).toBeLessThan(-2.5)
  expect(Math.abs(biasOf(asHeard(aware, prediction)))).toBeLessThan(-biasOf(prediction) / 2)
})

test('packets lost at random are not taken for a weak signal', () => {
  const { summary } = fit(simulatedWalk({ strayShare: 0.25 }).training)
  expect(translate(summary.explanation, 'en')).toMatch(/left out/)
})

test('an outage on a strong stretch that was also walked with the radio on digs no hole', () => {
  const { packets, losses } = lossy.source
  const strong = [...packets.rssi.keys()].filter((i) => packets.rssi[i] > -92).slice(0, 60)
  const joined = (column, offset) =>
    Float64Array.of(...losses[column], ...strong.map((i) => packets[column][i] + offset))
  const outage = fit(
    makeTraining({ ...lossy.source, losses: { lat: joined('lat', 1e-4), lon: joined('lon', 0) } }),
  )
  const [before, after] = [predict(aware).rssi, predict(outage).rssi]
  expect(Math.max(...before.map((level, i) => level - after[i]))).toBeLessThan(4)
})

test('packets from a survey that cannot know its losses do not pass for a perfect delivery rate', () => {
  const { source, thresholdDbm } = simulatedWalk({ seed: 3, beacons: 500, weakShare: 0.3 })
  const other = simulatedWalk({ seed: 3, route: 1, beacons: 1200 }).source.packets
  const heard = selectRows(
    other,
    rowsWhere(other.rssi.length, (i) => other.rssi[i] >= thresholdDbm),
  )
  const packets = concatRows(source.packets, heard)
  const etaOf = (untallied) => fit(makeTraining({ ...source, packets, untallied })).summary.trend.eta
  const others = rowsWhere(packets.rssi.length, (row) => row >= source.packets.rssi.length)
  expect(etaOf(others)).toBeGreaterThan(etaOf([]) + 0.1)
})

test('a survey that hears a few cells and loses the rest still gets a finite map', () => {
  const { rssi, sd } = predict(fit(simulatedWalk({ beacons: 600, weakShare: 0.95 }).training))
  expect([...rssi, ...sd].every(Number.isFinite)).toBe(true)
  expect(Math.min(...rssi)).toBeGreaterThan(-200)
})

test('every packet is tallied once, and a cell leaves a training with its losses', () => {
  const { training, source } = lossy
  const sent = tallyCells(training, training.losses, 1)
  expect(total(sent.lost)).toBe(source.losses.lat.length)
  expect(total(sent.observations.packets)).toBe(1500)

  const halves = [true, false].map((east) => restrictTraining(training, (eastM) => eastM > 103 === east))
  const tallied = halves.map((half) => tallyCells(half, half.losses, 1).lost.length)
  expect(total(tallied)).toBe(sent.lost.length)
})
