import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { noProgress } from '../../../common/Progress'
import { Random } from '../../../common/maths/random'
import { modelSettingsSchema } from '../../../common/stored/model'
import { distanceToWallM, isInside } from '../../../main/analysis/propagation/buildings/Footprints'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { errorCovariance } from '../../../main/analysis/geostat/errorCovariance'
import { layOutPlaces } from '../../../main/analysis/coverage/layOutPlaces'
import { whereNext } from '../../../main/analysis/coverage/whereNext'
import { box, footprintsOf, ORIGIN, points } from '../../support/buildings'
import { whereNextTrial } from '../../support/whereNextTrial'

const frame = new LocalFrame(ORIGIN)
const EXPONENTIAL = { model: 'exponential', nugget: 2, sill: 30, range: 50 }

function modelOn(places, { model, ...fixedVariogram } = EXPONENTIAL) {
  const random = new Random(1)
  const cells = {
    ...points(...places),
    sizeM: 10,
    rssi: Float64Array.from(places, () => -100 + 5 * random.normal()),
    packets: Uint32Array.from(places, () => 10),
  }
  const settings = modelSettingsSchema.parse({ method: 'thesis', variogramModel: model, fixedVariogram })
  return fitModel({ origin: ORIGIN, station: ORIGIN, cells, warnings: [] }, settings)
}

/** A lattice 400 m square with two gaps: a large one around (200, 200) and a smaller one around (400, 400). */
const WALKED = Array.from({ length: 21 * 21 }, (_, at) => [
  100 + 20 * (at % 21),
  100 + 20 * Math.floor(at / 21),
]).filter(([x, y]) => Math.hypot(x - 200, y - 200) > 70 && Math.hypot(x - 400, y - 400) > 60)
const inMetres = ({ places }) => places.map(({ lat, lon }) => frame.toLocal(lat, lon))
const suggest = (model, count, area = null, footprints = []) =>
  whereNext(model, layOutPlaces(model.cells, area, footprints), count)

test.each([
  EXPONENTIAL,
  { model: 'gaussian', nugget: 1, sill: 30, range: 60 },
  { model: 'spherical', nugget: 0, sill: 30, range: 120 },
  { model: 'power', nugget: 3, sill: 2, range: 0.6 },
  { model: 'linear', nugget: 0, sill: 0.2, range: 0 },
])('the error covariance has the kriging variance on its diagonal: $model', (variogram) => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed)
    const scatter = (count) =>
      Array.from({ length: count }, () => [50 + 300 * random.next(), 300 * random.next()])
    const model = modelOn(scatter(30), variogram)
    const targets = points(...scatter(4))
    const covariance = errorCovariance(variogram, model.cells, targets, noProgress)
    const { sd } = createPredictor(model).predict(targets, { sd: true })
    sd.forEach((each, at) => expect(covariance[at * 5] + variogram.nugget).toBeCloseTo(each * each, 3))
  })
  fc.assert(property, { seed: 5, numRuns: 10 })
})

test('the first place is in the largest gap, and a later one moves on to the next gap', () => {
  const places = inMetres(suggest(modelOn(WALKED), 3))
  expect(Math.hypot(places[0][0] - 200, places[0][1] - 200)).toBeLessThan(30)
  expect(places.some(([x, y]) => Math.hypot(x - 400, y - 400) < 30)).toBe(true)
})

test('the promised standard deviation is what kriging gives once the places are measured', () => {
  const model = modelOn(WALKED)
  const lattice = layOutPlaces(model.cells, null, [])
  const next = whereNext(model, lattice, 4)
  // A hair aside, as the nugget vanishes exactly on an observation.
  const targets = points(...lattice.targets.map((at) => [lattice.east[at] + 1e-4, lattice.north[at]]))
  const areaSd = (each) => {
    const { sd } = createPredictor(each).predict(targets, { sd: true })
    return Math.sqrt(sd.reduce((sum, value) => sum + value * value, 0) / sd.length)
  }
  expect(next.sdBefore).toBeCloseTo(areaSd(model), 3)
  expect(next.places[3].sdAfter).toBeCloseTo(areaSd(modelOn([...WALKED, ...inMetres(next)])), 3)
})

test('no place is inside a building or against its wall, even when the chosen area is the building', () => {
  const footprints = footprintsOf([box(170, 170, 230, 230)])
  const inside = [
    [
      [
        [175, 175],
        [225, 175],
        [225, 225],
        [175, 225],
        [175, 175],
      ],
    ],
  ]
  const whole = [
    [
      [
        [170, 170],
        [230, 170],
        [230, 230],
        [170, 230],
        [170, 170],
      ],
    ],
  ]
  for (const area of [null, whole, inside]) {
    const places = inMetres(suggest(modelOn(WALKED), 8, area, footprints))
    expect(places).toHaveLength(8)
    expect(
      places.filter(
        (place) => isInside(footprints[0], ...place) || distanceToWallM(footprints[0], ...place) < 2.99,
      ),
    ).toEqual([])
  }
})

test('a chosen area draws the places to itself', () => {
  const area = [
    [
      [
        [360, 360],
        [440, 360],
        [440, 440],
        [360, 440],
        [360, 360],
      ],
    ],
  ]
  const distances = inMetres(suggest(modelOn(WALKED), 3, area)).map(([x, y]) => Math.hypot(x - 400, y - 400))
  expect(Math.max(...distances)).toBeLessThan(60)
})

test('a variogram with no correlation is explained', () => {
  expect(() => suggest(modelOn(WALKED, { model: 'nugget', nugget: 9, sill: 0, range: 0 }), 3)).toThrow(
    /no usable spatial correlation/,
  )
})

test('on a simulated campus, 20 suggested places lower the true error more than 20 random ones', () => {
  const { before, suggested, random } = whereNextTrial(101)
  expect(suggested).toBeLessThan(Math.min(before, random))
})
