import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFile } from '../support/scratch'
import { plainPicture, pmtilesOf, squareVectorTile } from '../support/tiles'
import { startWorkbench } from '../support/workbench'

const RASTER = pmtilesOf(plainPicture('red'), {
  metadata: { attribution: '<a href="x">&#169; Campus</a><br>&ndash; Ken&#39;s' },
})
const tileOf = async ({ call, topic }) =>
  call('basemaps.tile', { key: topic('basemap').key, z: 14, x: 14_552, y: 6451 })

test('a raster file chosen on the desktop is read where it lies, and going missing nags nobody', async () => {
  const path = scratchFile('構内.pmtiles', RASTER)
  const bench = startWorkbench({ desktop: { chooseFile: async () => path } })
  await bench.call('basemaps.usePmtiles', null)
  expect(bench.topic('basemap')).toMatchObject({
    maxZoom: 14,
    vectorLayers: null,
    credit: { text: "© Campus – Ken's" },
  })
  expect(Buffer.from(await tileOf(bench))).toEqual(plainPicture('red'))

  rmSync(path)
  expect(await tileOf(bench)).toBeNull()
  const later = startWorkbench({ preferences: bench.context.host.preferences })
  await expect.poll(() => later.topic('basemapProblem')?.key).toBe('file.missing')
  expect([later.topic('basemap'), bench.toasts, later.toasts]).toEqual([null, [], []])
})

test('a vector file gives its layers and unpacked tiles, and only the newest copy is kept', async () => {
  const bench = startWorkbench()
  const tile = squareVectorTile('water')
  const bytes = pmtilesOf(tile, { vector: true, metadata: { vector_layers: [{ id: 'water' }] } })
  await bench.call('basemaps.usePmtiles', { name: 'old.pmtiles', bytes: RASTER })
  await bench.call('basemaps.usePmtiles', { name: 'town.pmtiles', bytes })
  expect(bench.topic('basemap')).toMatchObject({ vectorLayers: ['water'], credit: { text: 'town.pmtiles' } })
  expect(Buffer.from(await tileOf(bench))).toEqual(tile)
  expect(readdirSync(join(bench.home, 'cache', 'pmtiles'))).toHaveLength(1)
})

test.each([
  ['empty', Buffer.alloc(0), 'not a PMTiles file'],
  ['another format', Buffer.from('SQLite format 3'.repeat(20)), 'not a PMTiles file'],
  ['cut short', RASTER.subarray(0, -10), 'damaged'],
  ['without a list of layers', pmtilesOf(squareVectorTile('a'), { vector: true }), 'cannot be drawn'],
])('a file that is %s is refused by name, and the basemap stays', async (_what, bytes, cause) => {
  const bench = startWorkbench()
  await bench.call('basemaps.usePmtiles', { name: 'good.pmtiles', bytes: RASTER })
  await expect(bench.call('basemaps.usePmtiles', { name: 'bad.pmtiles', bytes })).rejects.toThrow(
    new RegExp(`bad.pmtiles.*${cause}`),
  )
  expect(await tileOf(bench)).not.toBeNull()
  expect(readdirSync(join(bench.home, 'cache', 'pmtiles'))).toHaveLength(1)
})
