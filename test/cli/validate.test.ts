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
    expect(Object.keys(byDistance[0])).toEqual(['distance', 'cells', 'rmse'])
    expect(leaveOneOut.optimistic).toBe(true)
  }
})

test('validate prints tables and a verdict, and warns of a method that it could not fit', async () => {
  const { code, stdout, stderr } = await validate(70)
  expect(code).toBe(0)
  expect(stdout).toMatch(/Block cross-validation[^]*Leave-one-out \(optimistic\)[^]*did best/)
  expect(stdout).not.toContain('NaN')
  expect(stderr).toMatch(/warning: Thesis: It could not be fitted/)
})

test('validate refuses a block that is not a length', async () => {
  const { code, stdout, stderr } = await validate(70, '--block', 'wide')
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toContain('--block')
})
