import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { Random } from '../../common/maths/random'
import { box, ORIGIN } from '../support/buildings'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'

const frame = new LocalFrame(ORIGIN)
const STATION = ['--station', `${ORIGIN.lat},${ORIGIN.lon}`, '--method', 'thesis']
const at = (east, north) => Object.values(frame.toLatLon(east, north)).join()

/** Simulated: a lattice east of the station, 15 dB weaker in the shadow of one building. */
function survey(changeBehind = 0) {
  const random = new Random(4)
  const rows = ['lat,lon,rssi,lost']
  for (let east = 55; east < 300; east += 10) {
    for (let north = -115; north < 120; north += 10) {
      if (east > 100 && east < 130 && Math.abs(north) < 30) continue
      const shadowed = east > 100 && Math.abs(north) < 0.3 * east
      const level = -30 - 30 * Math.log10(Math.hypot(east, north)) - (shadowed ? 15 : 0) + random.normal()
      const hidden = east > 130 && east < 160 && Math.abs(north) < 30
      rows.push(`${at(east, north)},${(level + (hidden ? changeBehind : 0)).toFixed(1)},0`)
      if (east > 290) rows.push(`${at(east, north)},,1`, `${at(east, north)},,1`, `${at(east, north)},,1`)
    }
  }
  return scratchFile('walk.csv', rows.join('\n'))
}

function buildings() {
  const feature = (name, ring) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Polygon', coordinates: [ring] },
  })
  const features = [feature('図書館', box(100, -30, 130, 30)), feature('Shed', box(-60, 0, -50, 10))]
  return scratchFile('buildings.geojson', JSON.stringify({ type: 'FeatureCollection', features }))
}

const ogr = (path, ...args) =>
  JSON.parse(execFileSync('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', path, ...args], { encoding: 'utf8' }))

test('behind a building, the shadowed region predicts better than the clear one, and hidden values never train', async () => {
  const run = async (change) =>
    JSON.parse(
      (await kagemap('buildings', survey(change), ...STATION, '--buildings', buildings(), '--json')).stdout,
    )
  const {
    buildings: [library],
    skipped,
    byWall,
  } = await run(0)
  const [shadowed, clear, combined] = library.results
  expect([library.name, skipped]).toEqual(['図書館', 1])
  expect(shadowed.rmse).toBeLessThan(3)
  expect(clear.bias).toBeGreaterThan(10)
  expect(combined.cells).toBe(shadowed.cells + clear.cells)
  expect(byWall.filter(({ region }) => region === 'clear').reduce((sum, { cells }) => sum + cells, 0)).toBe(
    library.hiddenCells,
  )

  // Eighteen of the hidden cells are raised. With the estimates unmoved, only their share of the bias can change.
  const raised = (await run(20)).buildings[0].results
  raised.forEach(({ bias }, region) =>
    expect(bias).toBeCloseTo(library.results[region].bias - (20 * 18) / library.hiddenCells, 6),
  )
})

test('sites get the estimate of predict, an interval and a margin, and their names stay text', async () => {
  const walk = survey()
  const sites = scratchFile('sites.csv', `name,lat,lon\n=1+1,${at(200, 2)}\n門,${at(70, 101)}\n`)
  const { stdout } = await kagemap('sites', walk, ...STATION, '--sites', sites, '--buildings', buildings())
  const [behind, open] = numberRows(stdout)
  const [predicted] = numberRows((await kagemap('predict', walk, ...STATION, '--at', sites)).stdout)
  expect(
    stdout
      .split('\n')
      .slice(1, 3)
      .map((row) => row.split(',')[0]),
  ).toEqual(["'=1+1", '門'])
  expect(behind.rssi_dbm).toBeCloseTo(predicted.rssi, 2)
  expect(behind.high_dbm - behind.low_dbm).toBeCloseTo(2 * 1.96 * predicted.sd, 2)
  expect(behind.margin_db).toBeCloseTo(predicted.rssi + 132, 2)
  expect([Math.round(behind.crossed_m), open.crossed_m]).toEqual([30, 0])
})

test('coverage shrinks as the threshold rises, and GDAL reads its contours', async () => {
  const [walk, out] = [survey(), join(scratchFolder(), 'contours.geojson')]
  const run = async (threshold) =>
    JSON.parse(
      (await kagemap('coverage', walk, ...STATION, '--threshold', threshold, '--out', out, '--json')).stdout,
    )
  expect((await run('-140')).share).toBe(1)
  const { share, outlineM2 } = await run('-107')
  expect(outlineM2 / (250 * 240)).toBeCloseTo(1, 1)
  expect(share).toBeGreaterThan(0.4)
  expect(share).toBeLessThan(0.65)
  expect(
    ogr(out).features.map(({ properties, geometry }) => [
      properties.probability,
      geometry.coordinates.length > 0,
    ]),
  ).toEqual([
    [0.9, true],
    [0.5, true],
  ])
})

test('GDAL reads the suggested places from the GPX', async () => {
  const out = join(scratchFolder(), 'next.gpx')
  const rows = numberRows((await kagemap('next', survey(), ...STATION, '--count', '3', '--out', out)).stdout)
  const { features } = ogr(out, 'waypoints')
  expect(features.map(({ properties }) => properties.name)).toEqual(['Next 1', 'Next 2', 'Next 3'])
  features.forEach(({ geometry: { coordinates } }, rank) =>
    expect(Math.hypot(coordinates[0] - rows[rank].lon, coordinates[1] - rows[rank].lat)).toBeLessThan(1e-6),
  )
})

test('the delivery rate counts only the surveys that know their losses', async () => {
  const unknowing = scratchFile('other.csv', `lat,lon,rssi\n${at(295, 5)},-110\n${at(296, 6)},-111\n`)
  const rows = numberRows((await kagemap('delivery', unknowing, survey(), ...STATION)).stdout)
  expect(
    rows
      .filter(({ lost }) => lost > 0)
      .map(({ received, lost, delivery_percent }) => [received, lost, delivery_percent]),
  ).toEqual(Array.from({ length: 24 }, () => [1, 3, 25]))
  expect((await kagemap('delivery', unknowing, ...STATION)).stderr).toMatch(/"lost" column/)
})

test.each([
  [['buildings'], /--buildings FILE/],
  [['sites'], /--sites FILE/],
  [['next', '--area', 'Z'], /no region "Z"/],
  [['next', '--out', 'next.kml'], /must end in \.gpx/],
  [['coverage', '--probability', '90'], /--probability/],
])('%j names what is missing', async ([command, ...flags], message) => {
  const { code, stdout, stderr } = await kagemap(command, survey(), ...STATION, ...flags)
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(message)
})

test('contours are not written over the buildings file', async () => {
  const path = buildings()
  const before = readFileSync(path, 'utf8')
  const { code, stderr } = await kagemap('coverage', survey(), ...STATION, '--buildings', path, '--out', path)
  expect([code, readFileSync(path, 'utf8')]).toEqual([1, before])
  expect(stderr).toContain('would be overwritten')
})

test('from sites alone, the stations that place writes serve the sites that it named', async () => {
  const rows = Array.from(
    { length: 24 },
    (_, i) => `M${i},${at(150 * i, 200 * (i % 3))},${i % 4 ? '' : 'indoor'},<0${i}>`,
  )
  const sites = scratchFile('meters.csv', ['name,lat,lon,install,customer', ...rows].join('\n'))
  const folder = scratchFolder()
  const [stations, link] = [join(folder, 'stations.xlsx'), ['--sites', sites, '--link-preset', 'eu868']]
  const { places } = JSON.parse(
    (await kagemap('place', ...link, '--count', '2', '--mast', '30', '--out', stations, '--json')).stdout,
  )
  const promised = places.flatMap(({ serves }) => serves)
  expect(promised.length).toBeGreaterThan(2)
  for (const out of ['sites.geojson', 'sites.kmz'].map((name) => join(folder, name))) {
    const { stderr } = await kagemap('sites', '--stations', stations, ...link, '--out', out)
    expect(stderr).toContain(`${promised.length} of 24 served`)
    const read = ogr(out).features.map(({ properties }) => properties)
    expect(read.flatMap((site) => (site.served === 'yes' ? (site.name ?? site.Name) : [])).sort()).toEqual(
      promised.sort(),
    )
    expect(read[3].customer).toBe('<03>')
  }
  expect((await kagemap('sites', '--stations', stations, ...link, '--out', sites)).stderr).toContain(
    'would be overwritten',
  )
})

test('basements that lie far apart each get a station beside them', async () => {
  const places = [at(0, 0), at(9000, 700), at(4000, 8000)]
  const rows = places.map((place, i) => `Pit ${i},${place},basement`)
  const link = ['--sites', scratchFile('pits.csv', ['name,lat,lon,install', ...rows].join('\n'))]
  const stations = join(scratchFolder(), 'stations.csv')
  const { stdout } = await kagemap('place', ...link, '--count', '3', '--out', stations, '--json')
  expect(JSON.parse(stdout).places.map(({ serves }) => serves.length)).toEqual([1, 1, 1])
  expect((await kagemap('sites', '--stations', stations, ...link)).stderr).toContain('3 of 3 served')
})

test('a budget marks the transmit power as assumed until it is given', async () => {
  const path = ['profile', '--from', at(0, 0), '--to', at(500, 0)]
  expect((await kagemap(...path)).stdout).toMatch(/Transmit power +13\.0 +dBm +assumed/)
  expect((await kagemap(...path, '--tx-power', '13')).stdout).toMatch(/Transmit power +13\.0 +dBm +settings/)
})
