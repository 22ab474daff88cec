import type { Provider } from '../../../../common/basemaps/providers'
import { imageType, tileServerOf, tileUrl } from '../../../../common/basemaps/tileUrl'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { userAgent } from '../../../runtime/appFiles'
import type { Host } from '../../Host'
import { cacheTerms } from './cacheTerms'
import type { TileSource } from './localTiles'
import type { CachedTile, TileCache } from './TileCache'

const TIMEOUT_MS = 10_000
/** After a failure only the cache answers, so a dead link stalls nothing and a busy server is left alone. */
const REST_MS = 15_000
const NO_SUCH_TILE = [204, 404, 410]

export interface Surroundings {
  fetch: NonNullable<Host['fetch']>
  cache: TileCache
  onProblem: (problem: Notice | null) => void
}

/** A tile server behind the cache. Only tiles that the map shows are asked for: nothing is fetched ahead. */
export function onlineTiles(provider: Provider, { fetch, cache, onProblem }: Surroundings): TileSource {
  const agent = userAgent()
  const server = tileServerOf(provider.url)
  let restUntilMs = 0
  let hasServed = false

  function request(url: string, cached: CachedTile | null): Promise<Response> {
    const headers: Record<string, string> = { 'User-Agent': agent }
    if (cached?.etag) headers['If-None-Match'] = cached.etag
    else if (cached?.lastModified) headers['If-Modified-Since'] = cached.lastModified
    // In any other mode Node, which has no cache, adds `no-cache` or `max-age=0` to a conditional request.
    // OpenStreetMap's tile policy forbids that.
    return fetch(url, {
      headers,
      cache: 'force-cache',
      credentials: 'omit',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
  }

  function keep(url: string, bytes: Uint8Array, { headers }: Response, old: CachedTile | null): Uint8Array {
    const terms = cacheTerms(headers, Date.now())
    const validators = {
      etag: terms?.etag ?? old?.etag ?? null,
      lastModified: terms?.lastModified ?? old?.lastModified ?? null,
    }
    void (terms ? cache.put(url, { ...terms, ...validators, bytes }) : cache.forget(url))
    hasServed = true
    onProblem(null)
    return bytes
  }

  function rest(problem: Notice): null {
    restUntilMs = performance.now() + REST_MS
    onProblem(problem)
    return null
  }

  async function download(url: string, cached: CachedTile | null): Promise<Uint8Array | null> {
    if (performance.now() < restUntilMs) return null
    try {
      const response = await request(url, cached)
      const bytes = new Uint8Array(await response.arrayBuffer())
      const { status } = response
      if (status === 304 && cached) return keep(url, cached.bytes, response, cached)
      if (status === 200 && imageType(bytes)) return keep(url, bytes, response, null)
      if (status === 200) return rest(notice('basemaps.notPictures', { server }))
      if (!NO_SUCH_TILE.includes(status)) return rest(notice('basemaps.refused', { server, status }))
      if (!hasServed) onProblem(notice('basemaps.noTilesHere', { server }))
      return null
    } catch {
      return rest(notice('basemaps.offline', { server }))
    }
  }

  return {
    basemap: basemapOf(provider),
    async tile(address) {
      const url = tileUrl(provider.url, address)
      const cached = await cache.get(url)
      if (cached && Date.now() < cached.freshUntilMs) return cached.bytes
      return (await download(url, cached)) ?? (cached?.mayGoStale ? cached.bytes : null)
    },
  }
}

/** The same tiles as far as they have been viewed and may still be shown. The server is never asked. */
export function viewedTiles(provider: Provider, cache: TileCache): TileSource {
  return {
    basemap: basemapOf(provider),
    async tile(address) {
      const cached = await cache.get(tileUrl(provider.url, address))
      return cached && (cached.mayGoStale || Date.now() < cached.freshUntilMs) ? cached.bytes : null
    },
  }
}

function basemapOf({
  minZoom,
  maxZoom,
  credit,
  dimmed = false,
  aerial = false,
}: Provider): TileSource['basemap'] {
  return { minZoom, maxZoom, credit, dimmed, dark: aerial, vectorLayers: null, bounds: null }
}
