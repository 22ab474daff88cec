import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsePlainNumber } from '../../../main/survey/import/values/numbers'
import { packetsCsv } from '../../../main/workbench/project/importing/packetsCsv'

const numbers = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.nat(11)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`)),
)
const RUNS = { seed: 3, numRuns: 3000 }

test('numbers and times are written exactly as JavaScript writes them', () => {
  fc.assert(
    fc.property(numbers, fc.integer({ min: -1e12, max: 4e12 }), (value, ms) => {
      const column = Float64Array.of(value)
      const packets = {
        lat: column,
        lon: column,
        rssi: column,
        timeMs: Float64Array.of(ms),
        snr: Float64Array.of(NaN),
      }
      expect(Buffer.concat([...packetsCsv(packets)]).toString()).toBe(
        `lat,lon,rssi,time,snr\n${value},${value},${value},${new Date(ms).toISOString()},\n`,
      )
    }),
    RUNS,
  )
})

test('numbers are read exactly as JavaScript reads them', () => {
  fc.assert(
    fc.property(numbers, fc.nat(20), (value, decimals) => {
      for (const text of [String(value), value.toFixed(decimals)])
        expect(parsePlainNumber(text)).toBe(Number(text))
    }),
    RUNS,
  )
})
