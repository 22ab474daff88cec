import fc from 'fast-check'
import { expect, test } from 'vitest'
import { selectPoints } from '../../../../common/geo/Points'
import { Random } from '../../../../common/maths/random'
import { pick } from '../../../../common/maths/statistics'
import { semivariance } from '../../../../common/results/variogram'
import { largestDistanceM } from '../../../../main/analysis/cells/extent'
import { makeCells } from '../../../../main/analysis/cells/makeCells'
import { chooseNeighbourhood, GLOBAL_CELLS } from '../../../../main/analysis/geostat/kriging/createKriging'
import { fitTrend } from '../../../../main/analysis/propagation/trend'
import { binVariogram, VARIOGRAM_SAMPLE } from '../../../../main/analysis/geostat/variogram/binVariogram'
import { fitVariogram } from '../../../../main/analysis/geostat/variogram/fitVariogram'
import { lattice, randomField, scatter, VARIOGRAMS } from '../../support/reference'

const SEEDED = { seed: 2021, numRuns: 50 }
const BINNING = { bins: 15, cutoffM: null }
const binsOf = (gammaAt) =>
  Array.from({ length: 15 }, (_, bin) => ({
    lag: 15 + 30 * bin,
    gamma: gammaAt(15 + 30 * bin, bin),
    pairs: 99,
  }))

test('a cell is found by rounding down, and holds the means of its packets', () => {
  const points = { east: Float64Array.of(1, -1, 9, 10, 1), north: Float64Array.of(2, 2, 4, 2, -0.5) }
  const cells = makeCells(points, Float64Array.of(-80, -70, -90, -60, -50), 10)
  const rows = Array.from(cells.rssi, (rssi, i) => [cells.east[i], cells.north[i], rssi, cells.packets[i]])
  expect(rows).toEqual([
    [1, -0.5, -50, 1],
    [-1, 2, -70, 1],
    [5, 3, -85, 2],
    [10, 2, -60, 1],
  ])
})

test('the order of the packets does not change the cells', () => {
  const { points, values } = randomField(500, null, 1, 100)
  const order = new Random(2).sample(500, 500)
  const [a, b] = [
    makeCells(points, values, 10),
    makeCells(selectPoints(points, order), pick(values, order), 10),
  ]
  expect(b.packets).toEqual(a.packets)
  b.rssi.forEach((rssi, i) => expect(rssi).toBeCloseTo(a.rssi[i], 10))
})

test('the trend is recovered exactly, taking a cell at the station to be 1 m away', () => {
  const points = lattice(5, -100, 100)
  const rssi = points.east.map(
    (eastM, i) => -38 - 27 * Math.log10(Math.max(1, Math.hypot(eastM, points.north[i]))),
  )
  expect(fitTrend({ ...points, rssi })).toEqual({
    trend: { pc: expect.closeTo(-38, 9), eta: expect.closeTo(2.7, 9) },
    warnings: [],
  })
})

test('the largest distance is that of the farthest pair', () => {
  const property = fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (count, seed) => {
    const { east, north } = scatter(count, seed)
    const all = [...east].flatMap((eastM, i) =>
      [...east].map((other, j) => Math.hypot(eastM - other, north[i] - north[j])),
    )
    expect(largestDistanceM({ east, north })).toBeCloseTo(Math.max(...all), 9)
  })
  fc.assert(property, SEEDED)
})

test('a bin holds half the mean squared difference, and is dropped under 30 pairs', () => {
  const east = Float64Array.from({ length: 33 }, (_, i) => i)
  const bins = binVariogram(
    { east, north: new Float64Array(33) },
    east.map((eastM) => 2 * eastM),
    { bins: 10, cutoffM: 9.5 },
  )
  expect(bins).toEqual(
    [1, 2, 3].map((lag) => ({ lag: expect.closeTo(lag, 12), gamma: 2 * lag ** 2, pairs: 33 - lag })),
  )
})

test('a large survey is sampled, the same way every time', () => {
  const { points, values } = randomField(3 * VARIOGRAM_SAMPLE, null)
  const bins = binVariogram(points, values, BINNING)
  expect(binVariogram(points, values, BINNING)).toEqual(bins)
  expect(bins.reduce((sum, { pairs }) => sum + pairs, 0)).toBeLessThan(VARIOGRAM_SAMPLE ** 2 / 2)
  for (const { gamma } of bins) expect(Math.abs(gamma / 36 - 1)).toBeLessThan(0.05)
})

test.each(VARIOGRAMS)('the $model model is recovered from its own curve', (variogram) => {
  const { nugget, sill, range } = variogram
  expect(
    fitVariogram(
      binsOf((lag) => semivariance(variogram, lag)),
      variogram.model,
    ),
  ).toEqual({
    variogram: {
      ...variogram,
      nugget: expect.closeTo(nugget, 4),
      sill: expect.closeTo(sill, 4),
      range: expect.closeTo(range, 4),
    },
    warnings: [],
  })
})

test.each(VARIOGRAMS)(
  'no allowed $model variogram fits ragged bins better than the fitted one',
  ({ model }) => {
    const share = fc.integer({ min: 1, max: 199 }).map((step) => step / 200)
    const gammas = fc.array(fc.integer({ min: 0, max: 60 }), { minLength: 15, maxLength: 15 })
    const property = fc.property(gammas, fc.tuple(share, share, share), (values, [a, b, c]) => {
      const bins = binsOf((lag, bin) => values[bin] + lag / 20)
      const cost = (variogram) =>
        bins.reduce((sum, { lag, gamma }) => sum + (semivariance(variogram, lag) - gamma) ** 2, 0)
      const { variogram } = fitVariogram(bins, model)
      const range = model === 'power' ? 2 * c : 1.5 * 2900 ** c
      const rivals = [
        { nugget: 60 * a, sill: 60 * b, range },
        { range },
        { nugget: variogram.nugget + a },
        { sill: variogram.sill * (0.9 + b / 5) },
      ]
      expect(Math.min(variogram.nugget, variogram.sill)).toBeGreaterThanOrEqual(0)
      for (const rival of rivals)
        expect(cost(variogram)).toBeLessThanOrEqual(cost({ ...variogram, ...rival }) + 1e-6)
    })
    fc.assert(property, { ...SEEDED, numRuns: 20 })
  },
)

test.each([
  ['exponential', (lag) => lag / 10, 'model.rangeAtUpper'],
  ['exponential', (lag) => 30 * (1 - Math.exp(-lag / 1.2)), 'model.rangeAtLower'],
  ['power', (lag) => (lag / 100) ** 3, 'model.exponentAtBound'],
])('a fit of the %s model that ends at a bound says so', (model, gammaAt, key) => {
  expect(fitVariogram(binsOf(gammaAt), model).warnings).toMatchObject([{ key }])
})

test('the neighbourhood turns local above a size, and an impossible one is refused', () => {
  expect(chooseNeighbourhood('auto', GLOBAL_CELLS)).toEqual({ size: 'all' })
  expect(chooseNeighbourhood('auto', GLOBAL_CELLS + 1)).toEqual({ size: 48, tapered: true })
  expect(chooseNeighbourhood(32, 33)).toEqual({ size: 32, tapered: false })
  expect(chooseNeighbourhood(32, 32)).toEqual({ size: 'all' })
  expect(() => chooseNeighbourhood('all', 100_000)).toThrow('Leave out --neighbours')
  expect(() => chooseNeighbourhood(5000, 100_000)).toThrow('Ask for fewer')
})
