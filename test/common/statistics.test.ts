import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Random } from '../../common/maths/random'
import { roundTo, sortedBetween } from '../../common/maths/statistics'

test('a rounded number is the one that toFixed writes, also at a tie', () => {
  const ties = fc.tuple(fc.integer(), fc.nat(9)).map(([whole, power]) => (whole + 0.5) / 10 ** power)
  const values = fc.oneof(fc.double(), fc.double({ min: -200, max: 200 }), fc.float(), ties)
  fc.assert(
    fc.property(values, fc.nat(17), (value, decimals) => {
      expect(roundTo(value, decimals)).toBe(Number(value.toFixed(decimals)))
    }),
    { seed: 1, numRuns: 5000 },
  )
})

test('a stretch of ranks holds what a full sort puts there, with ties or NaN', () => {
  const random = new Random(2)
  for (let trial = 0; trial < 60; trial++) {
    const values = new Float64Array(1 + random.below(6000)).map(() => random.below(trial % 2 ? 9 : 1e9))
    if (trial % 5 === 0) values[0] = NaN
    const [from, to] = [random.below(values.length), random.below(values.length)].sort((a, b) => a - b)
    const stretch = (sorted) => sorted.subarray(from, to + 1).join()
    const before = values.join()
    expect(stretch(sortedBetween(values, from, to))).toBe(stretch(values.toSorted()))
    expect(values.join()).toBe(before)
  }
})
