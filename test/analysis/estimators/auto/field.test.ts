import fc from 'fast-check'
import { determinant, inverse, Matrix, solve } from 'ml-matrix'
import { expect, test } from 'vitest'
import { noProgress } from '../../../../common/Progress'
import { expectFromNeighbours } from '../../../../main/analysis/estimators/auto/field/expectFromNeighbours'
import {
  makeFloor,
  slopeAt,
  toGaussian,
  toMeasuredMoments,
} from '../../../../main/analysis/estimators/auto/field/Floor'
import { gaussianCells } from '../../../../main/analysis/estimators/auto/field/GaussianCells'
import { Likelihood } from '../../../../main/analysis/estimators/auto/field/Likelihood'
import { minimise } from '../../../../main/analysis/geostat/minimise'
import { ShapeFitter } from '../../../../main/analysis/estimators/auto/field/ShapeFitter'
import { FREEDOMS, SurveyedSpace } from '../../../../main/analysis/estimators/auto/field/ShapeSpace'
import { splitIntoBlocks } from '../../../../main/analysis/estimators/auto/field/splitIntoBlocks'
import { priorsOf, termReader, trendOf } from '../../../../main/analysis/estimators/auto/field/trendTerms'
import { observationsOf } from '../../../../main/analysis/estimators/auto/Observations'
import { scatter } from '../../support/reference'
import { simulatedWalk } from './simulatedWalk'

const SEEDED = { seed: 1, numRuns: 30 }
const walked = observationsOf(simulatedWalk({ beacons: 150 }).training.cells)
const observations = { ...walked, path: { roofsDb: walked.east.map((eastM) => (eastM > 40 ? 20 : 0)) } }
const NAMES = [...new Set(Object.values(FREEDOMS).flat())]
const space = new SurveyedSpace(observations, 10)
const everyCell = Uint32Array.from(observations.level.keys())
const shapeAt = space.shapesFor(observations.level)
const evaluated = (shape, neighbours?) =>
  new Likelihood(space.span, observations, neighbours).evaluating((evaluate) => evaluate(shape, observations))
const between = (min, max) => fc.double({ min, max, noNaN: true })
const anyDepartures = fc.record(Object.fromEntries(NAMES.map((name) => [name, between(-1.5, 1.5)])))

function fullCovariance({ east, north, sd, noise }) {
  const entry = (i, j) =>
    sd[i] * sd[j] * Math.exp(-Math.hypot(east[i] - east[j], north[i] - north[j])) + (i === j ? noise[i] : 0)
  return new Matrix(Array.from(everyCell, (i) => Array.from(everyCell, (j) => entry(i, j))))
}

test('conditioned on every earlier cell, the likelihood and the trend are the textbook Gaussian ones', () => {
  const shape = shapeAt({ stretch: 0, spread: 1, knee: 0.5, sourceEast: 1 })
  const cells = { ...gaussianCells(shape, observations), priors: priorsOf(shape, observations.path) }
  const { cost, coefficients, covariance } = evaluated(shape, everyCell.length)
  const termsAt = termReader(space.span, observations)
  const terms = new Matrix(Array.from(everyCell, (i) => [...termsAt(i, cells.distanceDb[i])]))
  const means = Matrix.columnVector(cells.priors.map(({ mean }) => mean))
  const prior = Matrix.diag(cells.priors.map(({ sd }) => sd ** 2))
  const marginal = fullCovariance(cells).add(terms.mmul(prior).mmul(terms.transpose()))
  const residuals = Matrix.columnVector(cells.values).sub(terms.mmul(means))
  expect(cost).toBeCloseTo(
    (Math.log(determinant(marginal)) + residuals.dot(solve(marginal, residuals))) / 2,
    4,
  )

  const gain = solve(marginal, terms.mmul(prior)).transpose()
  const near = (matrix) => matrix.to1DArray().map((value) => expect.closeTo(value, 2))
  expect([...coefficients]).toEqual(near(gain.mmul(residuals).add(means)))
  expect([...covariance]).toEqual(near(Matrix.sub(prior, gain.mmul(terms).mmul(prior))))
})

test('the gradient of the likelihood agrees with its differences, for every parameter', () => {
  const likelihood = new Likelihood(space.span, observations)
  const step = 1e-5
  fc.assert(
    fc.property(anyDepartures, fc.constantFrom(...NAMES), (departures, name) => {
      const [below, above] = [-step, step].map((by) =>
        shapeAt({ ...departures, [name]: departures[name] + by }),
      )
      const difference = evaluated(above).cost - evaluated(below).cost
      const change = likelihood.evaluating((evaluate) => {
        const changeTo = evaluate(shapeAt(departures), observations).linearised()
        return changeTo(above) - changeTo(below)
      })
      expect(change / (2 * step)).toBeCloseTo(difference / (2 * step), 3)
    }),
    SEEDED,
  )
})

test('a fit recovers the fading, and the rise of the variogram, of a simulated field', () => {
  const cells = observationsOf(
    simulatedWalk({ beacons: 4000, sdDb: 5, rangeM: 50, fadingDb: 4 }).training.cells,
  )
  const { sill, rangeM, fading } = new ShapeFitter(new SurveyedSpace(cells, 10), cells).fit(
    cells,
    'plain',
    {},
    noProgress,
  ).shape
  expect(Math.abs(Math.log(fading / 4 ** 2))).toBeLessThan(0.25)
  // Averaging in cells smooths the field a little.
  expect(Math.abs(Math.log(sill / rangeM / (5 ** 2 / 50)))).toBeLessThan(0.5)
})

test("what a cell's neighbours expect of it is simple kriging from the others", () => {
  const fit = { shape: shapeAt({ spread: 1 }), trend: evaluated(shapeAt({ spread: 1 })) }
  const cells = gaussianCells(fit.shape, observations)
  const { mean, variance } = expectFromNeighbours(observations, fit)(observations, noProgress)
  const residuals = trendOf(fit.shape, observations, cells, fit.trend).map(
    (level, i) => cells.values[i] - level,
  )
  const covariance = fullCovariance(cells)
  const others = Array.from(everyCell.subarray(1))
  const toOthers = covariance.selection([0], others)
  const weights = toOthers.mmul(inverse(covariance.selection(others, others)))
  const kriged = weights.dot(Matrix.rowVector(residuals.subarray(1)))
  expect(mean[0]).toBeCloseTo(cells.values[0] - residuals[0] + kriged, 8)
  expect(variance[0]).toBeCloseTo(cells.sd[0] ** 2 - weights.dot(toOthers), 8)
})

test('a level above a floor, or under a ceiling, comes back from the Gaussian scale as it went in, at the stated slope', () => {
  fc.assert(
    fc.property(
      between(0.1, 300),
      between(2, 120),
      fc.constantFrom(1 as const, -1 as const),
      (kneeDb, heightDb, side) => {
        const floor = makeFloor({ dbm: -95 - 40 * side, side }, kneeDb, observations.level)
        const level = floor.dbm + side * heightDb
        const means = Float64Array.of(toGaussian(floor, level))
        toMeasuredMoments(floor, means, Float64Array.of(0))
        expect(means[0]).toBeCloseTo(level, 6)
        const rise = toGaussian(floor, level + 1e-4) - toGaussian(floor, level - 1e-4)
        expect(slopeAt(floor, level) * rise).toBeCloseTo(2e-4, 8)
      },
    ),
    SEEDED,
  )
})

test('blocks hold every point once, none holds too many, and one alone is the same as among all', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 2, max: 100 }), (count, most) => {
      const blocks = splitIntoBlocks(scatter(count, count), most)
      expect(Math.max(...blocks.map(({ length }) => length))).toBeLessThanOrEqual(most)
      expect(blocks.flatMap((block) => [...block]).sort((a, b) => a - b)).toEqual([...Array(count).keys()])
      const third = splitIntoBlocks(
        scatter(count, count),
        most,
        (first, many) => first <= 2 && first + many > 2,
      )
      expect(third).toEqual(blocks.slice(2, 3))
    }),
    SEEDED,
  )
})

test('the search finds the bottom of a narrow, slanting valley', () => {
  const valley = ([x, y]) => ({
    cost: 500 * (x - y) ** 2 + 20 * (x + y - 4) ** 2,
    gradient: () => Float64Array.of(1000 * (x - y) + 40 * (x + y - 4), 1000 * (y - x) + 40 * (x + y - 4)),
  })
  const [x, y] = minimise(valley as never, Float64Array.of(-1, 0), [10, 10], noProgress)
  expect([x, y]).toEqual([expect.closeTo(2, 2), expect.closeTo(2, 2)])
})
