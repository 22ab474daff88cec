import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import proj4 from 'proj4'
import { beforeEach, expect, test } from 'vitest'
import { centreOf } from '../../../common/geo/GeoGrid'
import { elevationAt } from '../../../common/geo/Terrain'
import { UserError } from '../../../common/messages/UserError'
import { terrainBox } from '../../../main/survey/terrain/FoundTerrain'
import { projectedSystemOf } from '../../../main/survey/import/values/coordinateSystems'
import { readTerrain } from '../../../main/survey/terrain/readTerrain'
import { scratchFile } from '../../support/scratch'
import { sharedFile, sharedTest } from '../../support/shared'
import { tool } from '../../support/tools'
import { besideGdal, gdalFile, worstM } from './gdal'

const hasGdal = !spawnSync('gdal_translate', ['--version']).error
beforeEach(({ skip }) => skip(!hasGdal, 'GDAL is not installed'))

const WGS84 = '-a_srs EPSG:4326'
const rough = (column, row) => 300.25 + ((column * 37 + row * 101) % 89)
const slope = (column, row) => 100 + column + 2 * row
const keysOf = ({ notices }) => notices.map(({ key }) => key.replace('terrainFiles.', ''))

sharedTest("Ulm's terrain is GDAL's, whole and cropped", async () => {
  const path = sharedFile('surveys', 'ulm.terrain.tif')
  for (const box of [null, [9.95, 48.37, 10.03, 48.43]]) {
    const { terrain } = await readTerrain([path], box)
    const pairs = besideGdal(terrain, path, box ? 1 : 7).map(({ ours, theirs }) => ({
      ours: Number.isNaN(ours) ? -32768 : ours,
      theirs,
    }))
    expect([worstM(pairs), terrain.grid.columns]).toEqual([0, box ? 97 : 480])
  }
})

test.each([
  '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2',

  '-ot Int32 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG -co BLOCKYSIZE=1',
  '-ot Float32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=DEFLATE -co PREDICTOR=3',
  '-ot Float32 -co COMPRESS=LERC -mo AREA_OR_POINT=Point',
  '-ot Float64 -co BIGTIFF=YES -co COMPRESS=ZSTD',
])('a GeoTIFF written with %s reads as GDAL reads it', async (options) => {
  const path = gdalFile(rough, `${WGS84} ${options}`)
  const { terrain } = await readTerrain([path], [136.505, 34.705, 136.53, 34.72])
  expect(worstM(besideGdal(terrain, path))).toBeLessThan(1e-4)
  expect(elevationAt(terrain, 34.7105, 136.5105)).toBeCloseTo(rough(10, 19), 0)
})

test('a GeoTIFF stored from the south upwards is turned the right way', async () => {
  const { terrain } = await readTerrain([gdalFile(slope, `${WGS84} -a_ullr 136.5 34.7 136.54 34.73`)], null)
  expect(elevationAt(terrain, 34.7105, 136.5105)).toBeCloseTo(slope(10, 10), 2)
})

test.each([
  ['EPSG:6674', 47_000, -140_000, ''],
  ['EPSG:30166', 47_000, -140_000, '-mo AREA_OR_POINT=Point'],

  ['EPSG:32660', 736_000, 5_000_000, ''],
  ['EPSG:3857', 15_197_000, 4_129_000, ''],
  ['+proj=tmerc +lat_0=36 +lon_0=136 +k=0.9999 +x_0=500 +ellps=GRS80 +units=ft', 150_000, -450_000, ''],
])('a GeoTIFF in %s is placed where GDAL places it', async (system, x, y, options) => {
  const path = gdalFile(slope, ['-a_srs', system, ...options.split(' ').filter(Boolean)], {
    header: `xllcorner ${x}\nyllcorner ${y}\ncellsize 10`,
  })
  const { grid, elevationsM } = (await readTerrain([path], null)).terrain
  const places = Array.from(elevationsM, (_, pixel) => centreOf(grid, pixel)).map(
    ({ lat, lon }) => `${lon} ${lat}\n`,
  )
  const lines = tool('gdaltransform', ['-i', '-t_srs', 'EPSG:4326', path], places.join('')).trim().split('\n')
  const inside = lines
    .map((line, pixel) => [
      ...line
        .split(' ')
        .slice(0, 2)
        .map((each) => Number(each) - 0.5),
      elevationsM[pixel],
    ])
    .filter(([column, row]) => column > 0 && column < 39 && row > 0 && row < 29)
  expect(inside.length).toBeGreaterThan(1000)
  expect(worstM(inside.map(([column, row, ours]) => ({ ours, theirs: slope(column, row) })))).toBeLessThan(
    0.01,
  )
})

test.each([
  [6687, 153.98, 24.29],

  [25832, 10, 48.4],

  [7850, 115.8, -32],

  [2056, 8.5, 47.4],
  [27700, -1.5, 53],
])('EPSG:%i agrees with PROJ within the 3 m that datums leave open', (code, lon, lat) => {
  const [x, y] = tool('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', `EPSG:${code}`], `${lon} ${lat}\n`)
    .split(' ')
    .map(Number)
  const ours = proj4(projectedSystemOf(code).definition, [lon, lat])
  expect(Math.hypot(ours[0] - x, ours[1] - y)).toBeLessThan(3)
})

test('scale, offset and feet become metres', async () => {
  const heightOf = async (options) =>
    (await readTerrain([gdalFile(() => 1000, options)], null)).terrain.elevationsM[0]
  expect(await heightOf(`${WGS84} -ot Int16 -a_scale 0.1 -a_offset 20`)).toBe(120)
  expect(await heightOf('-a_srs EPSG:4269+6360')).toBeCloseTo(304.8, 2)
})

test.each([
  [-888, '-ot Int16'],
  [-9999, '-ot Float32 -a_nodata none'],
  [-888, '-ot Int16 -mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES'],
  [-888, '-ot Int16 -b 1 -b mask -co ALPHA=YES -a_nodata none'],
  ['nan', '-ot Float32 -a_nodata nan -co SPARSE_OK=YES -co BLOCKYSIZE=1'],
])('voids of %s with %s stay voids, and are said', async (mark, options) => {
  const found = await readTerrain(
    [gdalFile((_, row) => (row >= 27 ? mark : '50.0'), `${WGS84} ${options}`)],
    null,
  )
  expect(new Set(found.terrain.elevationsM)).toEqual(new Set([50, NaN]))
  expect(found.notices).toMatchObject([{ key: 'terrainFiles.voids', params: { percent: 10 } }])
})

test('the sea floor becomes the surface, while low land stays and is said', async () => {
  const read = async (depthM) => {
    const found = await readTerrain([gdalFile((column) => (column < 10 ? -depthM : 5), WGS84)], null)
    return [found.terrain.elevationsM[0], ...keysOf(found)]
  }
  expect([await read(800), await read(30)]).toEqual([
    [0, 'sea'],
    [-30, 'lowLand'],
  ])
})

test('in a mosaic the finer file wins, the coarser fills its voids, and a shortfall is said', async () => {
  const fine = gdalFile((column) => (column < 5 ? -888 : 10), WGS84)
  const coarse = gdalFile(() => 20, WGS84, { header: 'xllcorner 136.48\nyllcorner 34.69\ncellsize 0.002' })
  const { terrain, notices } = await readTerrain([coarse, fine], [136.49, 34.7, 136.63, 34.73])
  expect([136.495, 136.502, 136.52, 136.55, 136.6].map((lon) => elevationAt(terrain, 34.71, lon))).toEqual([
    20,
    20,
    10,
    20,
    NaN,
  ])
  expect(notices).toMatchObject([{ key: 'terrainFiles.partial', params: { percent: 50 } }])
})

test.each(['-co BLOCKYSIZE=1 -co ENDIANNESS=BIG', '-of COG -co COMPRESS=NONE -co RESAMPLING=AVERAGE'])(
  'a large file (%s) is thinned to the pixel limit',
  async (options) => {
    const path = gdalFile(slope, `${WGS84} -oo DATATYPE=Float32 -outsize 2400 1800 -r bilinear ${options}`)
    const found = await readTerrain([path], [136.5, 34.7, 136.54, 34.73], { maxPixels: 10_000 })
    expect(found.terrain.elevationsM.length).toBeLessThanOrEqual(10_000)
    expect(keysOf(found)).toEqual(['thinned'])
    expect(
      worstM(besideGdal(found.terrain, path).filter(({ theirs }) => !Number.isNaN(theirs))),
    ).toBeLessThan(0.3)
  },
)

function hgt(heightM) {
  const heightsM = new Int16Array(1201 ** 2)
  for (let row = 0, at = 0; row < 1201; row++)
    for (let column = 0; column < 1201; column++) heightsM[at++] = heightM(column, row)
  return Buffer.from(heightsM.buffer).swap16()
}

test('an SRTM tile reads as GDAL reads it, plain, zipped or gzipped', async () => {
  const bytes = hgt((column, row) => Math.floor(rough(column, row)))
  const path = scratchFile('S09W035.hgt', bytes)
  const zip = {
    name: 'download.zip',
    bytes: zipSync(
      { 'a/s09w035.SRTMGL3.hgt': bytes, '__MACOSX/._S09W035.hgt': new Uint8Array(9) },
      { level: 0 },
    ),
  }
  const read = async (file) => (await readTerrain([file], [-35, -8.1, -34.9, -8])).terrain
  const terrain = await read(path)
  expect(worstM(besideGdal(terrain, path))).toBe(0)
  for (const file of [zip, { name: 'S09W035.hgt.gz', bytes: gzipSync(bytes, { level: 1 }) }])
    expect(await read(file)).toEqual(terrain)
})

test('SRTM tiles join without a seam, across the antimeridian too', async () => {
  const files = [
    {
      name: 'S17W180.hgt',
      bytes: hgt((column, row) => (row === 600 && column === 3 ? -32768 : 1200 + column)),
    },
    { name: 'S17E179.hgt', bytes: hgt((column) => column) },
  ]
  const found = await readTerrain(
    files,
    terrainBox({ lat: Float64Array.of(-16.5, -16.5), lon: Float64Array.of(179.99, -179.99) }, 500),
  )
  expect([179.99, 180, -179.99].map((lon) => elevationAt(found.terrain, -16.502, lon))).toEqual(
    [1188, 1200, 1212].map((each) => expect.closeTo(each)),
  )
  expect([found.terrain.grid.columns < 40, ...keysOf(found)]).toEqual([true, 'voids'])
})

test.each([
  ['-co PROFILE=BASELINE', /where on the Earth/],
  ['-a_srs EPSG:31467', /EPSG:31467.*Reproject/],
  ['-a_srs EPSG:4230', /EPSG:4230/],
  [`${WGS84} -a_ullr 47000 -139000 47400 -139300`, /where on the Earth/],
  [`${WGS84} -ot Byte -b 1 -b 1 -b 1 -a_nodata none`, /colours/],
  [`${WGS84} -ot Int16 -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2`, /cannot read/],
  [`${WGS84} -scale 0 1 0 100`, /no ground has/],
])('a GeoTIFF written with %s is refused with a remedy', async (options, message) => {
  await expect(readTerrain([gdalFile(rough, options)], null)).rejects.toThrow(message)
})

test('the wrong file or the wrong place is refused with a remedy', async () => {
  const refusal = (name, bytes, box = null) =>
    readTerrain([{ name, bytes }], box).catch((error) => error.message)
  const tiff = readFileSync(gdalFile(rough, WGS84))
  expect(await refusal('a.tif', tiff, [10, 48, 11, 49])).toContain('34.700, 136.500 to 34.730, 136.540')
  expect(await refusal('a.tif', tiff.subarray(0, -10))).toContain('cut short')
  expect(await refusal('a.tif', Buffer.from('<html>'))).toContain('not a GeoTIFF')
  expect(await refusal('hill.hgt', new Uint8Array(2 * 1201 ** 2))).toContain('N34E136')
  expect(await refusal('N34E136.hgt', new Uint8Array(1000))).toContain('size')
})

test('a GeoTIFF cut anywhere gives a clear error', async () => {
  const tiff = readFileSync(gdalFile(rough, `${WGS84} -co COMPRESS=DEFLATE -co BLOCKYSIZE=4`))
  await fc.assert(
    fc.asyncProperty(fc.nat(tiff.length - 1), async (length) => {
      await expect(
        readTerrain([{ name: 'a.tif', bytes: tiff.subarray(0, length) }], null),
      ).rejects.toBeInstanceOf(UserError)
    }),
    { seed: 15, numRuns: 40 },
  )
})
