import { stat } from 'node:fs/promises'
import { promisify } from 'node:util'
import { brotliDecompress, gunzip } from 'node:zlib'
import { Compression, PMTiles, ResolvedValueCache, TileType, type Header, type Source } from 'pmtiles'
import { z } from 'zod'
import type { TileAddress } from '../../../../common/basemaps/tileUrl'
import type { Basemap } from '../../../../common/bridge/basemaps'
import { UserError, userError } from '../../../../common/messages/UserError'
import { readRange, withFile } from '../../../runtime/files'

const MAX_PART_BYTES = 64 * 2 ** 20
const MAX_CREDIT_LENGTH = 1000
const TILE_TYPES = [TileType.Mvt, TileType.Png, TileType.Jpeg, TileType.Webp, TileType.Avif]
const COMPRESSIONS = [Compression.Unknown, Compression.None, Compression.Gzip, Compression.Brotli]

const metadataSchema = z.object({
  attribution: z.string().catch(''),
  vector_layers: z.array(z.object({ id: z.string() })).catch([]),
})

/** A PMTiles file, read a tile at a time, so its size does not matter. `name` is what the user calls it. */
export async function localTiles({ name, path }: { name: string; path: string }): Promise<TileSource> {
  const { size } = await withFile(path, () => stat(path))
  const archive = new PMTiles(fileSource(path), new ResolvedValueCache(100, true, decompress), decompress)
  const explain = (error: unknown): never => {
    throw error instanceof UserError ? error : userError('basemaps.badPmtiles', { name })
  }
  const header = await archive.getHeader().catch(explain)
  if (size < header.tileDataOffset + (header.tileDataLength ?? 0))
    throw userError('basemaps.badPmtiles', { name })
  const metadata = metadataSchema.safeParse(await archive.getMetadata().catch(explain)).data
  const vectorLayers =
    header.tileType === TileType.Mvt ? (metadata?.vector_layers.map(({ id }) => id) ?? []) : null
  if (
    !TILE_TYPES.includes(header.tileType) ||
    !COMPRESSIONS.includes(header.tileCompression) ||
    vectorLayers?.length === 0
  ) {
    throw userError('basemaps.unusablePmtiles', { name })
  }

  return {
    basemap: {
      minZoom: header.minZoom,
      maxZoom: header.maxZoom,
      credit: { text: (await plainText(metadata?.attribution ?? '')) || name, link: null },
      dimmed: false,
      dark: false,
      vectorLayers,
      bounds: boundsOf(header),
    },
    async tile({ z, x, y }) {
      const tile = await archive.getZxy(z, x, y).catch(explain)
      return tile ? new Uint8Array(tile.data) : null
    },
  }
}

function fileSource(path: string): Source {
  return {
    getKey: () => path,
    async getBytes(offset, length) {
      const bytes = await readRange(path, offset, Math.min(length, MAX_PART_BYTES))
      return { data: bytes.slice().buffer }
    },
  }
}

async function decompress(data: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression !== Compression.Gzip && compression !== Compression.Brotli) return data
  const unpack = compression === Compression.Gzip ? promisify(gunzip) : promisify(brotliDecompress)
  return new Uint8Array(await unpack(data, { maxOutputLength: MAX_PART_BYTES })).buffer
}

function boundsOf({ minLon, minLat, maxLon, maxLat }: Header): TileSource['basemap']['bounds'] {
  return minLon < maxLon && minLat < maxLat ? [minLon, minLat, maxLon, maxLat] : null
}

/** A file's credit may be HTML, and we show only its words. */
async function plainText(html: string): Promise<string> {
  const { DomUtils, parseDocument } = await import('htmlparser2')
  const words = DomUtils.textContent(parseDocument(html.replace(/<br\b/gi, ' $&')))
  return words.replace(/\s+/g, ' ').trim().slice(0, MAX_CREDIT_LENGTH)
}

export interface TileSource {
  basemap: Omit<Basemap, 'key'>
  tile(address: TileAddress): Promise<Uint8Array | null>
}
