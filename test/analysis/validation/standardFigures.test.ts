import { expect, test } from 'vitest'
import { normalQuantile } from '../../../common/charts/shadowingCharts'
import { mean, rootMeanSquare } from '../../../common/maths/statistics'
import { scoredMethods } from '../../../common/results/Validation'
import { trendFitOf } from '../../../main/analysis/inspection/pathLoss'
import { fitTrend } from '../../../main/analysis/propagation/trend'
import { errorNearBuildings, placesAmong } from '../../../main/analysis/validation/nearBuildings'
import { surveyCurves } from '../../../main/analysis/validation/surveyCurves'
import { validate } from '../../../main/analysis/validation/validate'
import { makeFootprints } from '../../../main/analysis/propagation/buildings/Footprints'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { settingsOf, simulatedWalk, STATION, TRUE_ETA } from '../estimators/auto/simulatedWalk'

const fitOf = (cells) => trendFitOf(cells, fitTrend(cells).trend)

test('σ and R² are those of the line, and four cells give η no error', () => {
  // A line of η = 2 with residuals of +1, −1, −1 and +1 dB.
  const cells = {
    sizeM: 1,
    east: Float64Array.of(1, 10, 100, 1000),
    north: new Float64Array(4),
    rssi: Float64Array.of(-39, -61, -81, -99),
    packets: Uint32Array.of(1, 1, 1, 1),
  }
  const { eta, sigma, r2, etaError } = fitOf(cells)
  expect([eta, sigma, r2]).toEqual([2, Math.SQRT2, 1 - 4 / 2004].map((each) => expect.closeTo(each, 9)))
  expect(etaError).toBeNull()
})

test('η’s standard error is its spread over simulated walks', () => {
  const fits = Array.from({ length: 60 }, (_, seed) =>
    fitOf(simulatedWalk({ seed: seed + 1, beacons: 900 }).training.cells),
  )
  const spread = rootMeanSquare(Float64Array.from(fits, ({ eta }) => eta - TRUE_ETA))
  const stated = rootMeanSquare(Float64Array.from(fits, ({ etaError }) => etaError))
  expect(stated / spread).toBeGreaterThan(0.75)
  expect(stated / spread).toBeLessThan(1.3)
  expect(
    mean(fits.map(({ eta, etaError }) => Number(Math.abs(eta - TRUE_ETA) < 1.96 * etaError))),
  ).toBeGreaterThan(0.85)
})

test('normal quantiles are those of the tables', () => {
  expect([0.025, 0.5, 0.999].map(normalQuantile)).toEqual([-1.96, 0, 3.0902].map((z) => expect.closeTo(z, 3)))
})

const frame = new LocalFrame(STATION)
/** From 50 to 70 m east of the station, and `halfM` to either side. */
function building(halfM) {
  const ring = [
    [50, -halfM],
    [70, -halfM],
    [70, halfM],
    [50, halfM],
    [50, -halfM],
  ].map(([east, north]) => frame.toLonLat(east, north))
  return makeFootprints([{ id: 'a', name: '', heightM: null, polygons: [[ring]] }], STATION)
}

test('a cell is behind, beside or inside a building, or on open ground', () => {
  const cells = { east: Float64Array.of(85, 45, 60, 60, 200), north: Float64Array.of(0, 0, 22, 0, 0) }
  const places = placesAmong(building(10), { cells, origin: STATION, station: STATION } as never)
  expect(places.map(({ place }) => place)).toEqual(['behind', 'beside', 'beside', 'inside', 'open'])
  expect(places.slice(0, 3).map(({ wallM }) => wallM)).toEqual(
    [15, 5, 12].map((each) => expect.closeTo(each, 2)),
  )
})

const { training } = simulatedWalk({ beacons: 1200, radiusM: 150 })
const settings = settingsOf()
const validation = validate({ training, settings, blockM: null, methods: ['idw-residual'] })
const [result] = scoredMethods(validation)

test('errors planted behind a building are found there, and every cell is counted once', () => {
  const footprints = building(100)
  const where = placesAmong(footprints, validation)
  const estimates = result.estimates.map((each, cell) => each + (where[cell].place === 'behind' ? 15 : 0))
  const { places, bands, open, inside } = errorNearBuildings(validation, { ...result, estimates }, footprints)
  const [behind, beside] = places
  expect(behind.bias).toBeGreaterThan(12)
  expect(beside.rmse).toBeLessThan(7)
  expect(behind.rmseInterval.low).toBeGreaterThan(open.rmseInterval.high)
  expect(bands.reduce((sum, { cells }) => sum + cells, open.cells + inside)).toBe(estimates.length)
})

test('the whole survey’s learning curve falls, and ends at the validation’s own error', () => {
  const [{ points }] = surveyCurves({ training, settings, validation })
  expect(points.length).toBeGreaterThan(2)
  expect(points.map(({ cells }) => cells)).toEqual(points.map(({ cells }) => cells).toSorted((a, b) => a - b))
  expect(points.at(-1).rmse).toBe(result.rmse)
  expect(points[0].rmse).toBeGreaterThan(result.rmse)
})
