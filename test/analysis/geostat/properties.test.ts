import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { selectPoints } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import { pick } from '../../../common/maths/statistics'
import { createKriging } from '../../../main/analysis/geostat/kriging/createKriging'
import { largestDifference, randomField, scatter, VARIOGRAMS } from '../support/reference'

const neighbourhoods = fc.oneof(
  fc.constant({ size: 'all' }),
  fc.record({ size: fc.integer({ min: 1, max: 20 }), tapered: fc.boolean() }),
)

describe.each(VARIOGRAMS)('with the $model model', (variogram) => {
  function expectAlways(check, changes = {}) {
    const property = fc.property(
      fc.integer({ min: 1, max: 70 }),
      fc.nat(),
      neighbourhoods,
      (count, seed, neighbourhood) => {
        const field = randomField(count, { ...variogram, ...changes }, seed)
        check({
          field,
          neighbourhood,
          kriging: createKriging(field, neighbourhood),
          targets: scatter(6, seed + 1, 1500),
        })
      },
    )
    fc.assert(property, { seed: 2021, numRuns: 40 })
  }

  test('the weights sum to 1 and give the estimate', () => {
    expectAlways(({ field, kriging, targets }) => {
      const { indices, weights } = kriging.weightsAt(targets.east[0], targets.north[0])
      const weighted = weights.reduce((sum, weight, i) => sum + weight * field.values[indices[i]], 0)
      expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 10)
      expect(weighted).toBeCloseTo(kriging.predict(targets).estimate[0], 8)
    })
  })

  test('adding a constant to the values adds it to the estimates', () => {
    expectAlways(({ field, neighbourhood, kriging, targets }) => {
      const raised = createKriging(
        { ...field, values: field.values.map((value) => value + 50) },
        neighbourhood,
      )
      const lowered = raised.predict(targets).estimate.map((value) => value - 50)
      expect(largestDifference(lowered, kriging.predict(targets).estimate)).toBeLessThan(1e-8)
    })
  })

  test('the data is reproduced, with no variance', () => {
    const withoutNugget = variogram.model === 'nugget' ? {} : { nugget: 0 }
    expectAlways(({ field, kriging }) => {
      const { estimate, sd } = kriging.predict(field.points, { sd: true })
      expect(largestDifference(estimate, field.values)).toBeLessThan(1e-6)
      expect(Math.max(...sd)).toBeLessThan(1e-6)
    }, withoutNugget)
  })

  test('the order of the points does not matter', () => {
    expectAlways(({ field, neighbourhood, kriging, targets }) => {
      const order = new Random(3).sample(field.values.length, Infinity)
      const shuffled = {
        ...field,
        points: selectPoints(field.points, order),
        values: pick(field.values, order),
      }
      const [a, b] = [kriging, createKriging(shuffled, neighbourhood)].map((each) =>
        each.predict(targets, { sd: true }),
      )
      expect(largestDifference(a.estimate, b.estimate)).toBeLessThan(1e-8)
      expect(largestDifference(a.sd, b.sd)).toBeLessThan(1e-8)
    })
  })

  test('away from the points, however slightly, the variance is at least the nugget', () => {
    expectAlways(({ field, kriging, targets }) => {
      const beside = { ...field.points, east: field.points.east.map((eastM) => eastM + 1e-6) }
      for (const places of [targets, beside])
        expect(Math.min(...kriging.predict(places, { sd: true }).sd) ** 2).toBeGreaterThanOrEqual(
          variogram.nugget,
        )
    })
  })
})

describe('a moving neighbourhood', () => {
  const field = randomField(4000, VARIOGRAMS[0])
  /** Steps of 5 mm, so that the surface's own slope is small beside a seam. It runs on out of the data. */
  const east = Float64Array.from({ length: 30_000 }, (_, step) => 900 + step / 200)
  const transect = { east, north: east.map((eastM) => 0.37 * eastM) }
  const largestStep = (values) => largestDifference(values.subarray(1), values)

  test('has seams when it is cut off sharply, and none when it is tapered', () => {
    const [sharp, tapered] = [false, true].map((each) =>
      createKriging(field, { size: 16, tapered: each }).predict(transect, { sd: true }),
    )
    expect(largestStep(sharp.estimate)).toBeGreaterThan(0.2)
    expect(largestStep(tapered.estimate)).toBeLessThan(0.02)
    expect(largestStep(tapered.sd)).toBeLessThan(0.002)
  })
})
