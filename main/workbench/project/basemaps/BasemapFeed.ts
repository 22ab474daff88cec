import { randomUUID } from 'node:crypto'
import type { TileAddress } from '../../../../common/basemaps/tileUrl'
import type { Notice } from '../../../../common/messages/Notice'
import { noticeOf } from '../../../../common/messages/UserError'
import { BYTES_PER_MB, chosenProvider, type BasemapsPreferences } from '../../../../common/stored/basemaps'
import type { Context } from '../../Context'
import type { Study } from '../../study/Study'
import { localTiles, type TileSource } from './localTiles'
import { onlineTiles } from './onlineTiles'
import { TileCache } from './TileCache'

/** The basemap that the user has chosen, and its tiles. */
export class BasemapFeed {
  readonly cache: TileCache
  private source: TileSource | null = null
  private key = ''

  constructor(private readonly context: Context) {
    const { host, preferences, publisher } = context
    const limitBytes = () => preferences.value.basemaps.cacheLimitMb * BYTES_PER_MB
    this.cache = new TileCache(host.cacheFolder, limitBytes)
    context.onClose(() => this.cache.settled())
    publisher.publish('basemap', null)
    // A file on a drive that is not plugged in today is no reason to interrupt the user.
    this.show(preferences.value.basemaps).catch((error: unknown) => this.report(noticeOf(error)))
  }

  /** Shows a basemap and remembers it. One that cannot be opened changes nothing. */
  async choose(patch: Partial<BasemapsPreferences>): Promise<void> {
    const { preferences } = this.context
    await this.show({ ...preferences.value.basemaps, ...patch })
    preferences.update((draft) => Object.assign(draft.basemaps, patch))
  }

  async tile({ key, ...address }: TileAddress & { key: string }): Promise<Uint8Array | null> {
    if (!this.source || key !== this.key) return null
    return this.source.tile(address).catch((error: unknown) => {
      this.report(noticeOf(error))
      return null
    })
  }

  private async show(wanted: BasemapsPreferences): Promise<void> {
    const key = randomUUID()
    this.source = await this.open(wanted, (problem) => key === this.key && this.report(problem))
    this.key = key
    this.report(null)
    this.context.publisher.publish('basemap', this.source && { ...this.source.basemap, key })
  }

  private async open(
    wanted: BasemapsPreferences,
    onProblem: (problem: Notice | null) => void,
  ): Promise<TileSource | null> {
    if (wanted.choice === 'pmtiles') return wanted.pmtiles && localTiles(wanted.pmtiles)
    const provider = chosenProvider(wanted)
    return (
      provider &&
      onlineTiles(provider, { fetch: this.context.host.fetch ?? fetch, cache: this.cache, onProblem })
    )
  }

  private report(problem: Notice | null): void {
    this.context.publisher.publish('basemapProblem', problem)
  }
}

/** The study with the window's basemap, for its printed maps. */
export function withTiles(study: Study, { host, preferences }: Context): Study {
  return { ...study, tiles: { preferences: preferences.value.basemaps, cacheFolder: host.cacheFolder } }
}
