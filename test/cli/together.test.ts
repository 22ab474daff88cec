import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { box, ORIGIN } from '../support/buildings'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'
import { csvOf, smallSurvey } from '../support/smallSurvey'
import { hgtTile } from '../support/terrain'

const STATIONS = { 'west roof': -300, east: 300 }
const PLACES = Array.from({ length: 120 }, (_, at) => [(at % 12) * 80 - 440, Math.floor(at / 12) * 60 - 270])

/** A simulated survey in metres from `ORIGIN`, by receivers whose RSSI holds the noise. */
function survey(gainDb = 0) {
  const rows = PLACES.flatMap(([x, y], packet) =>
    Object.entries(STATIONS).map(([name, eastM]) => {
      const snr = 70 + gainDb - 28 * Math.log10(Math.hypot(x - eastM, y, 20)) + 3 * Math.sin(x / 90 + y / 70)
      return `${packet},${name},${x},${y},${(-115 + 10 * Math.log10(1 + 10 ** (snr / 10))).toFixed(1)},${snr.toFixed(1)}`
    }),
  )
  return scratchFile(`walk${gainDb}.csv`, ['packet,station,x,y,rssi,snr', ...rows].join('\n'))
}
const ORIGIN_FLAG = ['--origin', `${ORIGIN.lat},${ORIGIN.lon}`]
const stationsFile = () =>
  scratchFile('stations.csv', 'station,x,y,height\nwest roof,-300,0,20\neast,300,0,20\nnew,0,-200,8')

test('a network with terrain, buildings and a planned station predicts the same after a pack and a merge', async () => {
  const roof = {
    type: 'Feature',
    properties: { height: 30 },
    geometry: { type: 'Polygon', coordinates: [box(-40, -120, 40, -100)] },
  }
  const given = [
    survey(),
    ...ORIGIN_FLAG,
    '--stations',
    stationsFile(),
    '--terrain',
    scratchFile(...hgtTile((east) => 100 + Math.min(50, Math.abs(east) / 20))),
    '--buildings',
    scratchFile('roof.geojson', JSON.stringify(roof)),
  ]
  const [ours, theirs, archive] = ['ours', 'theirs', 'theirs.kagepack'].map((name) =>
    join(scratchFolder(), name),
  )
  const at = ['--at', scratchFile('points.csv', 'x,y\n0,0\n-150,-200')]
  expect((await kagemap('import', ...given, '--out', theirs)).stderr).toContain('Added 1 building')
  await kagemap('pack', theirs, '--out', archive)
  await kagemap('import', given[0], ...ORIGIN_FLAG, '--out', ours)
  await kagemap('merge', ours, archive)
  const [loose, merged] = await Promise.all([
    kagemap('network', ...given, ...at),
    kagemap('network', ours, ...ORIGIN_FLAG, ...at),
  ])
  expect(loose.stdout).toMatch(/^lat,lon,station,rssi,sd,heard,level,rssi_all,sd_all\n.*,signal,/)
  const [wanted, found] = [loose, merged].map(({ stdout }) =>
    numberRows(stdout).map(({ rssi_all }) => rssi_all),
  )
  expect(found).toEqual(wanted.map((rssi) => expect.closeTo(rssi, 1)))
  // The planned station has the building between it and the first place, and not the second.
  expect(wanted[5] - wanted[2]).toBeGreaterThan(8)
})

test('options that a command cannot honour are refused, and no project is made', async () => {
  const [walk, project] = [survey(), join(scratchFolder(), 'project')]
  const outcomes = await Promise.all([
    kagemap('compare', walk, walk, '--grid', '50'),
    kagemap('import', walk, ...ORIGIN_FLAG, '--for', 'nowhere', '--out', project),
    kagemap('next', ...ORIGIN_FLAG, '--stations', stationsFile()),
    kagemap('fit', walk, ...ORIGIN_FLAG, '--where', 'station=east', '--where', 'station=west roof'),
  ])
  expect(outcomes.map(({ stderr }) => stderr)).toEqual(
    ["unknown option '--grid'", 'no station called "nowhere"', 'No station has', '--for "west roof"'].map(
      (text) => expect.stringContaining(text),
    ),
  )
  expect(existsSync(project)).toBe(false)
})

test('import --out keeps the offsets that it is asked to remove', async () => {
  const project = join(scratchFolder(), 'project')
  await kagemap(
    'import',
    survey(),
    survey(8),
    ...ORIGIN_FLAG,
    '--level',
    'signal',
    '--remove-offsets',
    '--out',
    project,
  )
  const { findings } = JSON.parse((await kagemap('check', project, '--json')).stdout)
  expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(['noise-floor']))
})

test('a misspelt row of a stations file is pointed out, and candidates are read in the survey’s metres', async () => {
  const stations = scratchFile('stations.csv', 'station,x,y\nwest-roof,-300,0\neast,300,0')
  const candidates = scratchFile('candidates.csv', 'station,x,y\npole,0,0')
  const { stdout, stderr } = await kagemap(
    'place',
    survey(),
    ...ORIGIN_FLAG,
    '--stations',
    stations,
    '--candidates',
    candidates,
    '--count',
    '1',
    '--json',
  )
  expect(stderr).toContain(
    'no survey names "west-roof", which will count as planned, and no row places "west roof"',
  )
  expect(JSON.parse(stdout).places).toMatchObject([{ name: 'pole', ...ORIGIN }])
})

test('a station that --where leaves out does not come back as a planned one', async () => {
  const study = await loadStudy([survey()], {
    recipe: { origin: ORIGIN, where: [{ column: 'station', value: 'east' }] },
    stationsFile: stationsFile(),
  })
  expect(study.stations.map(({ name, planned }) => [name, planned])).toEqual([
    ['east', false],
    ['new', true],
  ])
})

test('what holds for every gateway is warned of once, with their packets added up', async () => {
  const given = [survey(-10), ...ORIGIN_FLAG, '--stations', stationsFile()]
  const { findings } = JSON.parse((await kagemap('check', ...given, '--json')).stdout)
  const [west, east] = findings.filter(({ kind }) => kind === 'noise-floor')
  const { stderr } = await kagemap('network', ...given, '--at', scratchFile('at.csv', 'x,y\n0,0'))
  expect(stderr.match(/.*holds the noise, and \d+/g)).toEqual([
    `warning: ${west.station}, ${east.station}: The RSSI holds the noise, and ${west.packets + east.packets}`,
  ])
})

test('map, which leaves out the trial of the intervals, draws and warns as figure does', async () => {
  const given = [scratchFile('walk.csv', csvOf(smallSurvey())), '--station', `${ORIGIN.lat},${ORIGIN.lon}`]
  const [quick, whole] = ['quick.png', 'whole.png'].map((name) => join(scratchFolder(), name))
  const map = await kagemap('map', ...given, '--dpi', '100', '--out', quick)
  const figure = await kagemap('figure', 'map-rssi', ...given, '--dpi', '100', '--out', whole)
  expect(readFileSync(quick).equals(readFileSync(whole))).toBe(true)
  expect(map.stderr.replace(quick, whole)).toBe(figure.stderr)
})
