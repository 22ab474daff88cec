import fc from 'fast-check'
import { expect, test } from 'vitest'
import { distanceToWallM, isInside } from '../../../main/analysis/propagation/buildings/Footprints'
import { metresCrossed } from '../../../main/analysis/propagation/buildings/metresCrossed'
import { box, footprintsOf, points } from '../../support/buildings'

const crossed = (footprints, east, north) => metresCrossed(footprints, points([east, north]))[0]

test('a path counts only the metres inside a building, whichever way its ring is wound', () => {
  for (const ring of [box(10, -5, 30, 5), box(10, -5, 30, 5).toReversed()]) {
    const footprints = footprintsOf([ring])
    expect(crossed(footprints, 100, 0)).toBeCloseTo(20, 3)
    expect(crossed(footprints, 25, 0)).toBeCloseTo(15, 3)
    expect([crossed(footprints, 9, 0), crossed(footprints, -100, 0), crossed(footprints, 0, 0)]).toEqual([
      0, 0, 0,
    ])
  }
})

test('a courtyard is open air', () => {
  const footprints = footprintsOf([box(-50, -20, -10, 20), box(-40, -10, -20, 10)])
  expect(crossed(footprints, -100, 0)).toBeCloseTo(20, 3)
  expect(isInside(footprints[0], -30, 0)).toBe(false)
  expect(distanceToWallM(footprints[0], -28, 0)).toBeCloseTo(8, 3)
})

test('the building under the station casts no shadow', () => {
  expect(crossed(footprintsOf([box(-10, -10, 10, 10)], [box(-5, 40, 5, 47)]), 0, 100)).toBeCloseTo(7, 3)
})

test('the metres crossed agree with stepping along the path', () => {
  const metres = fc.integer({ min: -200, max: 200 }).map((value) => value + 0.37)
  const side = fc.integer({ min: 3, max: 120 })
  const property = fc.property(
    fc.array(fc.tuple(metres, metres, side, side), { maxLength: 5 }),
    metres,
    metres,
    (plots, east, north) => {
      const footprints = footprintsOf(
        ...plots.map(([x, y, width, depth]) => [box(x, y, x + width, y + depth)]),
      )
      const shading = footprints.filter((footprint) => !isInside(footprint, 0, 0))
      let steps = 0
      for (let share = 0.00025; share < 1; share += 0.0005)
        steps += shading.filter((footprint) => isInside(footprint, east * share, north * share)).length
      expect(
        Math.abs(crossed(footprints, east, north) - steps * 0.0005 * Math.hypot(east, north)),
      ).toBeLessThan(0.75)
    },
  )
  fc.assert(property, { seed: 7, numRuns: 200 })
})
