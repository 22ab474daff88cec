import { mkdir, open, rm, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { withFile } from '../../runtime/files'
import { sendLogName, type Send, type SendLogHeader } from './sendLogFormat'

/** Appends to one run's send log, flushing each line. What a failing disk refuses is kept and tried again. */
export class SendLogWriter {
  private unwritten = Buffer.alloc(0)
  private writing: Promise<unknown> = Promise.resolve()
  private sends = 0

  private constructor(
    readonly path: string,
    private readonly file: FileHandle,
  ) {}

  static async create(folder: string, header: SendLogHeader): Promise<SendLogWriter> {
    const path = join(folder, sendLogName(header))
    await withFile(folder, () => mkdir(folder, { recursive: true }))
    const writer = new SendLogWriter(path, await withFile(path, () => open(path, 'ax')))
    try {
      await writer.write(`${JSON.stringify(header)}\n`)
    } catch (error) {
      await writer.close()
      throw error
    }
    return writer
  }

  /** Resolves once this send and all before it are on disk. */
  append(send: Send): Promise<void> {
    this.sends++
    return this.write(`${JSON.stringify(send)}\n`)
  }

  /** A run that never tried to send leaves no file. */
  async close(): Promise<void> {
    try {
      if (this.sends > 0) await this.write('')
    } finally {
      await this.file.close()
      if (this.sends === 0) await rm(this.path, { force: true })
    }
  }

  private write(text: string): Promise<void> {
    this.unwritten = Buffer.concat([this.unwritten, Buffer.from(text)])
    const written = this.writing.then(() =>
      withFile(this.path, async () => {
        while (this.unwritten.length > 0) {
          const { bytesWritten } = await this.file.write(this.unwritten)
          this.unwritten = this.unwritten.subarray(bytesWritten)
        }
        await this.file.datasync()
      }),
    )
    this.writing = written.catch(() => {})
    return written
  }
}
