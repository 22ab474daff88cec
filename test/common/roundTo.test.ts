import fc from 'fast-check'
import { expect, test } from 'vitest'
import { roundTo } from '../../common/maths/statistics'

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
