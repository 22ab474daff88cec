import { expect, test } from 'vitest'
import { areaOf } from '../../../common/geo/Area'
import { regionErrorMap } from '../../../common/map/errorMaps'
import { userError } from '../../../common/messages/UserError'
import { rowsWhere } from '../../../common/survey/Packets'
import { countPackets } from '../../../main/analysis/cells/selectCells'
import { holdoutOf } from '../../../main/analysis/validation/experiments/Holdout'
import { runExperiment } from '../../../main/analysis/validation/experiments/runExperiment'
import { score } from '../../../main/analysis/validation/experiments/runRegion'
import {
  box,
  experimentInputOf,
  frame,
  region,
  REGIONS,
  smallSurvey,
  STATION,
} from '../../support/smallSurvey'

const [HIDDEN, NEAR, FAR] = REGIONS
const cellsByRegion = ({ results }) => Object.fromEntries(results.map((row) => [row.region, row.cells]))

test('a region round the evaluation area predicts it better than a distant one, and than its own trend', () => {
  const result = runExperiment(experimentInputOf())
  const [far, near] = result.results
  expect(result.evaluation.cells.rssi).toHaveLength(16)
  expect(cellsByRegion(result)).toEqual({ far: 128, near: 128 })
  expect(near.rmse).toBeLessThan(far.rmse / 2)
  expect(near.rmse).toBeLessThan(near.trendRmse)
  expect(near.meanNearestM).toBeCloseTo(12.5, 3)
  expect(far.meanNearestM).toBeCloseTo(105, 3)
  const errors = far.estimates.map((each, cell) => Math.abs(each - result.evaluation.cells.rssi[cell]))
  expect(regionErrorMap(result, near, 'shared').legend.scale.high).toBe(Math.ceil(Math.max(...errors)))
})

test('the scores follow their definitions', () => {
  const cells = (east, rssi) => ({
    east: Float64Array.from(east),
    north: new Float64Array(east.length),
    rssi,
  })
  const prediction = { rssi: Float64Array.of(-97, -84), shadowing: Float64Array.of(3, -2) }
  expect(score(prediction, cells([10, 30], Float64Array.of(-100, -80)), cells([0, 34]))).toEqual({
    rmse: expect.closeTo(Math.sqrt(12.5), 12),
    rmspe: expect.closeTo(Math.sqrt(17), 12),
    bias: -0.5,
    mae: 3.5,
    trendRmse: expect.closeTo(Math.SQRT2, 12),
    meanNearestM: 7,
  })
})

// A slanted edge cuts through cells, so some packets inside the area belong to cells outside it.
const SLANTED = [
  [63, 58],
  [104, 66],
  [97, 106],
  [56, 95],
  [63, 58],
].map(([east, north]) => frame.toLonLat(east, north))

test.each([
  ['thesis', 'along the mesh', HIDDEN.polygons[0][0]],
  ['thesis', 'through cells', SLANTED],
  ['auto', 'through cells', SLANTED],
])(
  'under %s, changing values inside an evaluation area that runs %s changes no estimate',
  (method, _, ring) => {
    const area = areaOf([[ring]], STATION)
    const rows = smallSurvey()
    const inside = rows.filter(({ east, north }) => area(east, north))
    const changed = rows.map((row, i) => (inside.includes(row) ? { ...row, rssi: -140 + (i % 70) } : row))
    const lost = rows.filter((row, i) => i % 9 === 0 && !inside.includes(row))
    const run = (survey) =>
      runExperiment(
        experimentInputOf({
          ...survey,
          regions: [region('hidden', ring, 'evaluation'), NEAR],
          model: { method, minPackets: 2 },
        }),
      )

    const [before, after] = [
      run({ rows, losses: lost }),
      run({ rows: changed, losses: [...lost, ...inside] }),
    ]
    expect(after.results[0].rmse).toBeGreaterThan(before.results[0].rmse + 5)
    expect(after.results[0].estimates).toEqual(before.results[0].estimates)
    expect(after.results[0].summary).toEqual(before.results[0].summary)
  },
)

test('a cell that the edge of the evaluation area cuts still belongs where its position is', () => {
  const regions = [region('hidden', SLANTED, 'evaluation'), NEAR]
  const { evaluation, results } = runExperiment(experimentInputOf({ regions, model: { minPackets: 4 } }))
  expect(evaluation.cells.rssi.length + results[0].cells).toBe(144)
})

test('changing values outside a region changes none of its estimates', () => {
  const rows = smallSurvey().map((row) => (row.east > 150 ? { ...row, rssi: row.rssi - 20 } : row))
  const [before, after] = [runExperiment(experimentInputOf()), runExperiment(experimentInputOf({ rows }))]
  expect(after.results[1].estimates).toEqual(before.results[1].estimates)
  expect(after.results[0].estimates).not.toEqual(before.results[0].estimates)
})

test('a union counts a cell once, a hole takes its cells out, and a multipolygon adds its parts', () => {
  const regions = [
    ...REGIONS,
    region('overlap', box(100, 20, 200, 140)),
    { name: 'two', union: ['near', 'overlap'] },
    { name: 'three', union: ['two', 'far'] },
    { name: 'holed', polygons: [[box(180, 0, 260, 160), box(200, 40, 230, 80)]] },
    { name: 'parts', polygons: [[box(180, 0, 260, 80)], [box(20, 110, 140, 160)]] },
  ]
  expect(cellsByRegion(runExperiment(experimentInputOf({ regions })))).toMatchObject({
    two: 200,
    three: 304,
    holed: 116,
    parts: 124,
  })
})

test('several evaluation regions make one area', () => {
  const regions = [...REGIONS, region('more', box(200, 0, 220, 20), 'evaluation')]
  const result = runExperiment(experimentInputOf({ regions }))
  expect(result.evaluation.cells.rssi).toHaveLength(20)
  expect(cellsByRegion(result).far).toBe(124)
})

test('a region too small to fit gets its reason, and the others still run', () => {
  const small = [
    region('empty', box(900, 0, 950, 50)),
    region('inside', box(70, 70, 90, 90)),
    region('nine', box(200, 0, 230, 30)),
  ]
  const { results } = runExperiment(experimentInputOf({ regions: [HIDDEN, ...small, NEAR] }))
  expect(results.map((row) => [row.region, row.cells, row.failure?.key])).toEqual([
    ['empty', 0, 'experiments.tooFewCells'],
    ['inside', 0, 'experiments.tooFewCells'],
    ['near', 128, undefined],
    ['nine', 9, 'experiments.tooFewPairs'],
  ])
})

test('an evaluation area over the whole survey leaves every region its reason', () => {
  const { results } = runExperiment(
    experimentInputOf({ regions: [region('all', box(0, -9, 300, 200), 'evaluation'), FAR] }),
  )
  expect(results).toMatchObject([{ cells: 0, failure: { key: 'experiments.tooFewCells' } }])
})

test.each([
  [[NEAR], /no evaluation area/],
  [[HIDDEN], /no observation region/],
  [[region('away', box(900, 0, 950, 50), 'evaluation'), NEAR], /holds no cell/],
])('regions that make no experiment are refused with the cause (%#)', (regions, cause) => {
  expect(() => runExperiment(experimentInputOf({ regions }))).toThrow(cause)
})

test('a cancel stops the experiment, and does not become the reason in a row', () => {
  const cancel = (fraction) => {
    if (fraction > 0.6) throw userError('error.cancelled')
  }
  expect(() => runExperiment(experimentInputOf(), cancel)).toThrow(/cancelled/i)
})

test('hiding an area leaves each packet with its own survey, where only some surveys know their losses', () => {
  const rows = smallSurvey()
  const firstNorthern = rows.findIndex(({ north }) => north > 120)
  const plan = experimentInputOf({ rows, losses: [rows[0]] })
  const { training } = holdoutOf({
    ...plan,
    source: { ...plan.source, untallied: rowsWhere(rows.length, (row) => row >= firstNorthern) },
  })
  expect(countPackets(training.untallied)).toBe(rows.length - firstNorthern)
  expect(Math.min(...training.untallied.north)).toBeCloseTo(125)
})
