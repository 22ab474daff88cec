import { expect, test } from 'vitest'
import { practicalRangeM, semivariance } from '../../../common/results/variogram'
import { VARIOGRAM_MODELS } from '../../../common/stored/model'
import { inspectModel, MAX_CLOUD_PAIRS, sampleCloud } from '../../../main/analysis/inspection/inspectModel'
import { makeTraining } from '../../../main/analysis/estimators/Training'
import { fitModel } from '../../../main/analysis/estimators/estimators'
import { experimentInputOf } from '../../support/smallSurvey'
import { settingsOf, simulatedWalk } from '../estimators/auto/simulatedWalk'

const onLine = (east) => ({ east: Float64Array.from(east), north: new Float64Array(east.length) })

test('the cloud of a few cells is half the squared difference of every pair', () => {
  const { distanceM, gamma, total } = sampleCloud(onLine([0, 10, 30]), Float64Array.of(1, 3, -3))
  expect([total, [...distanceM], [...gamma]]).toEqual([3, [10, 30, 20], [2, 8, 18]])
})

test('the cloud of many cells is a repeatable, even sample of their pairs', () => {
  const points = onLine(Array.from({ length: 100_000 }, (_, cell) => cell))
  const cloud = sampleCloud(points, points.east)
  expect(cloud.total).toBe(4_999_950_000)
  expect(cloud.gamma).toHaveLength(MAX_CLOUD_PAIRS)
  expect(cloud.distanceM.every((metres, dot) => metres > 0 && cloud.gamma[dot] === metres ** 2 / 2)).toBe(
    true,
  )
  // Two points on a line lie a third of its length apart, on average.
  expect(cloud.distanceM.reduce((sum, metres) => sum + metres) / MAX_CLOUD_PAIRS / 100_000).toBeCloseTo(
    1 / 3,
    1,
  )
  expect(sampleCloud(points, points.east)).toEqual(cloud)
})

test('each model in the comparison is the one that choosing it gives, and none fits worse than a nugget', () => {
  const { source, settings } = experimentInputOf({ model: { cutoffM: 90, bins: 9 } })
  const training = makeTraining(source)
  const { fits, cutoffM } = inspectModel(fitModel(training, settings), settings)
  expect(cutoffM).toBe(90)
  expect(fits.map(({ variogram }) => variogram.model)).toEqual(VARIOGRAM_MODELS)
  for (const { variogram, misfit } of fits) {
    const chosen = fitModel(training, { ...settings, variogramModel: variogram.model })
    expect(chosen.summary.variogram).toMatchObject(variogram)
    expect(misfit).toBeLessThanOrEqual(fits.at(-1).misfit)
  }
})

test('the practical range is where a model has levelled off, and an unbounded model has none', () => {
  const reached = VARIOGRAM_MODELS.map((model) => {
    const variogram = { model, nugget: 0, sill: 1, range: 1.5 }
    const metres = practicalRangeM(variogram)
    return metres && Number(semivariance(variogram, metres).toFixed(2))
  })
  expect(reached).toEqual([0.95, 0.95, 1, null, null, null])
})

test('auto is compared with the very pairs of the bins, and expects about what they show', () => {
  const settings = settingsOf()
  const { summary, byDirection } = inspectModel(fitModel(simulatedWalk().training, settings), settings)
  expect(byDirection.all).toHaveLength(summary.variogram.bins.length)
  summary.variogram.bins.forEach(({ lag, pairs }, bin) => {
    const { expected, gamma } = byDirection.all[bin]
    expect(byDirection.all[bin]).toMatchObject({ lag: expect.closeTo(lag, 6), pairs })
    expect(Math.abs(expected / gamma - 1)).toBeLessThan(0.35)
  })
  const thesis = inspectModel(fitModel(simulatedWalk().training, { ...settings, method: 'thesis' }), settings)
  expect(thesis.byDirection.all).toMatchObject(
    summary.variogram.bins.map(({ gamma }) => ({ gamma: expect.closeTo(gamma, 6) })),
  )
})

test('over many surveys, auto expects of its residuals what they show, although its trend took up some shadowing', () => {
  const settings = settingsOf()
  const bins = [1, 2, 3, 4, 5, 6].flatMap(
    (seed) => inspectModel(fitModel(simulatedWalk({ seed }).training, settings), settings).byDirection.all,
  )
  const total = (name) => bins.reduce((sum, bin) => sum + bin.pairs * bin[name], 0)
  expect(Math.abs(total('expected') / total('gamma') - 1)).toBeLessThan(0.1)
})

test('shadows that run along the rays give a lower variogram along them than across, and auto expects so', () => {
  const settings = settingsOf()
  const { training } = simulatedWalk({
    sdDb: 1,
    extraLoss: (east, north) => 8 * Math.sin(7 * Math.atan2(north, east)),
  })
  const { along, across } = inspectModel(fitModel(training, settings), settings).byDirection
  expect(along[2].gamma).toBeLessThan(0.6 * across[2].gamma)
  expect(along[2].expected).toBeLessThan(0.8 * across[2].expected)
})
