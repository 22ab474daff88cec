import { expect, test } from 'vitest'
import { selectPoints } from '../../../common/geo/Points'
import { pick } from '../../../common/maths/statistics'
import { GlobalKriging } from '../../../main/analysis/geostat/kriging/GlobalKriging'
import {
  largestDifference,
  lattice,
  randomField,
  referenceKriging,
  scatter,
  VARIOGRAMS,
} from '../support/reference'

/** Fewer targets at a time than the field has points are always solved for directly. */
function directSd(kriging, { east, north }) {
  const sd = new Float64Array(east.length)
  for (let first = 0; first < sd.length; first += 400) {
    const part = { east: east.subarray(first, first + 400), north: north.subarray(first, first + 400) }
    sd.set(kriging.predict(part, { sd: true }).sd, first)
  }
  return sd
}

/** Tiles never understate the sd. A difference of exactly 0 would mean that the tiles had not been used. */
function expectTiled(field, targets, options = {}) {
  const kriging = new GlobalKriging(field)
  const { estimate, sd } = kriging.predict(targets, { sd: true, ...options })
  expect(estimate).toEqual(kriging.predict(targets).estimate)
  const direct = directSd(kriging, targets)
  expect(sd.filter((each, i) => each < direct[i] - 1e-7)).toHaveLength(0)
  const difference = largestDifference(sd, direct)
  expect(difference).toBeLessThan(options.rough ? 0.01 : 1e-6)
  expect(difference).toBeGreaterThan(0)
  return sd
}

test.each(VARIOGRAMS.filter(({ model }) => model !== 'spherical'))(
  'tiles give the sd of a direct solve at every pixel with the $model model',
  (variogram) => {
    const field = randomField(503, variogram)
    const targets = lattice(141, -100, 1100)
    const sd = expectTiled(field, targets)
    const reference = referenceKriging(field)
    const some = [0, 777, 9940, 19_880]
    const expected = some.map((i) => reference(targets.east[i], targets.north[i]).sd)
    expect(largestDifference(pick(sd, some), expected)).toBeLessThan(1e-6)
  },
)

test.each(VARIOGRAMS)('rough tiles are within 0.01 dB with the $model model', (variogram) => {
  expectTiled(randomField(402, variogram), lattice(101, -100, 1100), { rough: true })
})

test('targets on the points themselves keep an sd of 0', () => {
  const targets = lattice(141)
  const onPoints = Array.from({ length: 450 }, (_, i) => (i * 7919) % targets.east.length)
  const field = {
    ...randomField(450, { ...VARIOGRAMS[0], nugget: 0 }),
    points: selectPoints(targets, onPoints),
  }
  expect(Math.max(...pick(expectTiled(field, targets), onPoints))).toBeLessThan(1e-6)
})

test('tiles hold for noisy points, and for targets that are scattered, on one line or all in one place', () => {
  const field = { ...randomField(401, VARIOGRAMS[0]), noise: scatter(401, 5, 9).east }
  const { east, north } = scatter(15_001, 8)
  expectTiled(field, { east, north })
  expectTiled(field, { east, north: north.map(() => 500) })
  expectTiled(field, { east: east.map(() => 500), north: north.map(() => 500) })
})

test.each([VARIOGRAMS[2], { model: 'gaussian', nugget: 1e-6, sill: 30, range: 150 }])(
  'what tiles cannot follow is solved directly: the $model model with a nugget of $nugget',
  (variogram) => {
    const kriging = new GlobalKriging(randomField(500, variogram))
    const targets = lattice(141)
    expect(kriging.predict(targets, { sd: true }).sd).toEqual(directSd(kriging, targets))
  },
)
