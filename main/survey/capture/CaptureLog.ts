import { randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { rm, statfs } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Storage } from '../../../common/bridge/capture'
import { DurableFile } from '../../runtime/DurableFile'
import { ensureFolderSync } from '../../runtime/files'
import { isGnssChatter, type CaptureRecord } from './captureFormat'
import type { ScannedLog } from './parseCaptureLog'

const UPKEEP_MS = 1000
/** Several times what a day's packets and fixes take. */
const LOW_SPACE_BYTES = 100e6

export const lineOf = (value: object) => `${JSON.stringify(value)}\n`

/**
 * The log of a running capture. When its disk fails, recording goes on: into memory, and into a spare copy if
 * another folder has room. The log catches up by itself as soon as it can be written again.
 */
export class CaptureLog {
  private readonly file: DurableFile
  private readonly spare: SpareCopy
  /** The whole log but for the GNSS receiver's raw lines: about 2 MB an hour. */
  private readonly essentials: string[]
  private freeBytes = Infinity
  private readonly timer: NodeJS.Timeout
  private upkeep: Promise<void> | null = null
  private closed = false

  /** `earlier` is what the file already holds. */
  constructor(
    readonly path: string,
    earlier: ScannedLog,
    spareFolders: string[],
  ) {
    this.file = new DurableFile(path)
    if (earlier.endsTorn) this.file.append('\n')
    this.essentials = [`${earlier.headerLine}\n`, ...earlier.records.map(lineOf)]
    const name = `kagemap-${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString('hex')}.jsonl`
    const sparePaths = [...new Set(spareFolders)].map((folder) => join(folder, name))
    this.spare = new SpareCopy(sparePaths, () => this.copy())
    this.timer = setInterval(() => this.keepUp(), UPKEEP_MS)
  }

  get storage(): Storage {
    const { failure } = this.file
    const lowMb = this.freeBytes < LOW_SPACE_BYTES ? Math.floor(this.freeBytes / 1e6) : null
    return { failure, sparePath: failure && this.spare.path, lowMb }
  }

  /** Never throws. A packet is flushed at once, and anything else within a second. */
  append(record: CaptureRecord): void {
    if (this.closed) return
    const line = lineOf(record)
    if (isGnssChatter(record)) {
      if (!this.file.failure && this.freeBytes >= LOW_SPACE_BYTES) this.file.append(line)
      return
    }
    this.essentials.push(line)
    this.file.append(line)
    this.spare.append(line)
    if (record.type !== 'packet') return
    if (this.file.failure) this.keepUp()
    else void this.file.flush()
  }

  /** A complete log that needs no disk. */
  copy(): string {
    return this.essentials.join('')
  }

  /** Resolves once `storage` is true of every record so far. */
  async flush(): Promise<void> {
    await this.upkeep
    this.keepUp()
    await this.upkeep
  }

  /** Afterwards, `storage` says where the records are. */
  async close(): Promise<void> {
    this.closed = true
    clearInterval(this.timer)
    await this.upkeep
    await this.file.close()
    await (this.file.failure ? this.spare.close() : this.spare.discard())
  }

  private keepUp(): void {
    if (this.closed) return
    this.upkeep ??= this.secure().finally(() => (this.upkeep = null))
  }

  private async secure(): Promise<void> {
    await this.file.flush()
    await (this.file.failure ? this.spare.keep() : this.spare.discard())
    const disk = await statfs(this.path).catch(() => null)
    // Some network and virtual drives report no size at all.
    this.freeBytes = disk?.blocks ? disk.bavail * disk.bsize : Infinity
  }
}

/** A second log, wherever there is room for it, for as long as the first cannot be written. */
class SpareCopy {
  private file: DurableFile | null = null
  private untried: string[]

  /** `paths` are in order of preference. `contents` gives the whole log so far. */
  constructor(
    private readonly paths: string[],
    private readonly contents: () => string,
  ) {
    this.untried = [...paths]
  }

  /** Where a complete copy is, if anywhere. */
  get path(): string | null {
    return this.file && !this.file.failure ? this.file.path : null
  }

  append(line: string): void {
    this.file?.append(line)
  }

  /** Each place is tried once, so that a copy does not take the room that the user frees for the log itself. */
  async keep(): Promise<void> {
    await this.file?.flush()
    while (!this.path && this.untried.length > 0) await this.moveTo(this.untried.shift()!)
  }

  /** Makes one last attempt at every place. A copy stays on the disk. */
  async close(): Promise<void> {
    this.untried = this.paths.filter((path) => path !== this.file?.path)
    await this.keep()
    await this.file?.close()
  }

  async discard(): Promise<void> {
    if (this.untried.length === this.paths.length) return
    await this.file?.close()
    this.file = null
    this.untried = [...this.paths]
    await Promise.all(this.paths.map(remove))
  }

  /** Nothing is awaited between taking the contents and taking over, or a record could fall between the two. */
  private async moveTo(path: string): Promise<void> {
    const failed = this.file
    try {
      ensureFolderSync(dirname(path))
      writeFileSync(path, this.contents(), { flush: true, flag: 'wx', mode: 0o600 })
      this.file = new DurableFile(path)
    } catch {
      return remove(path)
    }
    await failed?.close()
  }
}

function remove(path: string): Promise<void> {
  return rm(path, { force: true }).catch(() => {})
}
