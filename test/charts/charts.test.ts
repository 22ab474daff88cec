import fc from 'fast-check'
import { expect, test } from 'vitest'
import { printStyle, windowStyle } from '../../common/charts/ChartStyle'
import { layOutKey } from '../../common/charts/key'
import { ELEVATION_TILES } from '../../main/survey/terrain/fetchTerrain'
import { agreementChart } from '../../common/charts/agreementChart'
import { tickFormat, ticksOf } from '../../common/charts/axis'
import { cloudChart } from '../../common/charts/cloudChart'
import { learningChart } from '../../common/charts/learningChart'
import { modelsChart, shapesChart } from '../../common/charts/modelsChart'
import { pathLossChart } from '../../common/charts/pathLossChart'
import { textWidth } from '../../common/charts/textWidth'
import { variogramChart } from '../../common/charts/variogramChart'
import { catalogue } from '../../common/messages/catalogue'
import { translator } from '../../common/messages/translate'
import { VARIOGRAM_MODELS } from '../../common/stored/model'
import { drawChart } from '../../main/report/print/drawChart'
import { runsOf, widthOf } from '../../main/report/print/fonts'
import { toMarkup } from '../../main/report/toMarkup'

const STYLE = printStyle(330, 300, false)

const draw = (chart, data) => toMarkup(drawChart(chart(data, translator('en'), STYLE), STYLE).node)
const bins = [10, 30, 50].map((lag) => ({ lag, gamma: lag / 3, pairs: 100 }))

test('an axis has a few distinct round ticks, all within it', () => {
  const magnitude = fc.double({ min: -3, max: 4, noNaN: true }).map((power) => 10 ** power)
  const axes = fc.record({ low: magnitude, span: magnitude, type: fc.constantFrom('linear', 'log') })
  const holds = ({ low, span, type }) => {
    const ticks = ticksOf({ label: '', domain: [low, low + span], type }, 8)
    expect(new Set(ticks.map(tickFormat(ticks))).size).toBe(ticks.length)
    expect(ticks.length).toBeGreaterThanOrEqual(2)
    expect(ticks.length).toBeLessThanOrEqual(9)
    expect(ticks.filter((tick) => tick < low - 1e-6 * span || tick > low + span * (1 + 1e-6))).toEqual([])
  }
  fc.assert(fc.property(axes, holds), { seed: 1, numRuns: 500 })
})

test('ticks share their decimals and have a true minus sign', () => {
  expect([-0.5, 0, 1].map(tickFormat([-0.5, 0, 1]))).toEqual(['−0.5', '0.0', '1.0'])
})

test('the fonts have every character that a figure prints, and no label is much wider than estimated', () => {
  const texts = Object.entries(catalogue)
    .filter(([key]) => /^(chart|figure)\./.test(key))
    .flatMap(([, { en, ja }]) => [en, ja])
  for (const text of texts) {
    const runs = runsOf(text).map(({ typeface: { font }, text: stretch }) => ({
      font,
      run: font.layout(stretch),
    }))
    expect(
      runs.flatMap(({ run }) => run.glyphs.map(({ id }) => id)),
      text,
    ).not.toContain(0)
    expect(widthOf(text, 1), text).toBeLessThan(1.03 * textWidth(text, 1) + 0.2)
  }
})

test('a logarithmic axis labels every one of its ticks', () => {
  const cells = {
    east: Float64Array.of(8, 1200),
    north: Float64Array.of(0, 0),
    rssi: Float64Array.of(-60, -120),
  }
  const chart = draw(pathLossChart, { cells, trend: { pc: -30, eta: 3 } })
  for (const tick of [10, 20, 50, 100, 200, 500, 1000]) expect(chart).toContain(`>${tick}<`)
})

test('a range is marked by a line where it is on the axis, and stated where it is not', () => {
  const chart = draw(variogramChart, {
    bins,
    variogram: { model: 'exponential', nugget: 1, sill: 9, range: 40 },
  })
  expect(chart).toContain('Range 40.0 m')
  expect(chart).toMatch(/Partial sill 9.00 dB².*Practical range 120 m/)
})

test('every variogram model is drawn with only the parameters that it has', () => {
  const sills = VARIOGRAM_MODELS.filter((model) =>
    draw(variogramChart, { bins, variogram: { model, nugget: 1, sill: 9, range: 1.5 } }).includes(
      'Partial sill',
    ),
  )
  expect(sills).toEqual(['exponential', 'gaussian', 'spherical'])
})

test('charts of almost no data still have finite coordinates', () => {
  const one = Float64Array.of(0)
  const flat = { model: 'exponential', nugget: 0, sill: 0, range: 0 }
  const charts = [
    draw(pathLossChart, { cells: { east: one, north: one, rssi: one }, trend: { pc: 0, eta: 0 } }),
    draw(cloudChart, { cloud: { distanceM: [], gamma: [], total: 0 }, bins: [] }),
    draw(variogramChart, { bins: [], variogram: flat, counts: true }),
    draw(modelsChart, { bins: [], variograms: [] }),
    draw(shapesChart, null),
    draw(agreementChart, { measured: [-90], estimates: [{ label: 'A', rssi: [-90] }] }),
    draw(learningChart, {
      against: 'count',
      method: 'thesis',
      steps: [{ x: 40, rmse: 0, low: 0, high: 0 }],
      spreadLabel: '',
    }),
  ]
  for (const chart of charts) expect(chart).not.toMatch(/NaN|Infinity|undefined/)
})

test('a long credit in a key is wrapped, and never cut short', () => {
  const label = ELEVATION_TILES.terrarium.credit([16, 48, 17, 49])
  const { node } = layOutKey([{ label, colour: '#000' }], 250, windowStyle(300, 'light'))
  expect(node.children.length).toBeGreaterThan(5)
  expect(node.children.map(({ children }) => children[0]).join(' ')).toBe(label)
})
