import { mercator, tileUrl, type TileAddress } from '../../../common/basemaps/tileUrl'
import type { Bounds, Vertex } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { userAgent } from '../../runtime/appFiles'
import { decodePng } from './decodePng'
import { settleTerrain, type FoundTerrain, type TerrainOptions } from './FoundTerrain'
import { mosaic, overlapOf } from './mosaic'
import { sampleAt, type Raster } from './Raster'

const TILE_SIDE = 256
const TIMEOUT_MS = 30_000
const NO_SUCH_TILE = [204, 404, 410]
/** About 25 tiles a layer, which is fair to a public server and to a phone's connection. */
const USUAL_PIXELS = 1024 * 1024
const MERCATOR_LIMIT_DEG = 85.0511

interface ElevationTiles {
  encoding: 'gsi' | 'terrarium'
  /** Addresses with {z}, {x} and {y}, best first. A later layer is asked only for what the earlier ones lack. */
  layers: { url: string; maxZoom: number }[]
  credit: (box: Bounds) => string
}

const gsiLayer = (set: string, maxZoom: number) => ({
  url: `https://cyberjapandata.gsi.go.jp/xyz/${set}_png/{z}/{x}/{y}.png`,
  maxZoom,
})

export const ELEVATION_TILES = {
  gsi: {
    encoding: 'gsi',
    layers: [gsiLayer('dem5a', 15), gsiLayer('dem5b', 15), gsiLayer('dem5c', 15), gsiLayer('dem', 14)],
    credit: () => '地理院タイル（標高タイル）を加工して作成',
  },
  terrarium: {
    encoding: 'terrarium',
    layers: [{ url: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png', maxZoom: 15 }],
    credit: terrariumCredit,
  },
} satisfies Record<string, ElevationTiles>

export interface FetchOptions extends TerrainOptions {
  fetch: (url: string, init: RequestInit) => Promise<Response>
  signal?: AbortSignal
}

/** The heights of one tile in metres, with NaN for no data. It throws on anything but a tile. */
export function decodeElevationTile(png: Uint8Array, encoding: ElevationTiles['encoding']): Float32Array {
  const pixels = decodePng(png, TILE_SIDE)
  return new Float32Array(TILE_SIDE * TILE_SIDE).map((_, at) => {
    const value = (pixels[4 * at]! << 16) | (pixels[4 * at + 1]! << 8) | pixels[4 * at + 2]!
    if (pixels[4 * at + 3] === 0) return NaN
    if (encoding === 'terrarium') return value === 0 ? NaN : value / 256 - 32768
    return value === 2 ** 23 ? NaN : (value < 2 ** 23 ? value : value - 2 ** 24) / 100
  })
}

/** The terrain of a box, from the finest zoom that fits the pixel limit. A tile that fails to arrive fails it all. */
export async function fetchTerrain(
  tiles: ElevationTiles,
  box: Bounds,
  options: FetchOptions,
): Promise<FoundTerrain> {
  const { maxPixels = USUAL_PIXELS, progress = noProgress } = options
  const reached = overlapOf(box, [-180, -MERCATOR_LIMIT_DEG, 180, MERCATOR_LIMIT_DEG])
  if (!reached) throw userError('terrainFiles.empty')
  let zoom = Math.max(...tiles.layers.map(({ maxZoom }) => maxZoom))
  const pixelsAt = (z: number) => {
    const [left, top] = worldPixel(reached[0], reached[3], z)
    const [right, bottom] = worldPixel(reached[2], reached[1], z)
    return (right - left + 2) * (bottom - top + 2)
  }
  while (zoom > 0 && pixelsAt(zoom) > maxPixels) zoom--

  const made = await mosaic([tileRaster(tiles, reached, zoom, options)], reached, maxPixels, noProgress)
  progress(1)
  // GSI gives no height for water, and Terrarium gives the depth of the sea floor.
  const isGsi = tiles.encoding === 'gsi'
  const notices = settleTerrain(made, box, {
    belowZero: isGsi ? 'land' : 'sea',
    voidsAreSea: isGsi,
  })
  return { terrain: made.terrain, credits: [tiles.credit(reached)], notices }
}

const worldPixel = (lon: number, lat: number, zoom: number) => mercator([lon, lat], TILE_SIDE * 2 ** zoom)

/** The tiles over a box, as one raster. */
function tileRaster(tiles: ElevationTiles, box: Bounds, zoom: number, options: FetchOptions): Raster {
  const [left, top] = worldPixel(box[0], box[3], zoom).map((pixel) => Math.floor(pixel) - 2) as Vertex
  const [right, bottom] = worldPixel(box[2], box[1], zoom).map((pixel) => Math.ceil(pixel) + 2) as Vertex
  const tileOf = (pixel: number) => Math.floor(pixel / TILE_SIDE)
  const tileCount = (tileOf(right - 1) - tileOf(left) + 1) * (tileOf(bottom - 1) - tileOf(top) + 1)
  const heightsOf = layeredTiles(tiles, options)
  const lonStep = 360 / (TILE_SIDE * 2 ** zoom)
  let tilesRead = 0
  return {
    columns: right - left,
    rows: bottom - top,
    blockColumns: TILE_SIDE,
    bounds: box,
    lonStep,
    latStep: lonStep * Math.cos((((box[1] + box[3]) / 2) * Math.PI) / 180),
    inDegrees: false,
    toPixel(lon, lat) {
      const [x, y] = worldPixel(lon, lat, zoom)
      return [x - left, y - top]
    },
    async read(window) {
      const [fromX, fromY, toX, toY] = [left + window[0], top + window[1], left + window[2], top + window[3]]
      const heightsM = new Float32Array((toX - fromX) * (toY - fromY)).fill(NaN)
      for (let y = Math.max(tileOf(fromY), 0); y <= Math.min(tileOf(toY - 1), 2 ** zoom - 1); y++) {
        for (let x = tileOf(fromX); x <= tileOf(toX - 1); x++) {
          options.progress?.(Math.min(tilesRead++ / tileCount, 1))
          const tile = await heightsOf({ z: zoom, x: x & (2 ** zoom - 1), y })
          const [first, last] = [Math.max(fromX, x * TILE_SIDE), Math.min(toX, (x + 1) * TILE_SIDE)]
          for (let row = Math.max(fromY, y * TILE_SIDE); row < Math.min(toY, (y + 1) * TILE_SIDE); row++) {
            const start = (row - y * TILE_SIDE - x) * TILE_SIDE
            heightsM.set(
              tile.subarray(start + first, start + last),
              (row - fromY) * (toX - fromX) + first - fromX,
            )
          }
        }
      }
      return heightsM
    },
  }
}

/** Gives a tile's heights with its gaps filled from the later layers. No address is asked for twice. */
function layeredTiles({ layers, encoding }: ElevationTiles, options: FetchOptions) {
  const downloaded = new Map<string, Float32Array | null>()
  return async ({ z, x, y }: TileAddress): Promise<Float32Array> => {
    const heightsM = new Float32Array(TILE_SIDE * TILE_SIDE).fill(NaN)
    for (const layer of layers) {
      if (!heightsM.some(Number.isNaN)) break
      const scale = 2 ** Math.max(z - layer.maxZoom, 0)
      const url = tileUrl(layer.url, {
        z: Math.min(z, layer.maxZoom),
        x: Math.floor(x / scale),
        y: Math.floor(y / scale),
      })
      if (!downloaded.has(url)) downloaded.set(url, await download(url, encoding, options))
      const tile = downloaded.get(url)
      for (let at = 0; tile && at < heightsM.length; at++) {
        if (!Number.isNaN(heightsM[at])) continue
        const across = (x % scale) * TILE_SIDE + (at % TILE_SIDE) + 0.5
        const down = (y % scale) * TILE_SIDE + Math.floor(at / TILE_SIDE) + 0.5
        heightsM[at] = sampleAt(tile, TILE_SIDE, across / scale, down / scale)
      }
    }
    return heightsM
  }
}

async function download(
  url: string,
  encoding: ElevationTiles['encoding'],
  { fetch, signal }: FetchOptions,
): Promise<Float32Array | null> {
  const server = new URL(url).hostname
  const unreachable = (): never => {
    throw signal?.aborted ? userError('error.cancelled') : userError('terrainFiles.offline', { server })
  }
  const response = await fetch(url, {
    headers: { 'User-Agent': userAgent() },
    credentials: 'omit',
    signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
  }).catch(unreachable)
  const bytes = new Uint8Array(await response.arrayBuffer().catch(unreachable))
  if (NO_SUCH_TILE.includes(response.status)) return null
  if (!response.ok) throw userError('terrainFiles.refused', { server, status: response.status })
  try {
    return decodeElevationTile(bytes, encoding)
  } catch {
    throw userError('terrainFiles.notTiles', { server })
  }
}

const EVERYWHERE = [
  'Mapzen Terrain Tiles',
  '3DEP, GMTED2010 and SRTM data courtesy of the U.S. Geological Survey',
  'ETOPO1: U.S. National Oceanic and Atmospheric Administration',
]

/**
 * The statements that each provider requires, as github.com/tilezen/joerd lists them in docs/attribution.md.
 * A box is wider than its provider's data, since a credit too many does no harm.
 */
const REGIONAL: [reach: Bounds, statement: string][] = [
  [
    [-180, 50, 180, 90],
    'ArcticDEM: DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736',
  ],
  [[96, -55, 169, -9], '© Commonwealth of Australia (Geoscience Australia) 2017'],
  [[9, 46, 18, 50], '© offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich'],
  [[-142, 41, -52, 84], 'Contains information licensed under the Open Government Licence – Canada'],
  [
    [-32, 27, 45, 72],
    'Produced using Copernicus data and information funded by the European Union - EU-DEM layers',
  ],
  [[-119, 14, -86, 33], 'Source: INEGI, Continental relief, 2016'],
  [
    [165, -53, 185, -29],
    'Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government (All rights reserved)',
  ],
  [[4, 57, 32, 72], '© Kartverket'],
  [[-9, 49, 2, 61], '© Environment Agency copyright and/or database right 2015. All rights reserved'],
]

/** The providers of Terrarium's heights within a box. */
function terrariumCredit(box: Bounds): string {
  const regional = REGIONAL.filter(([reach]) => overlapOf(box, reach))
  return [...EVERYWHERE, ...regional.map(([, statement]) => statement)].join('; ')
}
