import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { colourer } from '../../common/colour/ColourScale'
import { toLocal } from '../../common/geo/Points'
import { exportingSettingsSchema } from '../../common/stored/exporting'
import { Results } from '../../main/workbench/core/Results'
import { mapFile } from '../../main/workbench/exporting/mapFile'
import { modelResult } from '../../main/workbench/results/model'
import { predictionResult } from '../../main/workbench/results/prediction'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { numberRows } from '../support/cli'
import { gridSurvey } from '../support/gridSurvey'
import { skipWithout, tool } from '../support/tools'
import readExcelFile from 'read-excel-file/node'

const STATIONS = {
  'in Japan': { lat: 34.7446, lon: 136.5241 },
  'in the south-west': { lat: -33.45, lon: -70.66 },
  'by the 180th meridian': { lat: -16.8, lon: 179.999 },
}

async function surveyAt(station) {
  const { survey, folder } = gridSurvey(station)
  const study = { ...(await loadStudy([survey], { station, model: { method: 'thesis' } })), gridSide: 24 }
  const results = new Results()
  const model = await results.get(modelResult(study))
  study.manifest.view.rangeDbm = [-115, -70]
  study.manifest.name = '<b>& 図書館裏'
  async function write(format) {
    const path = join(folder, `surface.${format}`)
    const request = { format, layer: 'rssi', settings: exportingSettingsSchema.parse({}) }
    writeFileSync(path, await mapFile(study, results, request))
    return path
  }
  /** Each row must hold what the model estimates at the row's own position. */
  function expectEstimates(rows) {
    expect(rows.length).toBeGreaterThan(300)
    const column = (name) => Float64Array.from(rows, (row) => row[name])
    const { rssi, sd } = predictionResult.task(
      {
        model,
        places: toLocal({ lat: column('lat'), lon: column('lon') }, model.origin),
        entry: { sdDb: 0 },
      },
      () => {},
    )
    const misses = rows.flatMap((row, i) => [Math.abs(row.rssi - rssi[i]), Math.abs(row.sd - sd[i])])
    expect(Math.max(...misses)).toBeLessThan(0.02)
  }
  return { write, expectEstimates }
}

const csvOf = (...args) =>
  numberRows(
    tool('ogr2ogr', ['-f', 'CSV', '/vsistdout/', '-lco', 'GEOMETRY=AS_XY', ...args]).replaceAll('"', ''),
  )
const withLatLon = (rows) => rows.map((row) => ({ ...row, lat: row.Y, lon: row.X }))

for (const [where, station] of Object.entries(STATIONS)) {
  test(`GDAL finds each estimate of a GeoTIFF at its position, ${where}`, async (context) => {
    skipWithout('gdalinfo', context)
    const { write, expectEstimates } = await surveyAt(station)
    const path = await write('tif')
    const band = (number) =>
      tool('gdal_translate', ['-q', '-of', 'XYZ', '-b', number, path, '/vsistdout/'])
        .trim()
        .split('\n')
        .map((line) => line.split(' ').map(Number))
    const deviations = band('2')
    const rows = band('1').map(([lon, lat, rssi], pixel) => ({ lat, lon, rssi, sd: deviations[pixel][2] }))
    expectEstimates(rows)

    const { lat, lon, rssi, sd } = rows[200]
    const found = tool('gdallocationinfo', ['-valonly', '-wgs84', path], `${lon} ${lat}\n`)
    expect(found.trim().split('\n').map(Number)).toEqual([expect.closeTo(rssi, 3), expect.closeTo(sd, 3)])
    const { bands, stac } = JSON.parse(tool('gdalinfo', ['-json', path]))
    expect(stac['proj:epsg']).toBe(4326)
    expect(bands.map(({ unit }) => unit)).toEqual(['dBm', 'dB'])
  })

  test(`GDAL finds each estimate of a GeoJSON in the middle of its square, ${where}`, async (context) => {
    skipWithout('gdalinfo', context)
    const { write, expectEstimates } = await surveyAt(station)
    const sql = 'SELECT ST_Centroid(geometry), rssi, sd FROM surface'
    const rows = withLatLon(csvOf(await write('geojson'), '-dialect', 'sqlite', '-sql', sql))
    expectEstimates(rows)
    expect(Math.max(...rows.map(({ lon }) => Math.abs(lon)))).toBeLessThanOrEqual(180)
  })
}

test('GDAL finds the values of a KMZ at their positions, and their colours in its image', async (context) => {
  skipWithout('gdalinfo', context)
  const station = STATIONS['in the south-west']
  const { write, expectEstimates } = await surveyAt(station)
  const path = await write('kmz')
  const rows = withLatLon(csvOf(path, 'Estimated values'))
  expectEstimates(rows)

  const places = rows.map(({ lat, lon }) => `${lon} ${lat}\n`).join('')
  const bytes = tool('gdallocationinfo', ['-valonly', '-wgs84', path], places).trim().split('\n').map(Number)
  const colourOf = colourer({ ramp: 'viridis', low: -115, high: -70 })
  const misses = rows.flatMap(({ rssi }, row) =>
    colourOf(rssi).map((part, i) => Math.abs(part - bytes[4 * row + i])),
  )
  expect(Math.max(...misses)).toBeLessThanOrEqual(3)

  const kml = Buffer.from(unzipSync(readFileSync(path))['doc.kml']).toString()
  expect(kml).toContain('<name>&lt;b&gt;&amp; 図書館裏</name>')
  expect(kml).toContain('<name>Station</name><Point><coordinates>-70.66000000,-33.45000000')
})

test('the CSV and the workbook hold each estimate beside its position', async () => {
  const { write, expectEstimates } = await surveyAt(STATIONS['in Japan'])
  expectEstimates(numberRows(readFileSync(await write('csv'), 'utf8')))
  const [{ data }] = await readExcelFile(await write('xlsx'))
  expect(data[0].slice(0, 3)).toEqual(['Latitude', 'Longitude', 'RSSI (dBm)'])
  expectEstimates(data.slice(1).map(([lat, lon, rssi, sd]) => ({ lat, lon, rssi, sd })))
})
