import { describe, expect, test } from 'vitest'
import { rangeOf } from '../../../../common/maths/statistics'
import { modelSettingsSchema, VARIOGRAM_MODELS } from '../../../../common/stored/model'
import { makeSurface } from '../../../../main/analysis/coverage/makeSurface'
import { modelGrid, reachOver } from '../../../../main/analysis/coverage/MapArea'
import { createPredictor, fitModel } from '../../../../main/analysis/estimators/estimators'
import { makeTraining } from '../../../../main/analysis/estimators/Training'
import { largestDifference } from '../../support/reference'
import { packetsAt, placesAround, STATION } from '../../support/surveys'

const PLACES = placesAround(300)
const ring = (radiusM) =>
  Array.from({ length: 720 }, (_, i) => [radiusM * Math.cos(i), radiusM * Math.sin(i)])

/** Fits and maps a survey, and checks that nothing in the result is NaN. */
function mapOf(packets, { station = STATION, ...changes } = {}) {
  const settings = modelSettingsSchema.parse({ method: 'thesis', ...changes })
  const model = fitModel(makeTraining({ packets, origin: station, station, cellM: settings.cellM }), settings)
  const surface = makeSurface(createPredictor(model), reachOver(model, modelGrid(model, 21)), { sd: true })
  const { trend, variogram, warnings } = model.summary
  const figures = [trend.pc, trend.eta, variogram.nugget, variogram.sill, variogram.range, surface.reachM]
  expect([...figures, ...surface.rssi, ...surface.sd, ...surface.nearestM].every(Number.isFinite)).toBe(true)
  return { ...model.summary, surface, warned: warnings.map(({ key }) => key) }
}

describe.each(VARIOGRAM_MODELS)('with the %s model', (variogramModel) => {
  test('packets at duplicate positions are averaged', () => {
    const once = mapOf(packetsAt(PLACES, { fadingDb: 0 }), { variogramModel })
    const twice = mapOf(packetsAt([...PLACES, ...PLACES], { fadingDb: 0 }), { variogramModel })
    expect(twice.cells).toBe(once.cells)
    expect(largestDifference(twice.surface.rssi, once.surface.rssi)).toBeLessThan(1e-3)
  })

  test('a packet at the station, or two a hair apart across a cell edge, leave a sane map', () => {
    const places = [...PLACES, [0, 0], [49.9999, 55], [50.0001, 55]]
    const { surface, trend } = mapOf(packetsAt(places), { variogramModel })
    expect(trend.eta).toBeCloseTo(3, 0)
    expect(rangeOf(surface.rssi)[0]).toBeGreaterThan(-135)
    expect(rangeOf(surface.rssi)[1]).toBeLessThan(-30)
  })

  test('constant RSSI gives a flat map, and says so', () => {
    const { surface, warned } = mapOf(packetsAt(PLACES, { level: () => -97.3, fadingDb: 0 }), {
      variogramModel,
    })
    expect(warned).toEqual(['model.constantRssi'])
    expect(rangeOf(surface.rssi)).toEqual([Math.fround(-97.3), Math.fround(-97.3)])
  })
})

test('packets at one distance get a level trend, and a warning', () => {
  const { trend, warned, surface } = mapOf(packetsAt(ring(150)))
  expect(trend.eta).toBe(0)
  expect(warned).toContain('model.oneDistance')
  expect(rangeOf(surface.rssi).reduce((min, max) => max - min)).toBeGreaterThan(5)
})

test('packets at nearly one distance get a warning about the exponent', () => {
  expect(mapOf(packetsAt([...ring(150), ...ring(160)])).warned).toContain('model.narrowDistances')
})

test('a signal that grows with distance casts doubt on the station', () => {
  const level = (eastM, northM) => -120 + Math.hypot(eastM, northM) / 10
  expect(mapOf(packetsAt(PLACES, { level })).warned).toContain('model.oddExponent')
})

test('packets along one straight road are mapped', () => {
  expect(mapOf(packetsAt(Array.from({ length: 100 }, (_, i) => [15 + 10 * i, 0.5]))).cells).toBe(100)
})

test('cells exactly on the trend are mapped as the trend, with a warning', () => {
  const level = (eastM, northM) => -40 - 30 * Math.log10(Math.hypot(eastM, northM))
  expect(mapOf(packetsAt(PLACES, { level, fadingDb: 0 }), { cellM: 0.1 }).warned).toEqual([
    'model.noShadowing',
  ])
})

test.each([
  ['no packets', [], {}, /no packets with a position/],
  [
    'packets in one place',
    Array.from({ length: 50 }, () => [55, 55]),
    {},
    /one place, within a single 10 m cell/,
  ],
  [
    'two cells',
    [
      [55, 55],
      [95, 5],
    ],
    {},
    /Too few cells: the packets fill 2/,
  ],
  [
    'too high a minimum',
    PLACES,
    { minPackets: 10 },
    /Too few cells: 0 of \d+ hold 10 packets.*Lower --min-packets/,
  ],
  ['too few pairs', PLACES.slice(0, 12), {}, /Too few pairs.*--variogram/],
  ['a stray fix', [...PLACES, [30_000, 0]], {}, /1 cell lies 30 km or more from the rest/],
  [
    'a zero variogram',
    PLACES,
    { fixedVariogram: { nugget: 0, sill: 0, range: 9 } },
    /zero at every distance/,
  ],
  ['a zero range', PLACES, { fixedVariogram: { nugget: 1, sill: 9, range: 0 } }, /range above 0/],
  [
    'an exponent of 2',
    PLACES,
    { variogramModel: 'power', fixedVariogram: { nugget: 1, sill: 1, range: 2 } },
    /below 2/,
  ],
])('%s: the refusal names the cause and the remedy', (_, places, settings, message) => {
  expect(() => mapOf(packetsAt(places), settings)).toThrow(message)
})

test('too few pairs for a fit are enough for a variogram set by hand', () => {
  expect(
    mapOf(packetsAt(PLACES.slice(0, 3)), { fixedVariogram: { nugget: 1, sill: 9, range: 50 } }).cells,
  ).toBe(3)
})

test('with a cutoff, a stray fix does not stretch the map', () => {
  const { columns, stepM } = mapOf(packetsAt([...PLACES, [30_000, 0]]), { cutoffM: 200 }).surface.grid
  expect(columns * stepM).toBeLessThan(1000)
})

test('a packet from the far side of the Earth is left out, not folded onto the survey', () => {
  const packets = packetsAt([...PLACES, [0, 0]])
  packets.lat[300] = -STATION.lat
  packets.lon[300] = STATION.lon - 180
  const { warned, trend } = mapOf(packets)
  expect(warned).toContain('model.beyondHorizon')
  expect(trend).toEqual(mapOf(packetsAt(PLACES)).trend)
})

test('a Gaussian model with no nugget is given one, and says so', () => {
  const fixedVariogram = { nugget: 0, sill: 30, range: 60 }
  const { warned, variogram, surface } = mapOf(packetsAt(PLACES), {
    variogramModel: 'gaussian',
    fixedVariogram,
  })
  expect(warned).toEqual(['model.nuggetAdded'])
  expect(variogram.nugget).toBeCloseTo(0.3)
  expect(Math.max(...surface.shadowing.map(Math.abs))).toBeLessThan(20)
})

test('a Gaussian model too short to be unstable keeps its nugget of 0', () => {
  const fixedVariogram = { nugget: 0, sill: 30, range: 0.1 }
  expect(mapOf(packetsAt(PLACES), { variogramModel: 'gaussian', fixedVariogram }).variogram.nugget).toBe(0)
})

test('a fit that is pure nugget says that the map is the trend alone', () => {
  const chequer = Array.from({ length: 400 }, (_, i) => [105 + 10 * (i % 20), 5 + 10 * Math.floor(i / 20)])
  const level = (eastM, northM) => -100 + 5 * (-1) ** ((eastM + northM) / 10)
  const { warned, variogram } = mapOf(packetsAt(chequer, { level, fadingDb: 0 }))
  expect(variogram.sill).toBe(0)
  expect(warned).toContain('model.pureNugget')
})

test('a station 100 km away is refused, and one 20 km away is doubted', () => {
  const north = (degrees) => ({ station: { ...STATION, lat: STATION.lat + degrees } })
  expect(() => mapOf(packetsAt(PLACES), north(0.9))).toThrow(/100 km from the nearest packet.*swapped/)
  expect(mapOf(packetsAt(PLACES), north(0.18)).warned).toContain('model.stationDistant')
})

test('a station with latitude and longitude swapped is told the right order', () => {
  const packets = packetsAt(PLACES, { station: { lat: 51.06, lon: 3.71 } })
  expect(() => mapOf(packets, { station: { lat: 3.71, lon: 51.06 } })).toThrow('try --station 51.06,3.71')
})

test.each([179.9995, 180, -180])(
  'a survey across longitude 180 from a station at %f is mapped as anywhere else',
  (lon) => {
    const station = { ...STATION, lon }
    const packets = packetsAt(PLACES, { station })
    expect(rangeOf(packets.lon).map(Math.round)).toEqual([-180, 180])
    expect(
      largestDifference(mapOf(packets, { station }).surface.rssi, mapOf(packetsAt(PLACES)).surface.rssi),
    ).toBeLessThan(1e-3)
  },
)

test('the surface has faded out before the edge of its grid', () => {
  const { grid, nearestM, reachM } = mapOf(packetsAt(PLACES)).surface
  expect(Math.min(...nearestM.subarray(0, grid.columns)) + grid.stepM / 2).toBeGreaterThanOrEqual(
    2 * reachM - 1e-3,
  )
})
