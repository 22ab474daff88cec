import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { withEngine } from '../../../main/analysis/geostat/kernels/Engine'
import { GlobalKriging } from '../../../main/analysis/geostat/kriging/GlobalKriging'
import { CLI } from '../../support/cli'
import { scratchFile } from '../../support/scratch'
import { lattice, randomField, VARIOGRAMS } from '../support/reference'
import { csvOf, packetsAt, placesAround, STATION } from '../support/surveys'

const field = randomField(400, VARIOGRAMS[0])
const targets = lattice(100)
const predict = (progress?) => new GlobalKriging(field, progress).predict(targets, { sd: true, progress })

test('a job that is cancelled at any stage leaves the engine as good as new', () => {
  const expected = predict()
  // Which fractions are reported depends on the items that this thread wins, so a late cancel may never come.
  const outcomes = [0, 0.1, 0.5, 0.95].map((after) => {
    let [asked, stopped] = [false, false]
    const cancel = (fraction) => {
      if ((asked ||= fraction >= after)) throw new Error('cancelled')
    }
    try {
      new GlobalKriging(field).predict(targets, { sd: true, progress: cancel })
    } catch (error) {
      stopped = error.message === 'cancelled'
    }
    expect(stopped).toBe(asked)
    expect(predict()).toEqual(expected)
    return stopped
  })
  expect(outcomes).toContain(true)
})

test('memory is reused from job to job, and what earlier jobs left in it does no harm', () => {
  const memory = () => withEngine(({ arena }) => arena.memory.buffer)
  const expected = predict()
  const { byteLength } = memory()
  for (let round = 0; round < 3; round++) {
    new Float64Array(memory()).fill(NaN)
    expect(predict()).toEqual(expected)
  }
  expect(memory().byteLength).toBe(byteLength)
})

test('a job too large for the memory is explained', () => {
  expect(() => withEngine(({ arena }) => arena.reserve(3e9))).toThrow(/needs 3,00\d MB of memory/)
})

test('the result does not depend on the number of threads, and none of them keeps the process alive', async () => {
  const survey = scratchFile('walk.csv', csvOf(packetsAt(placesAround(1200))))
  const at = scratchFile('places.csv', csvOf(packetsAt(placesAround(20_000, 400, 2))))
  const args = [
    CLI,
    'predict',
    survey,
    '--at',
    at,
    '--method',
    'thesis',
    '--station',
    `${STATION.lat},${STATION.lon}`,
  ]
  const run = (threads) =>
    promisify(execFile)(process.execPath, args, {
      env: { ...process.env, KAGEMAP_THREADS: threads },
      maxBuffer: 2 ** 24,
    })
  const [one, five] = [await run('1'), await run('5')]
  expect(one.stdout.split('\n')).toHaveLength(20_002)
  expect(five.stdout === one.stdout).toBe(true)
})
