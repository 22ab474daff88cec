import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { kagemap, numberRows } from '../../support/cli'

const input = (name) => resolve(import.meta.dirname, '../../samples/inputs', name)
const cases = JSON.parse(readFileSync(input('cases.json'), 'utf8')).map((each) => ({
  ...each,
  title: [each.file, ...each.args].join(' '),
}))
const clean = numberRows(readFileSync(input('clean.csv'), 'utf8'))

const run = ({ file, args }) =>
  kagemap('import', input(file), ...args.map((arg) => (arg.endsWith('.gpx') ? input(arg) : arg)))

test.for(cases.filter((each) => !each.refusalNames))('$title imports as clean.csv does', async (each) => {
  const { code, stdout, stderr } = await run(each)
  expect(code, stderr).toBe(0)
  expect(stdout).toMatch(/^lat,lon,rssi/)
  expect(numberRows(stdout)).toMatchObject(
    clean.map(({ lat, lon, rssi }) => ({ lat: expect.closeTo(lat, 6), lon: expect.closeTo(lon, 6), rssi })),
  )
})

test.for(cases.filter((each) => each.refusalNames))(
  '$title is refused, naming $refusalNames',
  async (each) => {
    const { code, stdout, stderr } = await run(each)
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' })
    expect(stderr).toContain(each.refusalNames)
    expect(stderr.trim().split('\n')).toHaveLength(1)
  },
)
