import { describe, expect, test } from 'vitest'
import { summaryWithBins } from '../../../../main/analysis/inspection/inspectModel'
import { Random } from '../../../../common/maths/random'
import { translate } from '../../../../common/messages/translate'
import { selectRows } from '../../../../common/survey/Packets'
import { makeTraining } from '../../../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../../../main/analysis/estimators/estimators'
import { cutIntoFolds } from '../../../../main/analysis/validation/Folds'
import { scoreTask } from '../../../../main/analysis/validation/validate'
import { points } from '../../../support/buildings'
import {
  errorsAgainst,
  meanOf,
  placesWithin,
  rmsOf,
  settingsOf,
  simulatedWalk,
  STATION,
} from './simulatedWalk'

const PLACES = placesWithin(240, 20)
const walk = simulatedWalk()
const fit = (training, fields = {}) => fitModel(training, settingsOf(fields))
const predict = (model, places = PLACES) => createPredictor(model).predict(places, { sd: true })
const explanationOf = ({ summary }) => translate(summary.explanation, 'en')
const warningsOf = ({ summary }) => summary.warnings.map(({ key }) => key)
const withLevels = ({ cells, ...training }, levelOf) => ({
  ...training,
  cells: { ...cells, rssi: cells.rssi.map(levelOf) },
})
const model = fit(walk.training)

test('auto is nearer the truth than the thesis method, and its intervals hold, over simulated surveys', () => {
  const runs = [1, 2, 3, 4].map((seed) => {
    const { training, truthAt } = simulatedWalk({ seed })
    const [auto, thesis] = [{}, { method: 'thesis', minPackets: 3 }].map((fields) =>
      predict(fit(training, fields)),
    )
    const [errors, thesisErrors] = [auto, thesis].map(({ rssi }) => errorsAgainst(truthAt, PLACES, rssi))
    const held = errors.map((error, i) => Number(Math.abs(error) <= 1.96 * auto.sd[i]))
    return { ratio: rmsOf(errors) / rmsOf(thesisErrors), held: meanOf(held) }
  })
  expect(meanOf(runs.map(({ ratio }) => ratio))).toBeLessThan(1)
  expect(meanOf(runs.map(({ held }) => held))).toBeGreaterThan(0.93)
  expect(meanOf(runs.map(({ held }) => held))).toBeLessThan(0.995)
})

test('the order of the packets changes nothing, and nor does posting the model to a thread', () => {
  const { packets } = walk.source
  const shuffled = selectRows(packets, new Random(5).sample(packets.rssi.length, Infinity))
  const again = fit(makeTraining({ ...walk.source, packets: shuffled }))
  const [first, second] = [predict(model), predict(structuredClone(again))]
  expect(rmsOf(first.rssi.map((each, i) => each - second.rssi[i]))).toBeLessThan(1e-9)
  expect(rmsOf(first.sd.map((each, i) => each - second.sd[i]))).toBeLessThan(1e-9)
})

test('the summary has the least-squares trend, a variogram with bins, and the choice in words', () => {
  const { trend, variogram } = fit(walk.training, { method: 'thesis' }).summary
  expect(summaryWithBins(model, settingsOf({}))).toMatchObject({
    method: 'auto',
    trend,
    variogram: { bins: variogram.bins },
    warnings: [],
  })
  expect(model.summary.variogram.sill).toBeGreaterThan(10)
  expect(model.summary.variogram.sill).toBeLessThan(50)
  expect(explanationOf(model)).toMatch(/every cell \(\d+%\).*hidden blocks/)
})

test('the weights at a place sum to 1, and the heaviest is that of a cell next to it', () => {
  const [eastM, northM] = [model.cells.east[100], model.cells.north[100]]
  const { indices, weights } = createPredictor(model).weightsAt(eastM, northM)
  expect(meanOf(weights) * weights.length).toBeCloseTo(1, 8)
  const heaviest = indices[weights.indexOf(Math.max(...weights))]
  expect(Math.hypot(model.cells.east[heaviest] - eastM, model.cells.north[heaviest] - northM)).toBeLessThan(
    15,
  )
})

test('cells under the minimum are left out of the summary but still count, and that is said', () => {
  const sparing = fit(walk.training, { minPackets: 3 })
  expect(Math.min(...sparing.cells.packets)).toBe(3)
  expect(predict(sparing).rssi).toEqual(predict(model).rssi)
  expect(explanationOf(sparing)).toContain(
    `${model.summary.cells - sparing.summary.cells} cells under 3 packets`,
  )
  expect(Math.max(...createPredictor(sparing).weightsAt(50, 50).indices)).toBe(sparing.summary.cells - 1)
})

test('each candidate kriges from as many neighbours as were asked for', () => {
  const local = fit(walk.training, { neighbours: 8 })
  expect(local.summary.neighbours).toBe(8)
  expect(createPredictor(local).weightsAt(50, 50).indices.length).toBeLessThanOrEqual(24)
})

test.each([
  { variogramModel: 'exponential', fixedVariogram: { nugget: 5, sill: 30, range: 50 } },
  { variogramModel: 'spherical' },
])('a variogram that the user chose gives exactly the thesis kriging, and says so: %j', (fields) => {
  const chosen = fit(walk.training, fields)
  expect(predict(chosen)).toEqual(predict(fit(walk.training, { ...fields, method: 'thesis' })))
  expect(explanationOf(chosen)).toMatch(/thesis method/)
})

test('a wild cell moves auto far less than it moves the thesis method', () => {
  const wild = walk.training.cells.packets.indexOf(1, 200)
  const spoiled = withLevels(walk.training, (level, cell) => level + (cell === wild ? 60 : 0))
  const beside = points([walk.training.cells.east[wild] + 3, walk.training.cells.north[wild]])
  const shift = (fields) =>
    Math.abs(
      predict(fit(spoiled, fields), beside).rssi[0] - predict(fit(walk.training, fields), beside).rssi[0],
    )
  expect(shift({})).toBeLessThan(shift({ method: 'thesis' }) / 3)
})

describe('where readings level off at a floor', () => {
  const floored = fit(
    withLevels(walk.training, (level) => -108 + 3 * Math.log1p(Math.exp((level + 108) / 3))),
  )

  test('a candidate with a floor takes part, as it does not elsewhere', () => {
    expect(explanationOf(floored)).toMatch(/floor/)
    expect(explanationOf(model)).not.toMatch(/floor/)
  })

  test('the estimate still falls beyond the survey, and grows less sure', () => {
    const { rssi, sd } = predict(floored, points([300, 0], [3000, 0]))
    expect(rssi[0] - rssi[1]).toBeGreaterThan(18)
    expect(rssi[1]).toBeLessThan(-120)
    expect(sd[1]).toBeGreaterThan(sd[0] + 2)
  })
})

test('an SNR that levels off is given a ceiling, and the estimate stays near it at the station', () => {
  const snr = withLevels(walk.training, (level) => 8 - 3 * Math.log1p(Math.exp((-105 - level) / 3)))
  const capped = fit({ ...snr, level: 'snr' })
  expect(explanationOf(capped)).toMatch(/ceiling/)
  expect(Math.abs(predict(capped, points([0, 0], [10, 0])).rssi[0] - 8)).toBeLessThan(4)
})

test('the hold-out error is near that of cross-validation with everything refitted', () => {
  const { rmse, gapM } = model.summary.holdOut
  const refitted = scoreTask('auto', settingsOf(), cutIntoFolds(walk.training, 1, gapM)).rmse
  expect(Math.abs(rmse / refitted - 1)).toBeLessThan(0.15)
})

test('progress only rises, and throwing from it stops the fit', () => {
  const lossy = simulatedWalk({ beacons: 600, weakShare: 0.3 }).training
  const seen = []
  fitModel(lossy, settingsOf(), (fraction) => seen.push(fraction))
  expect(seen.filter((fraction, i) => fraction < seen[i - 1] - 1e-9 || fraction > 1)).toEqual([])
  expect(seen.length).toBeGreaterThan(50)
  const cancel = (fraction) => {
    if (fraction > 0.5) throw new Error('cancelled')
  }
  expect(() => fitModel(lossy, settingsOf(), cancel)).toThrow('cancelled')
})

describe('small and degenerate surveys', () => {
  const trainingOf = (count, cellOf) => {
    const random = new Random(count)
    const rows = Array.from({ length: count }, (_, i) => cellOf(i, random))
    const packets = new Uint32Array(count).fill(4)
    const cells = { sizeM: 10, ...points(...rows), rssi: Float64Array.from(rows, (row) => row[2]), packets }
    return { origin: STATION, station: STATION, cells, warnings: [] }
  }
  function expectSound(fitted) {
    const { rssi, sd } = predict(fitted, points([0, 0], [35, 5], [-80, 120], [5000, 0]))
    expect([...rssi].every((level) => level > -300 && level < 50)).toBe(true)
    expect([...sd].every((each) => each >= 0 && each < 100)).toBe(true)
    expect(Object.values(fitted.summary.variogram)).not.toContain(NaN)
  }

  test.each([3, 4, 12, 40])('%i cells get one plain model, and are told so', (count) => {
    const small = fit(
      trainingOf(count, (i, random) => [20 + 11 * i, 30 * random.next(), -70 - i + 3 * random.normal()]),
    )
    expectSound(small)
    expect(explanationOf(small)).toMatch(/too few cells/)
    expect(small.summary.holdOut).toBeNull()
    expect(warningsOf(small)).toContain('auto.fewCellsWarning')
  })

  test('two cells give a map that leans on physics, and a warning with the remedy', () => {
    const [warning] = fit(trainingOf(2, (i) => [20 * i, 0, -80 - i])).summary.warnings
    expect(translate(warning, 'en')).toMatch(/Too few cells.*published models/)
  })

  test.each([
    ['constant RSSI', 'model.constantRssi', (i) => [10 * i, 10 * (i % 7), -90]],
    ['no shadowing', 'model.noShadowing', (i) => [10 + 10 * i, 0, -30 - 30 * Math.log10(10 + 10 * i)]],
    [
      'one distance',
      'model.oneDistance',
      (i, random) => [
        200 * Math.cos(i / 16),
        200 * Math.sin(i / 16),
        -90 + 5 * Math.sin(i / 5) + random.normal(),
      ],
    ],
  ])('%s gives a sound map and a warning', (_name, warning, cellOf) => {
    const fitted = fit(trainingOf(100, cellOf))
    expectSound(fitted)
    expect(warningsOf(fitted)).toContain(warning)
  })

  // A hundred cells of noise show some structure by chance, one time in three.
  test.each([380, 400, 420])('%i cells of pure noise give a sound map and a warning', (count) => {
    const fitted = fit(
      trainingOf(count, (i, random) => [
        100 + 10 * (i % 20),
        10 * Math.floor(i / 20),
        -90 + 5 * random.normal(),
      ]),
    )
    expectSound(fitted)
    expect(warningsOf(fitted)).toContain('auto.noStructure')
  })

  test.each([
    [
      'a cell at the station',
      (i, random) => [10 * i, 0, -40 - 30 * Math.log10(1 + 10 * i) + random.normal()],
    ],
    [
      'one level but for a single cell',
      (i) => [10 * (i % 10), 10 * Math.floor(i / 10), i === 55 ? -89 : -90],
    ],
    [
      'cells a hair apart',
      (i, random) => [30 * (i >> 1) + (i % 2) * 1e-9, 50, -60 - i / 2 + random.normal()],
    ],
    [
      'a huddle and one far cell',
      (i, random) => [i ? 50 + (i % 10) : 9000, Math.floor(i / 10), -80 + random.normal()],
    ],
  ])('%s gives a sound map', (_name, cellOf) => {
    expectSound(fit(trainingOf(100, cellOf)))
  })
})
