import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import type { Bounds } from '../../../common/geo/polygons'
import type { Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { TaskQueue } from '../../../common/TaskQueue'
import { readRange, withFile } from '../../runtime/files'
import { gunzip, unzip } from '../import/decode/unpack'
import { LIMITS } from '../import/Question'
import { MAX_TERRAIN_PIXELS, settleTerrain, type FoundTerrain, type TerrainOptions } from './FoundTerrain'
import type { ByteSource } from './geoTiffRaster'
import { mosaic, overlapOf, unionOf } from './mosaic'
import { placedInDegrees, type Raster } from './Raster'

const HGT_VOID = -32768
/** Columns and rows at 3 and at 1 arc second, and at 1 beyond 50° of latitude, where some sets halve the columns. */
const HGT_SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
] as const
/** macOS adds a `._` twin of each file to a zip. */
const PACKED_RASTER = /(^|[/\\])[^./\\][^/\\]*\.(hgt|tiff?)$/i

/**
 * One terrain from GeoTIFF and SRTM files, plain, zipped or gzipped. A file given by its path is read only
 * where `box` needs it. A null box takes all that the files hold.
 */
export async function readTerrain(
  files: (string | NamedFile)[],
  box: Bounds | null,
  options: TerrainOptions = {},
): Promise<FoundTerrain> {
  const notices: Notice[] = []
  const rasters: Raster[] = []
  const all: Bounds[] = []
  for (const file of files) {
    for (const source of await unpacked(typeof file === 'string' ? await onDisk(file) : inMemory(file))) {
      const raster = await rasterOf(source, notices)
      all.push(raster.bounds)
      if (!box || overlapOf(box, raster.bounds)) rasters.push(raster)
    }
  }
  if (all.length === 0) throw userError('terrainFiles.empty')
  if (rasters.length === 0) {
    const [west, south, east, north] = unionOf(all).map((degrees) => degrees.toFixed(3))
    throw userError('terrainFiles.elsewhere', { from: `${south}, ${west}`, to: `${north}, ${east}` })
  }
  const { maxPixels = MAX_TERRAIN_PIXELS, progress = noProgress } = options
  const made = await mosaic(rasters, box ?? unionOf(all), maxPixels, progress)
  return {
    terrain: made.terrain,
    credits: [],
    notices: [...notices, ...settleTerrain(made, box)],
  }
}

function inMemory({ name, bytes }: NamedFile): ByteSource {
  return { name, size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) }
}

/** One read at a time: geotiff asks for thousands of strips at once. */
async function onDisk(path: string): Promise<ByteSource> {
  const { size } = await withFile(path, () => stat(path))
  const queue = new TaskQueue()
  const read: ByteSource['read'] = (offset, length) => queue.add(() => readRange(path, offset, length))
  return { name: basename(path), size, read }
}

async function unpacked(source: ByteSource): Promise<ByteSource[]> {
  const { name, size } = source
  const head = Buffer.from(await source.read(0, 4)).toString('hex')
  const isZip = head === '504b0304'
  if (!isZip && !head.startsWith('1f8b08')) return [source]
  if (size > LIMITS.fileBytes) throw userError('terrainFiles.largeArchive', { name })
  const bytes = await source.read(0, size)
  if (!isZip) return [inMemory({ name: name.replace(/\.gz$/i, ''), bytes: gunzip(bytes) })]
  const files = unzip(bytes, PACKED_RASTER, noProgress)
  if (files.size === 0) throw userError('terrainFiles.format', { name })
  return Array.from(files, ([path, content]) => inMemory({ name: basename(path), bytes: content }))
}

async function rasterOf(source: ByteSource, notices: Notice[]): Promise<Raster> {
  // Loaded here because geotiff and proj4 take longer to load than most commands take to run.
  const { geoTiffRaster, isTiff } = await import('./geoTiffRaster')
  if (isTiff(await source.read(0, 4))) return geoTiffRaster(source, notices)
  if (/\.hgt$/i.test(source.name)) return hgtRaster(source)
  throw userError('terrainFiles.format', { name: source.name })
}

/** It has no header. Its name gives the centre of its south-west pixel, and its size the spacing. */
function hgtRaster(source: ByteSource): Raster {
  const { name, size } = source
  const [, hemisphere = '', lat, side = '', lon] = /([NS])(\d\d)([EW])(\d{3})/i.exec(name) ?? []
  const [south, west] = [
    Number(lat) * (/S/i.test(hemisphere) ? -1 : 1),
    Number(lon) * (/W/i.test(side) ? -1 : 1),
  ]
  if (!(south >= -90 && south < 90 && west >= -180 && west < 180))
    throw userError('terrainFiles.hgtName', { name })
  const shape = HGT_SHAPES.find(([columns, rows]) => 2 * columns * rows === size)
  if (!shape) throw userError('terrainFiles.hgtSize', { name })
  const [columns, rows] = shape
  const [lonStep, latStep] = [1 / (columns - 1), 1 / (rows - 1)]
  return {
    ...placedInDegrees({
      west: west - lonStep / 2,
      north: south + 1 + latStep / 2,
      lonStep,
      latStep,
      columns,
      rows,
    }),
    blockColumns: columns,
    async read([left, top, right, bottom]) {
      const bytes = await source.read(2 * top * columns, 2 * (bottom - top) * columns)
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      const width = right - left
      return new Float32Array(width * (bottom - top)).map((_, at) => {
        const heightM = view.getInt16(2 * (Math.floor(at / width) * columns + left + (at % width)))
        return heightM === HGT_VOID ? NaN : heightM
      })
    },
  }
}
