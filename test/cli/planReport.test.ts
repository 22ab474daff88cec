import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { kagemap } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'

test('a plan with no survey opens with the verdict of sites, promises what place does, and says that it is uncalibrated', async () => {
  const sites = ['near,48.401,9.985', '<b>east</b>,48.4,10.03', 'east 2,48.401,10.031']
  const inputs = [
    ['--stations', scratchFile('first.csv', 'station,lat,lon,height\nTown hall,48.4,9.985,30\n')],
    ['--sites', scratchFile('meters.csv', ['name,lat,lon', ...sites].join('\n'))],
    [
      '--candidates',
      scratchFile('roofs.csv', 'station,lat,lon,height\nSilo,48.402,10.03,20\nWest,48.4,9.9,20\n'),
    ],
    ['--link-preset', 'eu868', '--sf', '12', '--count', '3'],
  ].flat()
  const folder = scratchFolder()
  expect((await kagemap('report', '--kind', 'plan', ...inputs, '--out', folder)).code).toBe(0)
  expect((await kagemap('place', ...inputs)).stdout).toContain('1 of 3 served; 3 with 1 more station')

  const index = readFileSync(join(folder, 'index.html'), 'utf8')
  expect(index).toMatch(
    /Network plan: meters[^]*1 of 3 served at SF12[^]*With 1 more station, 3 would be[^]*Uncalibrated[^]*Silo[^]*id="method"/,
  )
  expect(index.match(/<td[^>]*>meters\.csv/g)).toHaveLength(1)
  expect(index).not.toContain('<b>east')
  expect(readFileSync(join(folder, 'figures', 'plan.svg'), 'utf8')).toMatch(/Served[^]*Not served/)
  expect(readFileSync(join(folder, 'tables', 'sites.csv'), 'utf8')).toMatch(/east 2,no,[^]*near,yes,/)
  expect(readFileSync(join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF/)
})

test('sites alone give a plan of the stations that place proposes, and --radius counts or is warned of', async () => {
  const sites = ['--sites', scratchFile('meters.csv', 'name,lat,lon\na,48.401,9.985\nb,48.4,10.03\n')]
  const roofs = ['--candidates', scratchFile('roofs.csv', 'station,lat,lon,height\nSilo,48.402,10.03,20\n')]
  const folder = scratchFolder()
  await kagemap('report', '--kind', 'plan', ...sites, ...roofs, '--out', folder)
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toMatch(/of the 1 that is proposed. 1 of 2 served/)
  const { stdout, stderr } = await kagemap('place', ...sites, ...roofs, '--radius', '900', '--cell', '5')
  expect(stdout).toContain('0 of 2 served; 1 with 1 more')
  expect(stderr).toMatch(/--radius has no effect[^]*--cell has no effect without a survey/)

  const figure = ['figure', 'coverage', '--stations', roofs[1], ...sites, '--out', join(folder, 'a.svg')]
  await kagemap(...figure)
  const aroundSites = readFileSync(figure.at(-1), 'utf8')
  const warned = (await kagemap(...figure, '--radius', '300', '--block', '50', '--margin', '10')).stderr
  expect(warned.match(/\S+ has no effect/g)).toEqual(['--block has no effect'])
  expect(readFileSync(figure.at(-1), 'utf8')).not.toBe(aroundSites)
})
