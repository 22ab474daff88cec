import { readdirSync, readFileSync } from 'node:fs'
import { readFile, rm, stat, utimes } from 'node:fs/promises'
import { join } from 'node:path'
import { Deserializer, Serializer } from 'node:v8'
import { TaskQueue } from '../../../common/TaskQueue'
import { appFile, workerFile } from '../../runtime/appFiles'
import { sha256, writeAtomically } from '../../runtime/files'
import type { FinishedResult } from './Results'

const FOLDER = 'results'
const MOST = { files: 40, bytes: 300e6 }
/** A map that is replaced sooner than this, as while a slider moves, is not saved. */
const STEADY_MS = 1500
const CHECKSUM_LENGTH = 64

/**
 * The results behind finished maps, in the cache folder, so that an unchanged project opens without being fitted.
 * A file is named after its inputs and the build that computed it, so no other build ever reads it. Whatever
 * cannot be read or written is computed again.
 */
export class SavedResults {
  private readonly folder: string
  private readonly names = new Set<string>()
  private readonly writing = new TaskQueue()
  private waiting: { results: FinishedResult[]; timer: NodeJS.Timeout } | null = null

  constructor(
    cacheFolder: string,
    private readonly build = thisBuild(),
  ) {
    this.folder = join(cacheFolder, FOLDER)
    try {
      for (const name of readdirSync(this.folder)) this.names.add(name)
    } catch {
      // Nothing has been saved yet.
    }
  }

  has(key: string): boolean {
    return this.names.size > 0 && this.names.has(this.nameOf(key))
  }

  async load(key: string): Promise<{ value: unknown } | null> {
    const path = join(this.folder, this.nameOf(key))
    try {
      const bytes = await readFile(path)
      const body = bytes.subarray(CHECKSUM_LENGTH)
      if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) !== sha256(body)) throw new Error('damaged')
      const reader = new Deserializer(body)
      reader.readHeader()
      await utimes(path, new Date(), new Date())
      return { value: reader.readValue() }
    } catch {
      this.names.delete(this.nameOf(key))
      return null
    }
  }

  /** Saves these soon, unless others take their place first. */
  save(results: FinishedResult[]): void {
    clearTimeout(this.waiting?.timer)
    this.waiting = { results, timer: setTimeout(() => void this.flush(), STEADY_MS).unref() }
  }

  /** Saves now what is waiting. */
  flush(): Promise<void> {
    const results = this.waiting?.results ?? []
    clearTimeout(this.waiting?.timer)
    this.waiting = null
    return this.writing.add(() => this.write(results)).catch(() => {})
  }

  private nameOf(key: string): string {
    return sha256(`${this.build} ${key}`)
  }

  private async write(results: FinishedResult[]): Promise<void> {
    const fresh = results.filter(([key]) => !this.has(key))
    for (const [key, { value }] of fresh) {
      const writer = new Serializer()
      writer.writeHeader()
      writer.writeValue(value)
      const body = writer.releaseBuffer()
      await writeAtomically(
        join(this.folder, this.nameOf(key)),
        Buffer.concat([Buffer.from(sha256(body)), body]),
      )
      this.names.add(this.nameOf(key))
    }
    if (fresh.length > 0) await this.dropOldest()
  }

  private async dropOldest(): Promise<void> {
    const files = await Promise.all(
      readdirSync(this.folder).map(async (name) => {
        const { size, mtimeMs } = await stat(join(this.folder, name))
        return { name, size, mtimeMs }
      }),
    )
    let bytes = 0
    for (const [index, { name, size }] of files.sort((a, b) => b.mtimeMs - a.mtimeMs).entries()) {
      if ((bytes += size) <= MOST.bytes && index < MOST.files) continue
      this.names.delete(name)
      await rm(join(this.folder, name), { force: true })
    }
  }
}

/** The worker names each file of its code by a hash of that file and of all that it imports. */
function thisBuild(): string {
  const files = [workerFile('results'), appFile('out', 'wasm', 'kernels.wasm')]
  return sha256(Buffer.concat(files.map((file) => readFileSync(file))))
}
