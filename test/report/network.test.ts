import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { areaLabels, bordersOf, heartsOf } from '../../common/map/layers/serverAreas'
import { LAYER_NAMES, MAP_LAYERS } from '../../common/map/mapLayers'
import { translate } from '../../common/messages/translate'
import { exportingSettingsSchema } from '../../common/stored/exporting'
import { TOWN_GATEWAYS } from '../../main/devices/simulation/town'
import { reportParts, writtenParts } from '../../main/report/parts/reportParts'
import { appFile } from '../../main/runtime/appFiles'
import { Results, runInline } from '../../main/workbench/core/Results'
import { mapFile } from '../../main/workbench/exporting/mapFile'
import { reportSource } from '../../main/workbench/exporting/reportSource'
import { writeTown } from '../../main/workbench/project/examples/writeExample'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { kagemap } from '../support/cli'
import { scratchFile, scratchFolder } from '../support/scratch'
import { skipWithout, tool } from '../support/tools'

const TOWN = appFile('resources', 'town')
const AWKWARD = '=<b>&駅'
const computed = []
const results = new Results((request, ...rest) => (computed.push(request.name), runInline(request, ...rest)))
let study
beforeAll(async () => {
  const town = await loadStudy([TOWN], { model: { cellM: 150 } })
  const stations = town.stations.map((each) => (each.name === 'Depot' ? { ...each, name: AWKWARD } : each))
  study = { ...town, stations, gridSide: 48 }
})
const fileOf = async (format, layer?) =>
  Buffer.from(await mapFile(study, results, { format, layer, settings: exportingSettingsSchema.parse({}) }))

test('the shipped town is what the simulation writes', async () => {
  const { folder, manifest } = await writeTown(scratchFolder())
  const { surveys, stations, planning } = study.manifest
  expect(manifest).toMatchObject({ stations, planning, link: study.manifest.link })
  expect(manifest.surveys[0]).toEqual(surveys[0])
  for (const { file } of manifest.surveys)
    expect(readFileSync(join(folder, file), 'utf8')).toBe(readFileSync(join(TOWN, file), 'utf8'))
})

test('a network’s report prints every network layer, inspects no station alone, and says whose the other parts are', async () => {
  const source = reportSource(study, results)
  const figures = []
  for (const part of writtenParts(source)) figures.push(...((await part.compute(source)).figures ?? []))
  const layers = LAYER_NAMES.filter((name) => MAP_LAYERS[name].ofNetwork)
  expect(figures.map(({ name }) => name)).toEqual(expect.arrayContaining([...layers, 'reliability', 'sites']))
  expect(computed).not.toContain('inspection')
  expect(translate(reportParts(source).find(({ id }) => id === 'station-model').title, 'en')).toBe(
    `Model: ${study.name}`,
  )
})

test('GDAL finds each gateway to be the best server where it stands', async (context) => {
  skipWithout('gdalinfo', context)
  const [all, one] = [
    scratchFile('all.tif', await fileOf('tif')),
    scratchFile('one.tif', await fileOf('tif', 'best-server')),
  ]
  const { bands } = JSON.parse(tool('gdalinfo', ['-json', all]))
  expect(bands.slice(0, 3).map(({ description }) => description)).toEqual([
    'Best server’s level',
    'Standard deviation',
    'Best server',
  ])
  const places = TOWN_GATEWAYS.map(({ position: { lat, lon } }) => `${lon} ${lat}\n`).join('')
  const numbers = tool('gdallocationinfo', ['-valonly', '-wgs84', one], places).trim().split('\n')
  expect(numbers.map((number) => bands[2].metadata[''][`VALUE_${number}`])).toEqual(
    TOWN_GATEWAYS.map(({ name }) => (name === 'Depot' ? AWKWARD : name)),
  )
})

test('a station’s name stays text in every data file and figure', async () => {
  const { features } = JSON.parse(String(await fileOf('geojson')))
  expect(features.map(({ properties }) => properties.best_station)).toContain(AWKWARD)
  expect(String(await fileOf('csv', 'best-server'))).toMatch(
    /^\uFEFFlat,lon,best_station,nearest_m\r\n[^]*,'=<b>&駅,/,
  )
  const kml = Buffer.from(unzipSync(await fileOf('kmz'))['doc.kml'])
  for (const markup of [kml, await fileOf('svg')]) {
    expect(String(markup)).toContain('&lt;b&gt;&amp;')
    expect(String(markup)).not.toContain('<b>')
  }
})

test('a border runs between two areas but not round a blank, and each name lies in its own area', () => {
  const grid = { origin: { lat: 0, lon: 0 }, westM: 0, northM: 0, stepM: 10, columns: 30, rows: 9 }
  const categories = Float32Array.from(
    { length: 270 },
    (_, pixel) => [0, 1, NaN][Math.floor((pixel % 30) / 10)],
  )
  expect(
    new Set(
      bordersOf(grid, categories)
        .flat()
        .map(([eastM]) => eastM),
    ),
  ).toEqual(new Set([100]))
  expect(
    areaLabels(grid, heartsOf(grid, categories), String).map(({ text, at }) => [
      text,
      Math.floor(at[0] / 100),
    ]),
  ).toEqual([
    ['0', 0],
    ['1', 1],
  ])
})

test('map refuses a network’s layer for one station, and one station’s layer for a network', async () => {
  const out = ['--out', join(scratchFolder(), 'map.svg')]
  expect((await kagemap('map', appFile('resources', 'example'), '--layer', 'lost', ...out)).stderr).toContain(
    'needs several stations',
  )
  expect((await kagemap('map', TOWN, '--layer', 'sd', ...out)).stderr).toContain('--for')
})
