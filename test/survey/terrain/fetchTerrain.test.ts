import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { elevationAt } from '../../../common/geo/Terrain'
import { encodePng } from '../../../main/runtime/png'
import { decodePng } from '../../../main/survey/terrain/decodePng'
import { decodeElevationTile, ELEVATION_TILES, fetchTerrain } from '../../../main/survey/terrain/fetchTerrain'
import { scratchFile } from '../../support/scratch'
import { startTileServer } from '../../support/tiles'
import { skipWithout } from '../../support/tools'
import { translated } from './gdal'

const BOX = [136.51, 34.735, 136.54, 34.755]
const pixelsOf = (colourAt) => {
  const pixels = new Uint8Array(4 * 256 * 256).fill(255)
  for (let at = 0; at < 256 * 256; at++) pixels.set(colourAt(at % 256, at >> 8), 4 * at)
  return pixels
}
const tileOf = (colourAt) => encodePng(pixelsOf(colourAt), 256)
const bytesOf = (value) => [(value >> 16) & 255, (value >> 8) & 255, value & 255]
const ENCODE = {
  gsi: (heightM) => bytesOf(Number.isNaN(heightM) ? 2 ** 23 : Math.round(heightM * 100)),
  terrarium: (heightM) => bytesOf(Math.round((heightM + 32768) * 256)),
}
const plane = (lat, lon) => 100 + 5000 * (lat - 34.74) + 3000 * (lon - 136.52)

/** Simulated tiles on loopback. Each layer is its highest zoom and its height at a place; without one it has no tiles. */
async function serveTiles(encoding, ...layers) {
  const asked = []
  const server = createServer(({ url }, response) => {
    asked.push(url)
    const [layer, z, x, y] = url.split('/').slice(1).map(Number)
    const heightM = layers[layer][1]
    if (!heightM) return void response.writeHead(404).end()
    const latOf = (row) =>
      (Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + (row + 0.5) / 256)) / 2 ** z))) * 180) / Math.PI
    response.end(
      tileOf((column, row) =>
        ENCODE[encoding](heightM(latOf(row), ((x + (column + 0.5) / 256) / 2 ** z) * 360 - 180)),
      ),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const urlOf = (layer) => `http://127.0.0.1:${server.address().port}/${layer}/{z}/{x}/{y}`
  return {
    asked,
    encoding,
    credit: () => 'Simulated',
    layers: layers.map(([maxZoom], at) => ({ url: urlOf(at), maxZoom })),
  }
}

test.each([
  ['gsi', [0, 3, 255], 10.23],
  ['gsi', [255, 255, 255], -0.01],
  ['gsi', [128, 0, 0], NaN],
  ['terrarium', [137, 219, 68], 2523.265625],
])('%s decodes %j as its documents say', (encoding, colour, heightM) => {
  expect(
    decodeElevationTile(
      tileOf(() => colour),
      encoding,
    )[777],
  ).toBe(Math.fround(heightM))
})

test("libpng's filters and palettes are undone", (context) => {
  skipWithout('gdal_translate', context)
  const pixels = pixelsOf((x, y) =>
    ENCODE.gsi(500 + 90 * Math.sin(x / 19) * Math.cos(y / 7) + (y % 50 < 9 ? (x * y) % 13 : 0)),
  )
  const rewritten = (from, options) =>
    Buffer.from(decodePng(readFileSync(translated(from, options, 'tile.png')), 256))
  expect(rewritten(scratchFile('a.png', encodePng(pixels, 256)), '-b 1 -b 2 -b 3').equals(pixels)).toBe(true)
  const indices = scratchFile(
    'a.pgm',
    Buffer.concat([
      Buffer.from('P5 256 256 255\n'),
      new Uint8Array(256 * 256).map((_, at) => Number(at % 3 === 0)),
    ]),
  )
  const paletted = `<VRTDataset rasterXSize="256" rasterYSize="256"><VRTRasterBand dataType="Byte"><ColorInterp>Palette</ColorInterp>
    <ColorTable><Entry c1="128" c2="0" c3="0"/><Entry c1="0" c2="3" c3="255"/></ColorTable>
    <SimpleSource><SourceFilename>${indices}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`
  const wanted = pixelsOf((x, y) => ((256 * y + x) % 3 === 0 ? [0, 3, 255] : [128, 0, 0]))
  for (const bits of [1, 8])
    expect(rewritten(scratchFile('a.vrt', paletted), `-co NBITS=${bits}`).equals(wanted)).toBe(true)
})

test('tiles become one terrain at the zoom that fits, with the sea floor raised to the surface', async () => {
  const tiles = await serveTiles('terrarium', [15, (lat, lon) => (lon > 136.535 ? -40 : plane(lat, lon))])
  const { terrain, credits, notices } = await fetchTerrain(tiles, BOX, { fetch, maxPixels: 200_000 })
  for (let lon = 136.5101; lon < 136.534; lon += 0.0001) {
    const lat = 34.7352 + (lon - 136.51) * 0.8
    expect(elevationAt(terrain, lat, lon)).toBeCloseTo(plane(lat, lon), 1)
  }
  expect([elevationAt(terrain, 34.74, 136.538), credits]).toEqual([0, ['Simulated']])
  expect(notices).toMatchObject([{ key: 'terrainFiles.sea' }])
  expect(new Set(tiles.asked.map((url) => url.split('/')[2]))).toEqual(new Set(['14']))
})

test("GSI's gaps are filled from later and coarser layers, each tile asked for once, and the rest is sea", async () => {
  const fine = (lat, lon) => (lon < 136.52 ? plane(lat, lon) + 1 : NaN)
  const tiles = await serveTiles(
    'gsi',
    [14, fine],
    [14, null],
    [13, (lat, lon) => (lon < 136.533 ? plane(lat, lon) : lon < 136.535 ? 2 : NaN)],
  )
  const { terrain, notices } = await fetchTerrain(tiles, BOX, { fetch })
  const wanted = [plane(34.74, 136.515) + 1, plane(34.74, 136.53), 0]
  expect([136.515, 136.53, 136.538].map((lon) => elevationAt(terrain, 34.74, lon))).toEqual(
    wanted.map((each) => expect.closeTo(each, 1)),
  )
  expect(notices).toMatchObject([{ key: 'terrainFiles.voidsAsSea' }])
  expect(new Set(tiles.asked).size).toBe(tiles.asked.length)
})

test("a gap in GSI's tiles that high ground surrounds is a void, and no pit down to the sea", async () => {
  const tiles = await serveTiles('gsi', [
    13,
    (lat, lon) => (Math.hypot(lat - 34.745, lon - 136.525) < 0.002 ? NaN : 800),
  ])
  const { terrain, notices } = await fetchTerrain(tiles, BOX, { fetch })
  expect([elevationAt(terrain, 34.745, 136.525), notices]).toMatchObject([
    NaN,
    [{ key: 'terrainFiles.voids' }],
  ])
})

test('tiles are joined across the antimeridian', async () => {
  const tiles = await serveTiles('terrarium', [10, (_, lon) => (lon > 0 ? 10 : 20)])
  const { terrain, notices } = await fetchTerrain(tiles, [179.95, -16.55, 180.05, -16.45], { fetch })
  expect([...[179.97, -179.97].map((lon) => Math.round(elevationAt(terrain, -16.5, lon))), notices]).toEqual([
    10,
    20,
    [],
  ])
})

test('a failed, refused, foreign or cancelled download is an error, never a flat sea', async () => {
  const server = await startTileServer()
  const tiles = { encoding: 'gsi', credit: () => '', layers: [{ url: server.url, maxZoom: 10 }] }
  for (const [status, message] of [
    [404, 'no heights'],
    [503, 'HTTP 503'],
    [200, 'sign-in page'],
  ]) {
    server.answer = { status, headers: {}, body: '<html>' }
    await expect(fetchTerrain(tiles, BOX, { fetch })).rejects.toThrow(message)
  }
  await expect(fetchTerrain(tiles, BOX, { fetch, signal: AbortSignal.abort() })).rejects.toThrow(/cancel/i)
  server.stop()
  await expect(fetchTerrain(tiles, BOX, { fetch })).rejects.toThrow('could not be reached')
})

test.each([
  ['Tsu', 34.74, 136.52, []],
  ['Vienna', 48.2, 16.37, ['Österreich', 'Copernicus']],
  ['Tromsø', 69.65, 18.96, ['ArcticDEM', 'Copernicus', 'Kartverket']],
  ['Perth', -31.98, 115.82, ['Australia']],
  ['the Chatham Islands', -43.95, -176.55, ['New Zealand']],
  ['Toronto', 43.65, -79.38, ['Canada']],
  ['Oaxaca', 17.06, -96.73, ['INEGI']],
  ['Penzance', 50.12, -5.54, ['ArcticDEM', 'Copernicus', 'Environment Agency']],
])('Terrarium’s credit names the providers of %s', (_, lat, lon, regional) => {
  const credit = ELEVATION_TILES.terrarium.credit([lon, lat, lon + 0.1, lat + 0.1])
  const providers = ['Mapzen', 'Geological Survey', 'Oceanic', ...regional]
  expect(credit.split('; ')).toEqual(providers.map((name) => expect.stringContaining(name)))
})
