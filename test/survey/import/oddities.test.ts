import { expect, test } from 'vitest'
import { recipeSchema } from '../../../common/stored/importing'
import { readUplink } from '../../../main/survey/import/dialects/readUplink'
import { previewImport } from '../../../main/survey/import/previewImport'
import { TRACKERS, trackerUplink } from '../../support/trackers'
import { fileOf, lines, read, sheetOf, WALK, workbookOf } from './helpers'

test.for(TRACKERS)('%s gives its fresh fix and never its old one, from a file or live', ([, fresh, old]) => {
  const uplinks = [trackerUplink(fresh, -90), trackerUplink(old, -60), trackerUplink(fresh, -91)]
  const text = uplinks.map((each) => JSON.stringify(each)).join('\n')
  const place = { lat: 35.001, lon: 136.001 }
  const { rows, resolved } = read(text)
  expect(rows).toEqual([-90, -91].map((rssi) => ({ ...place, rssi })))
  expect(read(text, resolved).rows).toEqual(rows)
  expect(uplinks.map((each) => readUplink(each).position)).toEqual([place, null, place])
})

test('a tracker whose clock is wrong is refused, with a remedy that works', () => {
  const text = JSON.stringify(trackerUplink(TRACKERS[0][2], -90))
  expect(() => read(text)).toThrow('--columns fix-time=')
  expect(read(text, { columns: { fixTime: null } }).rows).toHaveLength(1)
})

test('old firmware’s SNR is read from under "rx elevation"', () => {
  const header = 'from,rx lat,rx long,rx snr,rx elevation'
  const { packets } = read(
    lines(header, ({ lat, lon }) => `1,${lat},${lon},420,-7.25`),
    { snrOnly: true },
  )
  expect([packets.snr[0], packets.altitudeM[0]]).toEqual([-7.25, 420])
})

test.for([
  ['gw1', 'gw2'],
  ['gw1_rssi', 'gw2_rssi'],
  ['rssi_gw1', 'rssi_gw2'],
])('the station columns %s and %s are found in GeoJSON as in CSV', ([first, second]) => {
  const features = WALK.map(({ lat, lon, rssi, seq }) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [lon, lat] },
    properties: { [first]: rssi, [second]: seq % 2 ? null : rssi - 5 },
  }))
  expect(read(JSON.stringify({ type: 'FeatureCollection', features })).heardBy).toBe('gw1 (12), gw2 (6)')
})

test('Roof and roof are two stations where the file puts them apart, and otherwise one, with a warning', () => {
  const table = (apart) =>
    lines(
      'gateway,gateway_lat,gateway_lon,lat,lon,rssi',
      ({ seq, lat, lon, rssi }) =>
        `${seq % 3 ? 'roof,34.746' : `Roof,${34.746 + apart}`},136.525,${lat},${lon},${rssi}`,
    )
  expect(read(table(0.0056)).heardBy).toBe('roof (8), Roof (4)')
  expect(read(table(0.0056), { where: [{ column: 'gateway', value: 'Roof' }] }).rows).toHaveLength(4)
  expect(read(table(0))).toMatchObject({
    heardBy: undefined,
    said: expect.stringContaining('taken for one station'),
  })
})

test('a station’s name in merged cells holds for every row that they span', () => {
  const rows = WALK.map(({ seq, lat, lon, rssi }) => [{ 0: 'roof', 8: 'hill' }[seq] ?? '', lat, lon, rssi])
  const merges = '<mergeCells><mergeCell ref="A2:A9"/><mergeCell ref="A10:A13"/></mergeCells>'
  const sheet = `<worksheet><sheetData>${sheetOf([['station', 'lat', 'lon', 'rssi'], ...rows])}</sheetData>${merges}</worksheet>`
  expect(read(workbookOf({ walk: '' }, { 'xl/worksheets/s0.xml': sheet })).heardBy).toBe('roof (8), hill (4)')
})

test('a file of one spot takes the position that it is given, and is read the same again', () => {
  const [text, position] = [
    lines('time,rssi', ({ time, rssi }) => `${time},${rssi}`),
    { lat: 34.7, lon: 136.5 },
  ]
  expect(() => read(text)).toThrow('--position')
  const { rows, resolved, said } = read(text, { position })
  expect({ rows, said }).toEqual({ rows: WALK.map(({ rssi }) => ({ ...position, rssi })), said: '' })
  expect(read(text, resolved).rows).toEqual(rows)
})

test.for<[string, (metres: number) => number | string]>([
  ['距離 (km)', (metres) => metres / 1000],
  ['distance', (metres) => `${metres} m`],
  ['Range_ft', (metres) => metres / 0.3048],
])('distances under "%s" give their line, and no survey', ([heading, cellOf]) => {
  const text = `${heading},rssi\n${[10, 100, 100, 1000].map((metres, at) => `${cellOf(metres)},${[-70, -98, -102, -130][at]}`).join('\n')}\n`
  const { preview, resolved } = previewImport(
    { file: fileOf(text), recipe: recipeSchema.parse({}) },
    () => {},
  )
  expect([resolved, preview.warnings]).toEqual([null, []])
  expect(preview.rangeTest.trend).toMatchObject({ pc: expect.closeTo(-40, 6), eta: expect.closeTo(3, 6) })
})
