import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { simulatedWalk, walkCsv } from '../analysis/estimators/auto/simulatedWalk'
import { kagemap } from '../support/cli'
import { scratchFile } from '../support/scratch'

function validate(beacons, ...options) {
  const file = scratchFile('walk.csv', walkCsv(simulatedWalk({ beacons }).source))
  return kagemap('validate', file, '--station', '35,136', ...options)
}

test('validate prints every method as JSON, with leave-one-out marked as optimistic', async () => {
  const { code, stdout } = await validate(500, '--block', '50', '--json')
  const { block, results, tasks } = JSON.parse(stdout)
  expect([code, block]).toEqual([0, 50])
  expect(tasks).toMatchObject([
    { task: 'gaps', block: 167 },
    { task: 'shortWalk', block: 50 },
  ])
  expect(tasks[1].results[3]).toMatchObject({ method: 'auto', failure: null, rmse: expect.any(Number) })
  expect(results.map(({ method }) => method)).toEqual(['trend', 'idw', 'thesis', 'auto'])
  for (const { rmse, coverage95, byDistance, leaveOneOut } of results) {
    expect(rmse).toBeGreaterThan(2)
    expect(coverage95).toBeGreaterThan(0.5)
    expect(coverage95).toBeLessThanOrEqual(1)
    expect(Object.keys(byDistance[0])).toEqual(['distance', 'cells', 'rmse', 'bias', 'rmseInterval'])
    expect(leaveOneOut.optimistic).toBe(true)
  }
})

test('validate prints tables and a verdict, and warns of a method that it could not fit', async () => {
  const { code, stdout, stderr } = await validate(70)
  expect(code).toBe(0)
  expect(stdout).toMatch(/Block cross-validation[^]*Leave-one-out \(optimistic\)[^]*tie for the lowest error/)
  expect(stdout).not.toContain('NaN')
  expect(stderr).toMatch(/warning: Ordinary kriging of residuals: It could not be fitted/)
})

test('validate --out holds every hidden cell, from which each RMSE follows', async () => {
  const out = scratchFile('hidden.csv', '')
  const { stdout } = await validate(300, '--methods', 'hata-urban,idw-residual', '--out', out, '--json')
  const { results, tasks, cells } = JSON.parse(stdout)
  expect(results).toMatchObject([
    { method: 'hata-urban', outsideRange: ['distanceM', 'stationHeightM'], tiesBest: false },
    { method: 'idw-residual', outsideRange: [], versusAuto: { low: expect.any(Number) } },
  ])
  const [header, ...rows] = readFileSync(out, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','))
  expect(header.join()).toBe('task,fold,lat,lon,distance_m,method,measured,estimate,sd')
  expect(rows.filter(([task]) => task === 'blocks')).toHaveLength(2 * cells)
  for (const { task, results: own } of [{ task: 'blocks', results }, ...tasks])
    for (const { method, rmse } of own) {
      const squares = rows
        .filter((row) => row[0] === task && row[5] === method)
        .map((row) => (Number(row[7]) - Number(row[6])) ** 2)
      expect(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length)).toBeCloseTo(rmse, 3)
    }
})

test.each([
  ['--block', 'wide', '--block'],
  ['--methods', 'idw,hata', 'hata-urban'],
  ['--out', 'hidden.pdf', '.csv'],
])('validate refuses %s %s', async (flag, value, named) => {
  const { code, stdout, stderr } = await validate(70, flag, value)
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toContain(named)
})
