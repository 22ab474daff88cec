import { describe, expect, test } from 'vitest'
import { selectPoints } from '../../../common/geo/Points'
import { pick } from '../../../common/maths/statistics'
import { createKriging } from '../../../main/analysis/geostat/kriging/createKriging'
import { distancesToNearest, distancesToNeighbour } from '../../../main/analysis/geostat/kriging/PointTree'
import {
  largestDifference,
  lattice,
  randomField,
  referenceKriging,
  scatter,
  VARIOGRAMS,
} from '../support/reference'

const TOLERANCE_DB = 1e-6

function nearest({ east, north }, eastM, northM, count) {
  const squares = east.map((each, i) => (each - eastM) ** 2 + (north[i] - northM) ** 2)
  return Array.from(east.keys())
    .sort((a, b) => squares[a] - squares[b])
    .slice(0, count)
}

function expectAgreement(kriging, targets, referenceAt) {
  const { estimate, sd } = kriging.predict(targets, { sd: true })
  const expected = Array.from(targets.east, (eastM, i) => referenceAt(eastM, targets.north[i]))
  expect(
    largestDifference(
      estimate,
      expected.map((each) => each.estimate),
    ),
  ).toBeLessThan(TOLERANCE_DB)
  expect(
    largestDifference(
      sd,
      expected.map((each) => each.sd),
    ),
  ).toBeLessThan(TOLERANCE_DB)
  expect(kriging.predict(targets)).toEqual({ estimate, sd: null })
}

describe.each(VARIOGRAMS)('with the $model model', (variogram) => {
  test('kriging from all points agrees with ml-matrix on both sides of every block size', () => {
    for (const [points, targets] of [
      [1, 1],
      [2, 3],
      [4, 5],
      [5, 31],
      [6, 33],
      [32, 4],
      [33, 65],
      [34, 7],
      [67, 130],
      [163, 37],
    ]) {
      const field = randomField(points, variogram, points)
      expectAgreement(createKriging(field, { size: 'all' }), scatter(targets, 99), referenceKriging(field))
    }
  })

  test('kriging from the nearest points agrees with ml-matrix on just those', () => {
    const noise = scatter(300, 5, 3).east
    const field = { ...randomField(300, variogram), noise }
    for (const size of [1, 2, 5, 8, 32, 45]) {
      expectAgreement(
        createKriging(field, { size, tapered: false }),
        lattice(4, -200, 1200),
        (eastM, northM) => {
          const kept = nearest(field.points, eastM, northM, size)
          const part = {
            points: selectPoints(field.points, kept),
            values: pick(field.values, kept),
            noise: pick(noise, kept),
          }
          return referenceKriging({ ...part, variogram })(eastM, northM)
        },
      )
    }
  })

  test('points with noise of their own agree with ml-matrix, at the points too', () => {
    const field = { ...randomField(41, variogram), noise: scatter(41, 5, 9).east }
    const kriging = createKriging(field, { size: 'all' })
    expectAgreement(kriging, scatter(9, 3), referenceKriging(field))
    expectAgreement(kriging, field.points, referenceKriging(field))
  })

  test('the weights are those of ml-matrix', () => {
    const field = randomField(50, variogram)
    const { weights } = createKriging(field, { size: 'all' }).weightsAt(400, 300)
    expect(largestDifference(weights, referenceKriging(field)(400, 300).weights)).toBeLessThan(1e-9)
  })
})

test('a range far below or above the spacing of the points loses no accuracy', () => {
  for (const model of ['exponential', 'gaussian', 'spherical']) {
    for (const range of [1e-3, 1e6]) {
      const field = randomField(40, { model, nugget: 1, sill: 30, range })
      expectAgreement(createKriging(field, { size: 'all' }), scatter(9, 3), referenceKriging(field))
    }
  }
})

test('no targets give no estimates', () => {
  for (const neighbourhood of [{ size: 'all' }, { size: 4, tapered: true }]) {
    const { estimate, sd } = createKriging(randomField(9, VARIOGRAMS[0]), neighbourhood).predict(
      scatter(0, 1),
      { sd: true },
    )
    expect([estimate.length, sd.length]).toEqual([0, 0])
  }
})

test('a system that cannot be solved is explained', () => {
  const field = randomField(200, { model: 'gaussian', nugget: 0, sill: 30, range: 5000 })
  expect(() => createKriging(field, { size: 'all' })).toThrow('Raise the nugget')
  expect(() => createKriging(field, { size: 64, tapered: false }).predict(scatter(9, 3))).toThrow(
    'Raise the nugget',
  )
})

test('the spatial index finds what a search of every point finds, also on a lattice full of ties', () => {
  for (const points of [scatter(2, 1), scatter(14, 1), scatter(200, 1), lattice(13)]) {
    const targets = lattice(9, -500, 1500)
    const nth = (from, rank) =>
      from.east.map((eastM, i) => {
        const found = nearest(points, eastM, from.north[i], rank).at(-1)
        return Math.hypot(points.east[found] - eastM, points.north[found] - from.north[i])
      })
    expect(largestDifference(distancesToNearest(points, targets), nth(targets, 1))).toBeLessThan(1e-9)
    expect(largestDifference(distancesToNeighbour(points), nth(points, 2))).toBeLessThan(1e-9)
  }
})
