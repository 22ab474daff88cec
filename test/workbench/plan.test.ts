import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import writeExcelFile from 'write-excel-file/node'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { coveredShare } from '../../common/results/Coverage'
import { kindsOfFile } from '../../main/workbench/project/importing/kindsOfFile'
import { kagemap } from '../support/cli'
import { csvOf, smallSurvey, STATION } from '../support/smallSurvey'
import { hgtTile, hills } from '../support/terrain'
import { startWorkbench } from '../support/workbench'

const frame = new LocalFrame(STATION)
const file = (name, content) => ({ name, bytes: new Uint8Array(Buffer.from(content)) })
const square = (sideM) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => frame.toLonLat((x * sideM) / 2, (y * sideM) / 2))
const geoJson = (properties, sideM = 1000) =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [square(sideM)] } })
const kml = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>
  ${square(1000)
    .map((corner) => `${corner.join()},0`)
    .join(' ')}
</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`
const row = `${STATION.lat},${STATION.lon}`

test.each([
  ['a.csv', `station,lat,lon\nroof,${row}`, 'sites', 'stations'],
  ['a.csv', `station,lat,lon\nroof,${row}`, 'candidates', 'candidates'],
  ['gateways.csv', `name,lat,lon\nroof,${row}`, 'survey', 'stations'],
  ['a.csv', `name,lat,lon\nM1,${row}`, 'sites', 'sites'],
  ['a.csv', `name,lat,lon\nM1,${row}`, 'stations', 'stations'],
  ['a.csv', `名前,緯度,経度,設置場所\nM1,${row},屋内`, 'stations', 'sites'],
  ['meters.csv', `name,lat,lon,install date\nM1,${row},2026-01-05`, 'sites', 'sites'],
  ['a.csv', `id,lat,lon,raw\n1,${row},170`, 'survey', 'survey'],
  ['sites.csv', `name,lat,lon,rssi\nM1,${row},-90`, 'sites', 'survey'],
  ['sensor.csv', `name,lat,lon,intensità\nM1,${row},-90`, 'sites', 'survey'],
  ['sensor.csv', `time,lat,lon\n2026-01-05T10:00:00Z,${row}`, 'sites', 'survey'],
  ['a.csv', '', 'sites', 'survey'],
  ['a.geojson', geoJson({ name: 'Ward' }), 'sites', 'area'],
  ['a.kml', kml, 'sites', 'area'],
  ['a.geojson', geoJson({ building: 'yes' }), 'sites', 'buildings'],
  ['a.geojson', geoJson({ role: 'evaluation' }), 'sites', 'regions'],
  ['a.osm', '<?xml version="1.0"?><osm version="0.6"></osm>', 'sites', 'buildings'],
  ['a.TIF', 'II*', 'sites', 'terrain'],
  ['a.zip', zipSync({ 'N34E136.hgt': new Uint8Array(8) }), 'sites', 'terrain'],
])('%#: %s is told by what it holds', (name, content, expected, kind) => {
  expect(kindsOfFile(file(name, content), expected)).toEqual([kind])
})

test('files that come with a survey wait for it, and one that is refused stops no other', async () => {
  const { call, topic, toasts } = startWorkbench()
  const files = [
    file(...hgtTile(hills)),
    file('a.csv', `station,lat,lon,height\nroof,${row},25`),
    file('meters.csv', `name,lat,lon,install\nM1,${row},attic`),
    file('b.csv', `name,lat,lon\nM1,${row}`),
    file('ward.kmz', zipSync({ 'doc.kml': Buffer.from(kml) })),
    file('hall.geojson', geoJson({ height: 20 }, 30)),
    file('walk.csv', csvOf(smallSurvey())),
  ]
  expect(await call('importing.open', { files, expected: 'sites' })).toEqual([])
  expect(topic('importDrafts').map(({ name }) => name)).toEqual(['walk.csv'])
  await call('importing.commit')

  const { name, stations, planning, placement, terrain } = topic('project').manifest
  expect(name).toBe('walk')
  expect(stations).toMatchObject([{ name: '', antenna: { heightM: 25 } }])
  expect(planning).toMatchObject({ sites: [{ name: 'M1' }], buildings: [{ heightM: 20 }] })
  expect(placement).toMatchObject({ serve: 'sites', area: [[square(1000)]] })
  expect(terrain.name).toBe('N34E136.hgt')
  expect(JSON.stringify(toasts.filter(({ level }) => level === 'error'))).toContain('attic')

  await call('history.move', { direction: 'undo' })
  expect(topic('project').manifest).toMatchObject({ surveys: [], terrain: null, planning: { sites: [] } })
})

test('with no survey, an imported station is a planned one, and keeps its name', async () => {
  const { call, topic, toasts } = startWorkbench()
  await call('importing.open', { files: [file('a.csv', `station,lat,lon\nroof,${row}`)] })
  await expect.poll(() => topic('study')?.stations).toMatchObject([{ name: 'roof', planned: true }])
  expect(toasts.map(({ text }) => text.key)).toEqual(['shell.takenAs'])
})

test('a workbook’s sheets and the antenna patterns that it names are each imported', async () => {
  const { call, topic, toasts } = startWorkbench()
  const cut = (name) => [
    `${name} 360`,
    ...Array.from({ length: 360 }, (_, angle) => `${angle} ${angle / 36}`),
  ]
  const msi = ['NAME sector', 'GAIN 10 dBi', ...cut('HORIZONTAL'), ...cut('VERTICAL')].join('\n')
  const { lat, lon } = STATION
  const workbook = await writeExcelFile([
    {
      sheet: 'Meters',
      data: [
        ['name', 'lat', 'lon'],
        ['M1', lat + 0.001, lon],
      ],
    },
    {
      sheet: 'Gateways',
      data: [
        ['name', 'lat', 'lon', 'azimuth', 'pattern'],
        ['roof', lat, lon, 90, 'antennas\\sector.msi'],
      ],
    },
  ]).toBuffer()
  await call('importing.open', {
    files: [file('job.xlsx', workbook), file('sector.msi', msi), file('spare.msi', msi)],
  })
  expect(topic('project').manifest).toMatchObject({
    stations: [{ name: 'roof', antenna: { gainDbi: 10, pattern: { file: 'sector.msi' } } }],
    planning: { sites: [{ name: 'M1' }] },
  })
  expect(toasts.filter(({ level }) => level !== 'info')).toMatchObject([
    { text: { params: { name: 'spare.msi' } } },
  ])
})

test('with no survey, the area stays where the first station was put', async () => {
  const { call, topic } = startWorkbench()
  await call('project.create', { name: 'Plan' })
  const put = (name, eastM) =>
    call('project.editStation', { name, patch: { position: frame.toLatLon(eastM, 0) } })
  await put('mast', 0)
  await expect.poll(() => topic('coverage')?.coveredM2).toBeGreaterThan(0)
  const { outlineM2 } = topic('coverage')

  await put('mast', 9000)
  await expect.poll(() => topic('coverage')?.coveredM2).toBe(0)
  expect(topic('coverage').outlineM2 / outlineM2).toBeCloseTo(1, 2)
  await put('other', -9000)
  await expect.poll(() => topic('network')?.coverage.coveredM2).toBe(0)
  expect(topic('network').coverage.outlineM2 / outlineM2).toBeCloseTo(1, 1)
})

test('proposals for an area need no first station, and the window and the commands then cover what they promised', async () => {
  const { call, topic } = startWorkbench()
  await call('importing.open', { files: [file('ward.geojson', geoJson({}, 1500))] })
  await call('project.setLink', { sf: 12, environment: 'suburban' })
  await call('placement.set', { count: 2 })
  await call('placement.propose')
  const { places } = topic('placement').value
  for (const [rank, { lat, lon, antenna }] of places.entries())
    await call('project.editStation', { name: `new ${rank}`, patch: { position: { lat, lon }, antenna } })
  await expect.poll(() => topic('network')?.draft === false && topic('network').stations.length).toBe(2)

  const { coverage } = topic('network')
  expect(coverage.outlineM2 / 1500 ** 2).toBeCloseTo(1, 1)
  expect(places[1].share).toBeGreaterThan(places[0].share)
  expect(coveredShare(coverage)).toBeCloseTo(places[1].share, 2)
  expect((await call('network.coveredArea')).outlineM2).toBe(coverage.outlineM2)
  const { stdout } = await kagemap('coverage', topic('project').folder)
  expect(stdout).toContain(`being planned (${(100 * coveredShare(coverage)).toFixed(1)}%)`)

  await call('placement.set', { area: [[square(1500).map(([lon, lat]) => [lon + 40, lat])]] })
  await expect.poll(() => topic('failures').network?.key).toBe('placement.areaTooFar')
})

test('a merge brings the other project’s area, and never replaces ours', async () => {
  const [ours, theirs] = [startWorkbench(), startWorkbench()]
  await ours.call('project.create', { name: 'Ours' })
  await theirs.call('importing.open', { files: [file('ward.kml', kml)] })
  const archive = await theirs.call('sharing.pack')
  expect((await ours.call('sharing.merge', archive)).adopted).toEqual(['area'])
  await ours.call('placement.set', { area: [[square(300)]] })
  expect((await ours.call('sharing.merge', archive)).differing).toHaveLength(1)
  expect(ours.topic('project').manifest.placement.area).toEqual([[square(300)]])
})
