import { GeoTIFF, globals, type GeoTIFFImage } from 'geotiff'
import { notice, type Notice } from '../../../common/messages/Notice'
import { UserError, userError } from '../../../common/messages/UserError'
import { placeGeoTiff, UNITS_M, type GeoKeys } from './placeGeoTiff'
import type { Raster } from './Raster'

/** Bytes that may be too many to hold. Reading past the end gives fewer. */
export interface ByteSource {
  name: string
  size: number
  read(offset: number, length: number): Promise<Uint8Array>
}

const [OVERVIEW, MASK] = [1, 4]
const ALPHA = [1, 2]
const [LERC, FLOAT, PALETTE] = [34887, 3, 3]
/** None, LZW, Deflate under both its numbers, PackBits, LERC and Zstandard. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773, LERC, 50000]
/** NAVD88 heights in US survey feet and in feet. */
const VERTICAL_UNITS: Partial<Record<number, number>> = { 6360: 9003, 8228: 9002 }
/** Voids in files that declare none, or another. */
const USUAL_VOIDS = [-32768, -32767, -9999, -999]
const MOST_IMAGES = 64
const MOST_BLOCK_BYTES = 2 ** 29

export const isTiff = (head: Uint8Array) =>
  /^(49492[ab]00|4d4d002[ab])/.test(Buffer.from(head.subarray(0, 4)).toString('hex'))

const tagOf = async (
  image: GeoTIFFImage,
  tag: 'Compression' | 'Predictor' | 'NewSubfileType' | 'PhotometricInterpretation' | 'ExtraSamples',
) => Number((await image.fileDirectory.loadValue(tag)) ?? 0)

/** The heights in a GeoTIFF's first band. Only its directory is read until a window is asked for. */
export async function geoTiffRaster(source: ByteSource, notices: Notice[]): Promise<Raster> {
  const { name } = source
  const explain = (error: unknown): never => {
    throw error instanceof UserError ? error : userError('terrainFiles.damaged', { name })
  }
  const raster = await open(source, notices).catch(explain)
  const explained = (each: Raster): Raster => ({
    ...each,
    read: (window) => each.read(window).catch(explain),
  })
  return { ...explained(raster), overview: (factor) => explained(raster.overview?.(factor) ?? raster) }
}

async function imagesOf(source: ByteSource): Promise<GeoTIFFImage[]> {
  // geotiff reads ahead in the directory, past the end of a small file, and expects zeros there.
  const padded = async ({ offset, length }: { offset: number; length: number }) => {
    if (offset >= source.size || length > source.size + 65_536)
      throw userError('terrainFiles.damaged', { name: source.name })
    const bytes = new Uint8Array(length)
    bytes.set(await source.read(offset, length))
    return bytes.buffer
  }
  const tiff = await GeoTIFF.fromSource({
    fetch: (slices) => Promise.all(slices.map(padded)),
    fetchSlice: async (slice) => ({ ...slice, data: await padded(slice) }),
    fileSize: source.size,
    async close() {},
  })
  const images = [await tiff.getImage(0)]
  while (images.at(-1)!.fileDirectory.nextIFDByteOffset !== 0 && images.length < MOST_IMAGES)
    images.push(await tiff.getImage(images.length))
  return images
}

async function open(source: ByteSource, notices: Notice[]): Promise<Raster> {
  const { name } = source
  const [image, ...others] = (await imagesOf(source)) as [GeoTIFFImage, ...GeoTIFFImage[]]
  const bands = image.getSamplesPerPixel()
  const isByte = image.getBitsPerSample(0) <= 8
  if ((isByte && bands >= 3) || (await tagOf(image, 'PhotometricInterpretation')) === PALETTE)
    throw userError('terrainFiles.picture', { name })
  const placing = await placeGeoTiff(image, name)
  const hasAlpha = bands === 2 && ALPHA.includes(await tagOf(image, 'ExtraSamples'))
  const kinds = await Promise.all(others.map((other) => tagOf(other, 'NewSubfileType')))
  const mask = others.find((_, at) => kinds[at] === MASK)
  const overviews = mask ? [] : others.filter((_, at) => kinds[at] === OVERVIEW)
  const declaredVoid = Number.parseFloat(String((await image.fileDirectory.loadValue('GDAL_NODATA')) ?? ''))
  for (const each of [image, ...overviews, ...(mask ? [mask] : [])]) await checkReadable(each, source)

  const metadata = (await image.getGDALMetadata(0)) ?? {}
  const unitM = verticalUnitM(image.getGeoKeys() ?? {}, metadata.UNITTYPE)
  const [scale, offset] = [Number(metadata.SCALE ?? 1), Number(metadata.OFFSET ?? 0)]
  if (isByte && scale === 1) notices.push(notice('terrainFiles.bytes', { name }))
  if (bands > 1 && !hasAlpha) notices.push(notice('terrainFiles.bands', { name, bands }))
  const isFloat32 = image.getSampleFormat(0) === FLOAT && image.getBitsPerSample(0) === 32
  const voids = [
    isFloat32 ? Math.fround(declaredVoid) : declaredVoid,
    ...(scale === 1 && offset === 0 ? USUAL_VOIDS : []),
  ]

  const rasterOf = (level: GeoTIFFImage): Raster => {
    const [across, down] = [level.getWidth() / placing.columns, level.getHeight() / placing.rows]
    return {
      ...placing,
      columns: level.getWidth(),
      rows: level.getHeight(),
      blockColumns: level.getTileWidth(),
      toPixel(lon, lat) {
        const [x, y] = placing.toPixel(lon, lat)
        return [x * across, y * down]
      },
      async read(window) {
        const [values, alpha] = await level.readRasters({ window, samples: hasAlpha ? [0, 1] : [0] })
        const valid = mask ? (await mask.readRasters({ window, samples: [0] }))[0] : alpha
        const heightsM = new Float32Array(values!.length)
        for (let at = 0; at < heightsM.length; at++) {
          const value = values![at]!
          const isVoid = valid?.[at] === 0 || !(Math.abs(value) < 1e30) || voids.includes(value)
          heightsM[at] = isVoid ? NaN : (value * scale + offset) * unitM
        }
        return heightsM
      },
    }
  }
  return {
    ...rasterOf(image),
    overview(factor) {
      const [coarsest] = overviews
        .filter((each) => placing.columns / each.getWidth() <= factor)
        .sort((a, b) => a.getWidth() - b.getWidth())
      return coarsest && rasterOf(coarsest)
    },
  }
}

function verticalUnitM(keys: GeoKeys, stated: unknown): number {
  if (typeof stated === 'string') {
    if (/^(cm|centimet)/i.test(stated)) return 0.01
    if (/ft|foot|feet/i.test(stated)) return UNITS_M[/us/i.test(stated) ? 9003 : 9002]!
  }
  return UNITS_M[VERTICAL_UNITS[Number(keys.VerticalCSTypeGeoKey)] ?? Number(keys.VerticalUnitsGeoKey)] ?? 1
}

/** Refuses a file that is cut short, and the encodings that geotiff cannot read or would read wrongly in silence. */
async function checkReadable(image: GeoTIFFImage, { name, size }: ByteSource): Promise<void> {
  const { isTiled, littleEndian } = image
  const [bits, format] = [image.getBitsPerSample(0), image.getSampleFormat(0)]
  const [compression, predictor] = [await tagOf(image, 'Compression'), await tagOf(image, 'Predictor')]
  const voidIsNan = format === FLOAT && !Number.isFinite(image.getGDALNoData() ?? 0)
  const unreadable =
    !COMPRESSIONS.includes(compression || 1) ||
    format > FLOAT ||
    (bits === 64 && (format !== FLOAT || predictor === 2)) ||
    (!littleEndian && (predictor > 1 || compression === LERC)) ||
    (compression === LERC && voidIsNan) ||
    image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel() > MOST_BLOCK_BYTES
  if (unreadable) throw userError('terrainFiles.encoding', { name })
  const offsets = await blockTable(image, isTiled ? 'TileOffsets' : 'StripOffsets')
  const lengths = await blockTable(image, isTiled ? 'TileByteCounts' : 'StripByteCounts')
  if (offsets.some((offset, at) => offset + lengths[at]! > size))
    throw userError('terrainFiles.damaged', { name })
  // geotiff fills a block that the file leaves out with `getGDALNoData() || 0`, which would turn NaN into sea level.
  if (voidIsNan) image.getGDALNoData = () => -Infinity
}

/** geotiff 3.0 reads a table that it put off as little-endian, whatever the file is. This mends it in place. */
async function blockTable(
  { fileDirectory, littleEndian }: GeoTIFFImage,
  tag: `${'Tile' | 'Strip'}${'Offsets' | 'ByteCounts'}`,
): Promise<number[]> {
  const wasPutOff = fileDirectory.deferredArrays.has(globals.resolveTag(tag))
  const table = (await fileDirectory.loadValue(tag)) as ArrayLike<number>
  if (wasPutOff && !littleEndian && ArrayBuffer.isView(table)) {
    const bytes = Buffer.from(table.buffer, table.byteOffset, table.byteLength)
    if (table.byteLength === 2 * table.length) bytes.swap16()
    else bytes.swap32()
  }
  return Array.from(table, Number)
}
