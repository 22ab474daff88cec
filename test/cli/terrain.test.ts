import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { kagemap } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'
import { frame } from '../support/smallSurvey'
import { hgtTile } from '../support/terrain'

/** Level at 100 m, but for a ridge 60 m high that runs north 1 km east of the origin. */
const RIDGE = hgtTile((east) => 100 + 60 * Math.exp(-(((east - 1000) / 200) ** 2)))
const at = (east, north) => Object.values(frame.toLatLon(east, north)).join()

test('profile gives the losses over a ridge, and draws them', async () => {
  const out = join(scratchFolder(), 'profile.svg')
  const { stdout, stderr } = await kagemap(
    'profile',
    '--from',
    at(0, 0),
    '--to',
    at(2000, 0),
    '--terrain',
    scratchFile(...RIDGE),
    '--frequency',
    '920',
    '--json',
    '--out',
    out,
  )
  expect(stderr).toContain('Uncalibrated')
  const { distance, freeSpaceDb, diffractionDb, sight } = JSON.parse(stdout)
  expect(distance).toBeCloseTo(2000, 1)
  expect(freeSpaceDb).toBeCloseTo(20 * Math.log10((4 * Math.PI * 2000 * 920) / 299.79), 0)
  // A knife edge 54 m above the ray has ν = 6 and costs 28.4 dB, to which Bullington's method adds 10.
  expect(Math.abs(diffractionDb - 38.4)).toBeLessThan(1)
  expect(sight).toBe('blocked')
  expect(readFileSync(out, 'utf8')).toMatch(/First Fresnel zone[^]*uncalibrated/)
})

test('place, with no survey, puts a station where it sees the sites behind a ridge', async () => {
  const stations = scratchFile('stations.csv', `station,lat,lon\nfirst,${at(0, 0)}`)
  const sites = scratchFile('sites.csv', `lat,lon\n${[at(200, 0), at(1700, 300), at(1800, -300)].join('\n')}`)
  const { stdout, stderr } = await kagemap(
    'place',
    '--stations',
    stations,
    '--sites',
    sites,
    '--terrain',
    scratchFile(...RIDGE),
    '--environment',
    'open',
    '--count',
    '1',
    '--json',
  )
  expect(stderr).toContain('Uncalibrated')
  const { shareBefore, places, calibrated } = JSON.parse(stdout)
  expect([shareBefore, places[0].share, calibrated]).toEqual([1 / 3, 1, false])
  expect(frame.toLocal(places[0].lat, places[0].lon)[0]).toBeGreaterThan(900)
})
