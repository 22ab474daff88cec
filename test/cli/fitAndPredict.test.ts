import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { csvOf, packetsAt, placesAround, simulatedLevel } from '../analysis/support/surveys'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile } from '../support/scratch'
import { sharedFile, sharedTest } from '../support/shared'

const ghent = (suffix) => sharedFile('surveys', `ghent-campus.${suffix}`)
const GHENT = [
  ghent('csv'),
  '--station',
  '51.0595576,3.7085241',
  '--method',
  'thesis',
  '--cell',
  '10',
  '--min-packets',
  '3',
]
const expected = () => JSON.parse(readFileSync(ghent('expected.json'), 'utf8'))

const station = { lat: -31.98, lon: -70.6 }
const fileOf = (places) => scratchFile('地点.csv', csvOf(packetsAt(places, { station })))
const surveyOf = (places) => [fileOf(places), '--station', '-31.98,-70.6', '--method', 'thesis']

function expectWithin(actual, wanted, tolerance) {
  expect(Math.abs(actual - wanted), `${actual} against ${wanted}`).toBeLessThanOrEqual(tolerance)
}

sharedTest('fit gives the trend and bins of gstat, and the variogram of SciPy', async () => {
  const { packets, cells, trend, variogram } = JSON.parse((await kagemap('fit', ...GHENT, '--json')).stdout)
  const { fit } = expected()
  expect([packets, cells, variogram.model]).toEqual([fit.packets, 1258, 'exponential'])
  for (const name of ['pc', 'eta']) expectWithin(trend[name], fit.trend[name], 1e-4)
  for (const name of ['sigma', 'r2', 'etaError']) expect(trend[name]).toBeGreaterThan(0)
  expect(variogram.bins).toHaveLength(fit.variogram.bins.length)
  variogram.bins.forEach((bin, i) => {
    for (const name of ['lag', 'gamma', 'pairs']) expectWithin(bin[name], fit.variogram.bins[i][name], 1e-4)
  })
  for (const name of ['nugget', 'sill', 'range'])
    expectWithin(variogram[name], fit.variogram[name], 0.005 * fit.variogram[name])
})

for (const [neighbours, suffix] of [
  ['all', ''],
  ['32', '32'],
]) {
  sharedTest(`predict from ${neighbours} neighbours is within 0.001 dB of gstat`, async () => {
    const { variogram, points } = expected().predict
    const options = ['--variogram', variogram, '--neighbours', neighbours, '--at', ghent('points.csv')]
    const rows = numberRows((await kagemap('predict', ...GHENT, ...options)).stdout)
    expect(rows).toHaveLength(points.length)
    rows.forEach((row, i) => {
      for (const name of ['rssi', 'sd']) expectWithin(row[name], points[i][name + suffix], 0.001)
    })
  })
}

test('predict finds a simulated field, with a row for each place in order', async () => {
  const places = [
    [120, -80],
    [-60, 45],
    [120, -80],
  ]
  const at = fileOf(places)
  const { stdout, stderr, code } = await kagemap('predict', ...surveyOf(placesAround(2000)), '--at', at)
  expect([code, stderr]).toEqual([0, ''])
  const asked = numberRows(readFileSync(at, 'utf8'))
  expect(numberRows(stdout)).toMatchObject(asked.map(({ lat, lon }) => ({ lat, lon })))
  numberRows(stdout).forEach(({ rssi }, i) => expectWithin(rssi, simulatedLevel(...places[i]), 2))
})

test('fit prints a readable summary, and reports a neighbourhood that it chose itself', async () => {
  const { stdout } = await kagemap('fit', ...surveyOf(placesAround(4000, 2000)))
  expect(stdout).toMatch(
    /^Method: thesis, on 3,\d{3} cells from 4,000 packets\nTrend: .*exponent [23]\.\d+\nVariogram: exponential/,
  )
  expect(stdout).toContain('Neighbours: the nearest 48 cells')
})

test('fit prints the same bins whether or not its variogram was fitted to them', async () => {
  const survey = surveyOf(placesAround(600))
  const binsOf = async (...flags) =>
    JSON.parse((await kagemap('fit', ...flags, '--json')).stdout).variogram.bins
  const fitted = await binsOf(...survey)
  expect(fitted.length).toBeGreaterThan(10)
  expect(await binsOf(...survey, '--variogram', 'exponential:5,30,50')).toEqual(fitted)
  expect(await binsOf(...survey.slice(0, -2))).toEqual(fitted)
})

test('warnings go to stderr and into the JSON', async () => {
  const { stdout, stderr } = await kagemap(
    'fit',
    ...surveyOf(placesAround(300)),
    '--variogram',
    'nugget',
    '--json',
  )
  expect(stderr).toMatch(/^warning: The variogram is pure nugget/)
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining('pure nugget')])
})

test('a survey without a station is fitted, with one line that says how to give it', async () => {
  const { code, stderr } = await kagemap('fit', fileOf(placesAround(300)), '--method', 'thesis')
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .* estimated .*--station.*\n$/)])
})

test('places far outside the survey are doubted, and those beyond the horizon refused', async () => {
  const predictAt = (at) => kagemap('predict', ...surveyOf(placesAround(300)), '--at', at)
  expect(
    (
      await predictAt(
        fileOf([
          [0, 0],
          [9000, 0],
        ]),
      )
    ).stderr,
  ).toContain('1 point lies far outside the survey')
  const swapped = await predictAt(scratchFile('at.csv', 'lat,lon\n-31.98,-70.6\n-70.6,-31.98\n'))
  expect(swapped).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/Point 2 .* swapped/) })
})
