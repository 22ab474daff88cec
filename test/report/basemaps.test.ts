import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Resvg } from '@resvg/resvg-js'
import { expect, test, vi } from 'vitest'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { notice } from '../../common/messages/Notice'
import { translate } from '../../common/messages/translate'
import { exportingSettingsSchema } from '../../common/stored/exporting'
import { planPicture } from '../../main/report/basemaps/planPicture'
import { basemapFrom } from '../../main/report/basemaps/PrintedBasemap'
import { tilePicture } from '../../main/report/basemaps/tilePicture'
import { layOutFigure } from '../../main/report/layOutFigure'
import { printColours } from '../../main/report/maps/printColours'
import { toSvg } from '../../main/report/print/toSvg'
import { printedBasemap } from '../../main/workbench/project/basemaps/printedBasemap'
import { kagemap } from '../support/cli'
import { gridSurvey } from '../support/gridSurvey'
import { scratchFolder } from '../support/scratch'
import { picture, plainPicture, pmtilesOf, squareVectorTile, startTileServer } from '../support/tiles'
import { skipWithout, tool } from '../support/tools'
import { addSurveys, startWorkbench } from '../support/workbench'

const SOURCE = { credit: notice('printed.credit', { credit: 'Ours' }), remedy: notice('printed.viewTiles') }
const COLOURS = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
]
const TILES = COLOURS.map((colour) => plainPicture(`rgb(${colour.join()})`, 8, 8))
const colourOfTile = ({ x, y }) => (Math.floor(x) % 2) + 2 * (Math.floor(y) % 2)

/** The formula of OpenStreetMap's wiki, in tiles and their fractions. */
function tileAt({ lat, lon }, z) {
  const radians = (lat * Math.PI) / 180
  const y = (1 - Math.log(Math.tan(radians) + 1 / Math.cos(radians)) / Math.PI) / 2
  return { z, x: ((lon + 180) / 360) * 2 ** z, y: y * 2 ** z }
}
const gridAround = (origin, sideM, count = 400) => ({
  origin,
  westM: -sideM / 2,
  northM: sideM / 2,
  stepM: sideM / count,
  columns: count,
  rows: count,
})
function colourAt({ grid, rgba }, eastM, northM) {
  const at =
    4 *
    (Math.floor((grid.northM - northM) / grid.stepM) * grid.columns +
      Math.floor((eastM - grid.westM) / grid.stepM))
  return [...rgba.subarray(at, at + 3)]
}

test.each([
  ['a campus', { lat: 34.7446, lon: 136.5241 }, 600, 17],
  ['the south and the west', { lat: -8.076, lon: -34.895 }, 5000, 14],
  ['100 km in the Arctic', { lat: 69.65, lon: 18.96 }, 100_000, 8],
  ['both sides of 180°', { lat: -16.8, lon: 179.999 }, 2500, 15],
])('tiles lie within two pixels of their place: %s', async (_, origin, sideM, z) => {
  const grid = gridAround(origin, sideM)
  const tiles = { minZoom: z, maxZoom: z, tile: async (address) => TILES[colourOfTile(address)] }
  const { image, warnings } = basemapFrom(await tilePicture(tiles, grid), grid, SOURCE)
  expect(warnings).toEqual([])
  const frame = new LocalFrame(origin)
  const expectedAt = (eastM, northM) => colourOfTile(tileAt(frame.toLatLon(eastM, northM), z))
  const [seen, wrong] = [new Set(), []]
  for (let eastM = -0.499 * sideM; eastM < 0.5 * sideM; eastM += sideM / 53) {
    for (let northM = -0.499 * sideM; northM < 0.5 * sideM; northM += sideM / 47) {
      const around = [-2, 2].flatMap((dx) =>
        [-2, 2].map((dy) => expectedAt(eastM + dx * grid.stepM, northM + dy * grid.stepM)),
      )
      if (new Set(around).size > 1) continue
      seen.add(around[0])
      if (colourAt(image, eastM, northM).some((byte, at) => Math.abs(byte - COLOURS[around[0]][at]) > 2))
        wrong.push([eastM, northM])
    }
  }
  expect([seen.size, wrong]).toEqual([4, []])
})

test('a gap is filled from a coarser level, and else its share is told', async () => {
  // The meridian of Greenwich parts the tiles of every level.
  const grid = gridAround({ lat: 51.4, lon: 0 }, 600, 300)
  const best = 16
  const east = async ({ z, x }) => (z === best && x >= 2 ** (z - 1) ? TILES[0] : null)
  const half = basemapFrom(await tilePicture({ minZoom: 0, maxZoom: 19, tile: east }, grid), grid, SOURCE)
  expect(translate(half.warnings[0], 'en')).toMatch(/covers only 50% of the map.*fetches no tiles/)
  expect(colourAt(half.image, -100, 0)).toEqual([255, 255, 255])

  const tile = async (address) => (address.z === best - 3 ? TILES[2] : east(address))
  const patched = await tilePicture({ minZoom: 0, maxZoom: 19, tile }, grid)
  const { image } = basemapFrom(patched, grid, SOURCE)
  expect([patched.coarse, colourAt(image, 100, 0), colourAt(image, -100, 0)]).toEqual([
    true,
    COLOURS[0],
    COLOURS[2],
  ])
})

const ORIGIN = { lat: 34.7446, lon: 136.5241 }
const quarters = (width, height) =>
  picture(
    COLOURS.map(
      (colour, at) =>
        `<rect x="${50 * (at % 2)}%" y="${50 * (at >> 1)}%" width="50%" height="50%" fill="rgb(${colour.join()})"/>`,
    ).join(''),
    width,
    height,
  )

/** The plan is 200 m by 100 m, and its top edge runs north. */
async function quartersOnGround(bytes) {
  const frame = new LocalFrame(ORIGIN)
  const points = [
    { x: 0, y: 0, place: frame.toLatLon(-50, -100) },
    { x: 400, y: 200, place: frame.toLatLon(50, 100) },
  ]
  const grid = gridAround(ORIGIN, 300, 300)
  const plan = await planPicture({ width: 400, height: 200, points }, bytes, ORIGIN)
  const { image } = basemapFrom(plan, grid, SOURCE)
  expect(colourAt(image, 52, 0)).toEqual([255, 255, 255])
  return [
    [-48, -2],
    [-48, 98],
    [2, -98],
    [2, 2],
  ].map((place) =>
    COLOURS.findIndex((colour) =>
      colour.every((byte, at) => Math.abs(byte - colourAt(image, ...place)[at]) < 100),
    ),
  )
}

test('a site plan lies where its points put it', async () => {
  expect(await quartersOnGround(quarters(400, 200))).toEqual([0, 1, 2, 3])
})

test('a photograph of a plan is turned upright, as the window turns it', async (context) => {
  skipWithout('gdal_translate', context)
  const [png, jpeg] = ['plan.png', 'plan.jpg'].map((name) => join(scratchFolder(), name))
  writeFileSync(png, quarters(200, 400))
  tool('gdal_translate', ['-q', '-b', '1', '-b', '2', '-b', '3', '-co', 'QUALITY=100', png, jpeg])
  // Orientation 6: the stored top edge is the picture's right one.
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')
  const stored = readFileSync(jpeg)
  expect(await quartersOnGround(Buffer.concat([stored.subarray(0, 2), exif, stored.subarray(2)]))).toEqual([
    2, 0, 3, 1,
  ])
})

test('relief is light where the ground faces north-west, and ends with the terrain', async () => {
  // A ridge runs north through the station.
  const grid = {
    west: ORIGIN.lon - 0.02,
    north: ORIGIN.lat,
    lonStep: 0.0004,
    latStep: 0.0004,
    columns: 100,
    rows: 100,
  }
  const elevationsM = Float32Array.from(
    { length: 10_000 },
    (_, pixel) => 500 - 8 * Math.abs((pixel % 100) - 49.5),
  )
  const { image, warnings } = await printedBasemap(
    { terrain: { grid, elevationsM } },
    'relief',
    gridAround(ORIGIN, 2000, 200),
  )
  expect(colourAt(image, -100, -500)[0]).toBeGreaterThan(colourAt(image, 100, -500)[0] + 50)
  expect(translate(warnings[0], 'en')).toMatch(/covers only 5\d%.*Add terrain/)
})

test.each([false, true])(
  'the surface keeps the colours of its bar between a basemap’s lines (greyscale: %s)',
  async (greyscale) => {
    const scale = { ramp: 'viridis', low: -120, high: -80 }
    const marks = [
      { kind: 'raster', grid: gridAround(ORIGIN, 200, 20), values: new Float32Array(400).fill(-85) },
    ]
    const focus = [
      [-200, -200],
      [200, 200],
    ]
    const map = {
      title: notice('figure.rssi'),
      origin: ORIGIN,
      legend: { title: notice('figure.rssi'), scale },
      marks,
      focus,
    }
    // Green ground, and a black road 40 m east of the station.
    async function basemap(_, grid) {
      const onRoad = (pixel) => Math.abs(grid.westM + ((pixel % grid.columns) + 0.5) * grid.stepM - 40) < 2
      const rgba = new Uint8ClampedArray(4 * grid.columns * grid.rows).map(
        (__, at) => (onRoad(at >> 2) ? [0, 0, 0, 255] : [190, 230, 180, 255])[at % 4],
      )
      return { image: { kind: 'image', grid, rgba }, notes: [], warnings: [] }
    }
    const context = {
      origin: ORIGIN,
      station: ORIGIN,
      chosen: { position: ORIGIN },
      stations: [],
      buildings: [],
      basemap,
    }
    const svg = toSvg(
      await layOutFigure(map, context, exportingSettingsSchema.parse({ basemap: 'tiles', greyscale })),
      true,
    )
    const [left, top, side] = /translate\(([\d.]+),([\d.]+)\)"><clipPath id="frame"><rect width="([\d.]+)/
      .exec(svg)
      .slice(1)
      .map(Number)
    const { pixels, width } = new Resvg(svg, {
      fitTo: { mode: 'width', value: 3 * 331 },
      font: { loadSystemFonts: false },
    }).render()
    // With its padding the frame shows 440 m.
    const printedAt = (eastM, northM) => {
      const at =
        4 *
        (Math.round(3 * (top + side * (0.5 - northM / 440))) * width +
          Math.round(3 * (left + side * (0.5 + eastM / 440))))
      return [...pixels.subarray(at, at + 3)]
    }
    const colour = printColours(scale, greyscale)(-85)
    expect([printedAt(34, 50), printedAt(46, 50)]).toEqual([colour, colour])
    expect(printedAt(40, 50)[1]).toBeLessThan(colour[1] - 60)
    expect(printedAt(40, 150)[1]).toBeLessThan(140)
    expect(printedAt(0, 150)).toEqual(greyscale ? [255, 255, 255] : [210, 238, 202])
  },
)

test('the window and the commands print the tiles that were viewed, and ask the server for none', async () => {
  const server = await startTileServer()
  const { call, topic, home, machine } = startWorkbench()
  const { survey, station, args, folder } = gridSurvey()
  await call('project.create', { name: 'Tiles' })
  await call('project.setModel', { method: 'thesis' })
  await call('project.setStation', station)
  await addSurveys(call, [{ name: 'walk.csv', bytes: new Uint8Array(readFileSync(survey)) }])
  await call('basemaps.useXyz', { url: server.url, credit: '© <Our> tiles', maxZoom: 16 })
  const preview = () =>
    call('exporting.preview', { part: 'maps', kind: 'figure', name: 'map-measured', language: 'en' })
  expect((await preview()).svg).not.toMatch(/basemap/i)

  await call('exporting.set', { basemap: 'tiles' })
  expect((await preview()).warnings.map((each) => translate(each, 'en'))).toEqual([
    expect.stringMatching(/without a basemap.*Look at the whole area/),
  ])
  expect(server.requests).toEqual([])

  const { x, y } = tileAt(station, 16)
  for (const dx of [-1, 0, 1])
    for (const dy of [-1, 0, 1])
      await call('basemaps.tile', {
        key: topic('basemap').key,
        z: 16,
        x: Math.floor(x) + dx,
        y: Math.floor(y) + dy,
      })
  await call('basemaps.cacheBytes')
  expect(await preview()).toMatchObject({
    warnings: [],
    svg: expect.stringContaining('Basemap: © &lt;Our&gt; tiles'),
  })

  writeFileSync(join(home, 'preferences.json'), JSON.stringify(machine.preferences))
  vi.stubEnv('KAGEMAP_HOME', home)
  const out = join(folder, 'map.svg')
  const { stderr } = await kagemap('map', ...args, '--grid', '16', '--basemap', 'tiles', '--out', out)
  expect(stderr).not.toMatch(/basemap/)
  expect(readFileSync(out, 'utf8')).toContain('Basemap: © &lt;Our&gt; tiles')
  expect(server.requests).toHaveLength(9)
})

test('map prints a PMTiles file into a PDF with its credit, and warns where it cannot', async (context) => {
  skipWithout('pdftotext', context)
  const { args, folder } = gridSurvey()
  const [tiles, out] = [join(folder, 'site.pmtiles'), join(folder, 'map.pdf')]
  const print = () => kagemap('map', ...args, '--grid', '16', '--tiles', tiles, '--out', out)
  writeFileSync(tiles, pmtilesOf(TILES[0], { metadata: { attribution: '<a>&copy; City</a>' } }))
  await print()
  expect(tool('pdftotext', [out, '-'])).toContain('Basemap: © City')

  writeFileSync(
    tiles,
    pmtilesOf(squareVectorTile('water'), { vector: true, metadata: { vector_layers: [{ id: 'water' }] } }),
  )
  expect((await print()).stderr).toMatch(/without a basemap. Vector tiles cannot be printed/)
  expect(tool('pdftotext', [out, '-'])).toContain('No basemap at hand')
})

test('WebP tiles are refused by name, and not printed as a blank', async () => {
  const path = join(scratchFolder(), 'webp.pmtiles')
  writeFileSync(path, pmtilesOf(Buffer.from('RIFF\0\0\0\0WEBPVP8 ')))
  const tiles = { preferences: { choice: 'pmtiles', pmtiles: { name: 'webp', path } } }
  const { image, warnings } = await printedBasemap({ tiles }, 'tiles', gridAround(ORIGIN, 600))
  expect([image, translate(warnings[0], 'en')]).toEqual([null, expect.stringContaining('not WebP')])
})
