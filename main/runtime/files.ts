// Windows refuses to replace a file, or even to read it, while a virus scanner, an indexer or a sync client has it open.
import { createHash, randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, statSync } from 'node:fs'
import { open, readFile, rename, rm } from 'node:fs/promises'
import { dirname, parse, resolve, sep } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { userError } from '../../common/messages/UserError'
import { isWindowsName } from '../../common/safeFileName'

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code
  return typeof code === 'string' ? code : undefined
}

/** Turns a file system error into one that names cause and remedy. Other errors pass through. */
export function explainFileError(error: unknown, path: string): unknown {
  const code = errorCode(error)
  if (code === undefined) return error
  if (code === 'ENOENT') return userError('file.missing', { path })
  if (code === 'EROFS') return userError('file.readOnly', { path })
  if (['EACCES', 'EPERM', 'EBUSY'].includes(code)) return userError('file.denied', { path })
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) return userError('file.diskFull', { path })
  if (code === 'EISDIR') return userError('file.isFolder', { path })
  if (['ENOTDIR', 'EEXIST'].includes(code)) return userError('file.notFolder', { path })
  return userError('file.failed', { path, code })
}

/** Runs `work` on `path`, explaining any file system error. */
export async function withFile<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    throw explainFileError(error, path)
  }
}

export function readBytes(path: string): Promise<Buffer> {
  return withFile(path, () => patiently(() => readFile(path)))
}

/** `wanted`, or else the first of `wanted 2`, `wanted 3`… that does not exist. */
export function unusedPath(wanted: string): string {
  let path = wanted
  for (let copy = 2; existsSync(path); copy++) path = `${wanted} ${copy}`
  return path
}

/** Replaces a file whole or not at all, and makes its folder if needed. */
export function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  return withFile(path, async () => {
    refuseIllegalName(path)
    await ensureFolder(dirname(path))
    const draft = `${path}.${randomBytes(4).toString('hex')}.tmp`
    try {
      const handle = await open(draft, 'wx')
      try {
        await handle.writeFile(content)
        await handle.sync()
      } finally {
        await handle.close()
      }
      await patiently(() => rename(draft, path))
    } catch (error) {
      await rm(draft, { force: true })
      throw error
    }
  })
}

/** Node.js would make a "con.csv" that Explorer cannot open or delete, and hide "12:30.csv" inside a file "12". */
function refuseIllegalName(path: string): void {
  if (process.platform !== 'win32') return
  const whole = resolve(path)
  const name = whole
    .slice(parse(whole).root.length)
    .split(sep)
    .find((part) => !isWindowsName(part))
  if (name !== undefined && !existsSync(whole)) throw userError('file.illegalName', { name })
}

/** In hexadecimal. */
export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

/**
 * Makes a folder and those above it, one at a time. A recursive `mkdir` reports a read-only drive as a missing file,
 * and Windows refuses it a drive's root.
 */
export function ensureFolderSync(path: string): void {
  const isFolder = () => statSync(path, { throwIfNoEntry: false })?.isDirectory()
  refuseIllegalName(path)
  if (isFolder()) return
  if (dirname(path) !== path) ensureFolderSync(dirname(path))
  try {
    mkdirSync(path)
  } catch (error) {
    if (!isFolder()) throw error
  }
}

export async function ensureFolder(path: string): Promise<void> {
  ensureFolderSync(path)
}

const RETRY_MS = 50
const PATIENCE_MS = 2500
/** Well short of what a capture would record as a gap. */
const BLOCKING_PATIENCE_MS = 1500

const HELD_OPEN = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : ['EBUSY']
const isHeldOpen = (error: unknown) => HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '')

/** Tries again for as long as another program usually holds a file. */
export async function patiently<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    try {
      return await work()
    } catch (error) {
      if (waitedMs >= PATIENCE_MS || !isHeldOpen(error)) throw error
      await sleep(RETRY_MS)
    }
  }
}

export function patientlySync<Result>(work: () => Result): Result {
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    try {
      return work()
    } catch (error) {
      if (waitedMs >= BLOCKING_PATIENCE_MS || !isHeldOpen(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
    }
  }
}

/** Up to `length` bytes of a file. It is opened for each read, so that Windows lets the user move it meanwhile. */
export function readRange(path: string, offset: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  return withFile(path, async () => {
    const file = await open(path)
    try {
      const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, offset)
      return buffer.subarray(0, bytesRead)
    } finally {
      await file.close()
    }
  })
}
