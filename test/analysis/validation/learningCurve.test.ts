import { expect, test } from 'vitest'
import { learningCurve } from '../../../main/analysis/validation/experiments/learningCurve'
import { runExperiment } from '../../../main/analysis/validation/experiments/runExperiment'
import { box, experimentInputOf, region, REGIONS } from '../../support/smallSurvey'

const regions = [REGIONS[0], region('all', box(20, 0, 260, 160))]

test('the error falls with more observations and with nearer ones', () => {
  const { byCount, byDistance } = learningCurve(experimentInputOf({ regions }))
  const rises = (values) => values.every((value, i) => i === 0 || value > values[i - 1])
  expect(rises(byCount.map(({ cells }) => cells))).toBe(true)
  expect(rises(byDistance.map(({ meanNearestM }) => meanNearestM))).toBe(true)
  expect(new Set(byDistance.map(({ cells }) => cells)).size).toBe(1)
  expect(byCount.at(-1).rmse).toBeLessThan(byCount[0].rmse)
  expect(byDistance[0].rmse).toBeLessThan(byDistance.at(-1).rmse)
  expect([...byCount, ...byDistance].every((p) => p.rmseLow <= p.rmse && p.rmse <= p.rmseHigh)).toBe(true)

  const [all] = runExperiment(experimentInputOf({ regions })).results
  expect(byCount.at(-1)).toMatchObject({ cells: 368, rmse: all.rmse, draws: 1 })
})

test('the same seed gives the same curve, and another seed another', () => {
  const [first, again, other] = [5, 5, 6].map((seed) => learningCurve(experimentInputOf({ seed })))
  expect(again).toEqual(first)
  expect(other.byCount).not.toEqual(first.byCount)
})

test('too few observations for a curve are refused with the number needed', () => {
  const few = [REGIONS[0], region('few', box(180, 0, 260, 60))]
  expect(() => learningCurve(experimentInputOf({ regions: few }))).toThrow(
    /at least 80 cells .* they hold 48/,
  )
})
