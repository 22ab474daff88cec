import fc from 'fast-check'
import { expect, test } from 'vitest'
import { areaOf } from '../../common/geo/Area'
import { formatCorners, parseCorners, withHole } from '../../common/geo/corners'
import { insideTest, labelPoint, rewind, signedArea } from '../../common/geo/polygons'

const ring = (...corners) => [...corners, corners[0]]
const square = (low, high) => ring([low, low], [high, low], [high, high], [low, high])

test('a hole is outside, an island in the hole is inside, and overlapping parts do not cancel', () => {
  const inside = insideTest([[square(0, 10), square(2, 8)], [square(4, 6)], [square(9, 12)]])
  expect([1, 3, 5, 9.5, 11, 13].map((at) => inside(at, at))).toEqual([true, false, true, true, true, false])
})

test('a point belongs to exactly one of two polygons that share an edge, however they are wound', () => {
  const whole = fc.integer({ min: 0, max: 9 })
  fc.assert(
    fc.property(whole, whole, whole, whole, fc.boolean(), (bottom, top, x, y, reversed) => {
      const left = ring([-1, 0], [bottom, 0], [top, 10], [-1, 10])
      const right = ring([bottom, 0], [11, 0], [11, 10], [top, 10])
      return insideTest([[left]])(x, y) !== insideTest([[reversed ? right.toReversed() : right]])(x, y)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test('an area across the antimeridian holds places on both sides of it', () => {
  const across = ring([179.99, -17.01], [180.01, -17.01], [180.01, -16.99], [179.99, -16.99])
  const area = areaOf([[across]], { lat: -17, lon: -179.999 })
  expect([-500, 500, 5000].map((eastM) => area(eastM, 0))).toEqual([true, true, false])
})

test('a label lies inside a ring-shaped or a bent polygon', () => {
  const bent = ring([0, 0], [10, 0], [10, 1], [1, 1], [1, 10], [0, 10])
  for (const polygon of [[square(0, 10), square(1, 9)], [bent]])
    expect(insideTest([polygon])(...labelPoint([polygon]))).toBe(true)
})

test('rewinding turns the outline anticlockwise and the holes clockwise', () => {
  expect(rewind([square(0, 10).toReversed(), square(2, 4)]).map(signedArea)).toEqual([100, -4])
})

test('typed corners give back parts and holes as they were', () => {
  const polygons = [[square(0, 10), square(2, 8)], [square(4, 6)], [square(20.123456789, 30)]]
  expect(parseCorners(formatCorners(polygons))).toEqual(polygons)
  expect(parseCorners('\r\n１，２\r\n1 3\r\n2, 3\r\n1, 2\r\n')).toEqual([[ring([2, 1], [3, 1], [3, 2])]])
})

test('typed corners that make no polygon are refused by line', () => {
  expect(() => parseCorners('1, 2\n136.5, 34.7\n2, 3')).toThrow(/Line 2/)
  expect(() => parseCorners('1, 2\n1, 3')).toThrow(/line 2 needs at least three/)
  expect(() => parseCorners('')).toThrow(/at least three/)
})

test('a hole is cut only from a part that encloses it', () => {
  const parts = [[square(0, 10)], [square(20, 30)]]
  expect(withHole(parts, square(22, 24))).toEqual([parts[0], [square(20, 30), square(22, 24)]])
  expect(() => withHole(parts, square(8, 12))).toThrow(/wholly inside/)
})
