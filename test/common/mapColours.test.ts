import fc from 'fast-check'
import { expect, test } from 'vitest'
import { colourer, paint } from '../../common/colour/ColourScale'
import { divergingScale, roundRange, scaleTicks } from '../../common/colour/scales'
import { sampleGrid } from '../../common/geo/Grid'
import { heatmap } from '../../common/results/heatmap'
import { fadeOf } from '../../common/results/Surface'

const origin = { lat: 35, lon: 136 }
const cellsOf = (rows) => ({
  sizeM: 10,
  east: Float64Array.from(rows, ([east]) => east),
  north: Float64Array.from(rows, ([, north]) => north),
  rssi: Float64Array.from(rows, ([, , rssi]) => rssi),
  packets: Uint32Array.from(rows, () => 1),
})

test('the heatmap shows the mean level, however densely a place was walked', () => {
  const crowd = Array.from({ length: 50 }, (_, index) => [index % 7, index % 5, -120])
  const { grid, rssi } = heatmap(cellsOf([...crowd, [200, 0, -70]]), origin, 30)
  expect(sampleGrid(grid, rssi, 3, 2)).toBeCloseTo(-120, 3)
  expect(sampleGrid(grid, rssi, 200, 20)).toBeCloseTo(-70, 3)
  expect(sampleGrid(grid, rssi, 100, 0)).toBeNull()
})

test('the heatmap shows every cell and stays within the measured levels, at any radius', () => {
  const metres = fc.integer({ min: -3000, max: 3000 })
  const rows = fc.array(fc.tuple(metres, metres, fc.integer({ min: -130, max: -40 })), {
    minLength: 1,
    maxLength: 20,
  })
  const property = fc.property(rows, fc.integer({ min: 1, max: 500 }), (cells, radiusM) => {
    const { grid, rssi } = heatmap(cellsOf(cells), origin, radiusM)
    for (const [east, north] of cells) {
      const pixel =
        Math.floor((grid.northM - north) / grid.stepM) * grid.columns +
        Math.floor((east - grid.westM) / grid.stepM)
      expect(Math.abs(rssi[pixel] + 85)).toBeLessThan(45.001)
    }
  })
  fc.assert(property, { seed: 2, numRuns: 12 })
})

test('a grid is read between pixel centres, with north at the top', () => {
  const grid = { origin, westM: 0, northM: 20, stepM: 10, columns: 2, rows: 2 }
  const read = (east, north) => sampleGrid(grid, [1, 2, 3, 4], east, north)
  expect([read(5, 15), read(15, 5), read(10, 10), read(0, 20), read(21, 5)]).toEqual([1, 4, 2.5, 1, null])
})

test('the surface fades between one and two reaches from the data', () => {
  const fade = fadeOf({
    grid: { stepM: 20, columns: 5, rows: 1 },
    nearestM: Float32Array.of(0, 40, 60, 80, 500),
    reachM: 40,
  })
  expect([...fade]).toEqual([1, 1, 0.5, 0, 0])
})

test('a small gap in the midst of data does not fade, and a large one does', () => {
  const middleOf = (gapM) => {
    const nearestM = Float32Array.from({ length: 101 * 101 }, (_, at) =>
      Math.max(0, gapM - 5 * Math.hypot((at % 101) - 50, Math.floor(at / 101) - 50)),
    )
    return fadeOf({ grid: { stepM: 5, columns: 101, rows: 101 }, nearestM, reachM: 40 })[50 * 101 + 50]
  }
  expect([middleOf(90), middleOf(200)]).toEqual([1, 0])
})

test('values beyond the range take the end colours, and a missing value is transparent', () => {
  const scale = { ramp: 'viridis', low: -120, high: -80 }
  expect([...paint([-200, 0], scale)]).toEqual([68, 1, 84, 255, 253, 231, 37, 255])
  expect(paint([NaN], scale)[3]).toBe(0)
})

test('a constant level still gets a range, and zero is the middle of a diverging one', () => {
  expect(roundRange([-90, -90], 5)).toEqual([-95, -85])
  const scale = divergingScale([-3, 9])
  expect([scale.low, scale.high]).toEqual([-10, 10])
  expect(Math.min(...colourer(scale)(0))).toBeGreaterThan(235)
})

test('a colour bar has a handful of labels, all on the bar', () => {
  const property = fc.property(
    fc.integer({ min: -200, max: 50 }),
    fc.integer({ min: 1, max: 250 }),
    (low, span) => {
      const ticks = scaleTicks({ ramp: 'viridis', low, high: low + span })
      expect(ticks.length).toBeGreaterThanOrEqual(2)
      expect(ticks.length).toBeLessThanOrEqual(7)
      expect(ticks.every((tick) => tick >= low && tick <= low + span)).toBe(true)
    },
  )
  fc.assert(property, { seed: 3 })
})

test('a scale with a break is warm right up to it, and blue from it on', () => {
  const colour = colourer({ ramp: 'success', low: 0, high: 100, breakAt: 90 })
  const isBlue = ([red, , blue]) => blue > red
  expect([0, 50, 89.9, 90, 100].map((percent) => isBlue(colour(percent)))).toEqual([
    false,
    false,
    false,
    true,
    true,
  ])
})
