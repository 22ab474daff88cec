import fc from 'fast-check'
import { expect, test } from 'vitest'
import { selectPoints } from '../../../common/geo/Points'
import { noProgress } from '../../../common/Progress'
import { describeValidation, scoredMethods, type Accuracy } from '../../../common/results/Validation'
import { foldOf } from '../../../main/analysis/cells/blockFolds'
import { selectCells } from '../../../main/analysis/cells/selectCells'
import { makeTraining } from '../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { accuracyOf } from '../../../main/analysis/validation/accuracyOf'
import { cutForTask, cutIntoFolds } from '../../../main/analysis/validation/Folds'
import { estimateLeftOut } from '../../../main/analysis/validation/estimateCells'
import { crossValidate, validate } from '../../../main/analysis/validation/validate'
import { trainingSourceOf } from '../../../main/workbench/results/training'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { sharedFile, sharedTest } from '../../support/shared'
import { settingsOf, simulatedWalk } from '../estimators/auto/simulatedWalk'

const { training } = simulatedWalk({ beacons: 900 })
const validation = validate({ training, settings: settingsOf(), blockM: null })
const [trend, idw, thesis, auto] = scoredMethods(validation)

test('no two blocks of a fold touch, on either side of the station', () => {
  const block = fc.integer({ min: -50, max: 50 })
  const step = fc.integer({ min: -1, max: 1 })
  fc.assert(
    fc.property(block, block, step, step, (x, y, dx, dy) => {
      const [here, there] = [
        foldOf(60 * x + 1, 60 * y + 1, 60),
        foldOf(60 * (x + dx) + 1, 60 * (y + dy) + 1, 60),
      ]
      expect([0, 1, 2, 3, 4]).toContain(here)
      expect(here === there).toBe(dx === 0 && dy === 0)
    }),
    { seed: 1 },
  )
})

test('every method is scored on the well-sampled cells, and kriging beats the trend', () => {
  expect(validation).toMatchObject({ blockM: 60, folds: 5, leastPackets: 3 })
  expect([trend, idw, thesis, auto].map(({ method }) => method)).toEqual(['trend', 'idw', 'thesis', 'auto'])
  expect(Math.max(thesis.rmse, auto.rmse)).toBeLessThan(trend.rmse)
  expect(auto.coverage95).toBeGreaterThan(0.9)
})

test('a method is called the best only where it is clear of every other', () => {
  for (const { rmse, rmseInterval, versusAuto } of [trend, idw, thesis]) {
    expect(rmseInterval.low).toBeLessThan(rmse)
    expect(rmseInterval.high).toBeGreaterThan(rmse)
    expect((versusAuto.low + versusAuto.high) / 2).toBeCloseTo(rmse - auto.rmse, 9)
  }
  expect(auto.versusAuto).toEqual({ low: 0, high: 0 })
  expect([thesis.tiesBest, auto.tiesBest]).toEqual([true, true])
  expect(describeValidation(validation)[0].key).toBe('validation.tie')

  const clear = validate({
    training,
    settings: settingsOf(),
    blockM: null,
    methods: ['free-space', 'idw-residual'],
  })
  expect(scoredMethods(clear).map(({ tiesBest }) => tiesBest)).toEqual([false, true])
  expect(scoredMethods(clear)[0].versusAuto.low).toBeGreaterThan(0)
  expect(describeValidation(clear)[0].key).toBe('validation.best')
})

test('wide gaps and a short walk are harder, and no fold of theirs trains on a cell that it hides', () => {
  expect(validation.tasks).toMatchObject([
    { task: 'gaps', blockM: 200 },
    { task: 'shortWalk', blockM: 60 },
  ])
  const cut = cutIntoFolds(training, 1, null)
  for (const { task, results } of validation.tasks) {
    expect((results[3] as Accuracy).rmse).toBeGreaterThan(auto.rmse)
    const { folds, scored } = cutForTask(task, training, 1, cut)
    const hiddenEasts = folds.map(({ hidden }) => Array.from(hidden, (cell) => scored.east[cell]))
    expect(hiddenEasts.flat()).toHaveLength(scored.east.length * (task === 'gaps' ? 1 : 4))
    expect(
      folds.some((fold, k) => fold.training.cells.east.some((eastM) => hiddenEasts[k].includes(eastM))),
    ).toBe(false)
  }
})

test('leave-one-out flatters, and the error grows with the distance to the data', () => {
  for (const { leaveOneOut, rmse } of [idw, thesis, auto]) expect(leaveOneOut.rmse).toBeLessThan(rmse)
  expect(auto.byDistance.reduce((sum, { cells }) => sum + cells, 0)).toBe(validation.cells.rssi.length)
  expect(idw.byDistance.at(-1).rmse).toBeGreaterThan(idw.byDistance[0].rmse)
})

test.each(['trend', 'idw', 'thesis', 'auto'] as const)(
  '%s learns nothing from the blocks that it predicts',
  (method) => {
    const { cells } = training
    const spoiled = cells.rssi.map(
      (level, i) => level + (foldOf(cells.east[i], cells.north[i], 60) === 0 ? 25 : 0),
    )
    const cut = cutIntoFolds({ ...training, cells: { ...cells, rssi: spoiled } }, 1, 60)
    const [first] = cut.folds
    const { rssi } = crossValidate(method, settingsOf(), { ...cut, folds: [first] })
    const { estimates } = scoredMethods(validation).find((result) => result.method === method)
    expect(Array.from(rssi)).toEqual(Array.from(first.hidden, (cell) => estimates[cell]))
  },
)

test('leaving a cell out is kriging from the others', () => {
  const model = fitModel(training, settingsOf({ method: 'thesis' }))
  if (model.kind !== 'thesis') throw new Error('not the thesis method')
  const others = [...model.cells.rssi.keys()].filter((cell) => cell !== 100)
  const without = {
    ...model,
    cells: selectCells(model.cells, others),
    shadowing: model.shadowing.filter((_, i) => i !== 100),
  }
  const target = selectPoints(model.cells, [100])
  const { rssi } = estimateLeftOut(model, target, noProgress)
  expect(rssi[0]).toBeCloseTo(createPredictor(without).predict(target).rssi[0], 0)
  expect(rssi[0]).not.toBeCloseTo(model.cells.rssi[100], 2)
})

test('errors are the estimate less the measurement, and an interval is 1.96 sd either way', () => {
  const estimate = { rssi: Float64Array.of(-97, -104), sd: Float64Array.of(1.54, 2) }
  expect(accuracyOf(estimate, Float64Array.of(-100, -100))).toEqual({
    rmse: Math.sqrt(12.5),
    bias: -0.5,
    coverage95: 0.5,
  })
})

test('a method that cannot be fitted gives its reason, and the others are still scored', () => {
  const small = validate({
    training: simulatedWalk({ beacons: 70 }).training,
    settings: settingsOf(),
    blockM: null,
  })
  expect(small.blockM).toBeLessThan(60)
  expect(small.results.map(({ failure }) => failure?.key)).toEqual([
    undefined,
    undefined,
    'validation.foldFailed',
    undefined,
  ])
})

test('too few cells, or blocks larger than the survey, are refused with the remedy', () => {
  const firstCells = (count) => ({
    ...training,
    cells: selectCells(training.cells, [...Array(count).keys()]),
  })
  expect(() => cutIntoFolds(firstCells(9), 1, null)).toThrow(/Too few cells to validate/)
  const corner = {
    ...training,
    cells: {
      ...training.cells,
      east: training.cells.east.map(Math.abs),
      north: training.cells.north.map(Math.abs),
    },
  }
  expect(() => cutIntoFolds(corner, 1, 5000)).toThrow(/smaller/)
})

sharedTest(
  'on perth-reid the folds give the published trend and thesis errors, and auto does better',
  async () => {
    const study = await loadStudy([sharedFile('surveys', 'perth-reid.csv')], {
      station: { lat: -31.979143, lon: 115.818025 },
    })
    const cut = cutIntoFolds(makeTraining(trainingSourceOf(study)), 1, 60)
    const score = (method, minPackets) =>
      accuracyOf(crossValidate(method, settingsOf({ minPackets }), cut), cut.scored.rssi)
    expect(score('trend', 3).rmse).toBeCloseTo(8.55, 2)
    expect(score('thesis', 3).rmse).toBeCloseTo(4.46, 2)
    const { rmse, coverage95 } = score('auto', 1)
    expect(rmse).toBeLessThan(4.46)
    expect(Math.abs(coverage95 - 0.95)).toBeLessThan(0.03)
  },
)
