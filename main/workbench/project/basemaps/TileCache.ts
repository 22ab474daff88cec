import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { TaskQueue } from '../../../../common/TaskQueue'
import { ensureFolder, sha256 } from '../../../runtime/files'

const termsSchema = z.object({
  freshUntilMs: z.number(),
  /** False where the provider forbids using the tile past that time without asking again. */
  mayGoStale: z.boolean(),
  etag: z.string().nullable(),
  lastModified: z.string().nullable(),
})
const headSchema = termsSchema.extend({ length: z.int() })

/** Within each host's home. On Windows and macOS, `cache` would be Chromium's own `Cache`. */
export const CACHE_FOLDERS = { desktop: 'map-cache', browser: 'cache' }
const FOLDER = 'tiles-v1'

export function hasViewedTiles(cacheFolder: string): boolean {
  return existsSync(join(cacheFolder, FOLDER))
}

export type CacheTerms = z.infer<typeof termsSchema>
export interface CachedTile extends CacheTerms {
  bytes: Uint8Array
}

/**
 * Tiles on disk, one file each: a line of JSON, then the picture. Past the limit, those viewed longest ago
 * go. A cache may fail, so a full disk or a damaged file only costs a download.
 */
export class TileCache {
  /** Bytes by file name, in the order of viewing. Read from disk when first needed. */
  private sizes: Map<string, number> | null = null
  private totalBytes = 0
  private readonly queue = new TaskQueue()

  private readonly folder: string

  constructor(
    cacheFolder: string,
    private readonly limitBytes: () => number,
  ) {
    this.folder = join(cacheFolder, FOLDER)
  }

  async get(url: string): Promise<CachedTile | null> {
    const name = nameOf(url)
    try {
      const content = await readFile(join(this.folder, name))
      const start = content.indexOf('\n') + 1
      const { length, ...terms } = headSchema.parse(JSON.parse(content.toString('utf8', 0, start)))
      if (content.length - start !== length) return null
      if (this.sizes?.delete(name)) this.sizes.set(name, content.length)
      await utimes(join(this.folder, name), new Date(), new Date()).catch(() => {})
      return { ...terms, bytes: content.subarray(start) }
    } catch {
      return null
    }
  }

  put(url: string, { bytes, ...terms }: CachedTile): Promise<void> {
    const name = nameOf(url)
    const head = `${JSON.stringify({ ...terms, length: bytes.length })}\n`
    const content = Buffer.concat([Buffer.from(head), bytes])
    return this.change(async (sizes) => {
      const draft = join(this.folder, `${randomUUID()}.tmp`)
      await ensureFolder(this.folder)
      try {
        await writeFile(draft, content)
        await rename(draft, join(this.folder, name))
      } finally {
        await rm(draft, { force: true })
      }
      this.totalBytes += content.length - (sizes.get(name) ?? 0)
      sizes.delete(name)
      sizes.set(name, content.length)
      await this.evict(sizes, this.limitBytes())
    })
  }

  forget(url: string): Promise<void> {
    return this.change((sizes) => this.remove(sizes, nameOf(url)))
  }

  shrinkTo(bytes: number): Promise<void> {
    return this.change((sizes) => this.evict(sizes, bytes))
  }

  async size(): Promise<number> {
    await this.change(async () => {})
    return this.totalBytes
  }

  settled(): Promise<void> {
    return this.queue.settled()
  }

  private change(edit: (sizes: Map<string, number>) => Promise<void>): Promise<void> {
    return this.queue.add(async () => edit((this.sizes ??= await this.scan()))).catch(() => {})
  }

  private async evict(sizes: Map<string, number>, limitBytes: number): Promise<void> {
    for (const name of sizes.keys()) {
      if (this.totalBytes <= limitBytes) return
      await this.remove(sizes, name)
    }
  }

  private async remove(sizes: Map<string, number>, name: string): Promise<void> {
    await rm(join(this.folder, name), { force: true })
    this.totalBytes -= sizes.get(name) ?? 0
    sizes.delete(name)
  }

  /** One file at a time, which leaves Node's file threads free for a running capture. */
  private async scan(): Promise<Map<string, number>> {
    const files = []
    for (const name of await readdir(this.folder).catch(() => [])) {
      const found = await stat(join(this.folder, name)).catch(() => null)
      if (found?.isFile()) files.push({ name, size: found.size, viewedMs: found.mtimeMs })
    }
    this.totalBytes = files.reduce((sum, { size }) => sum + size, 0)
    return new Map(files.sort((a, b) => a.viewedMs - b.viewedMs).map(({ name, size }) => [name, size]))
  }
}

function nameOf(url: string): string {
  return sha256(url).slice(0, 32)
}
