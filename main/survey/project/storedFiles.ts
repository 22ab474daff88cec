import { existsSync } from 'node:fs'
import { copyFile, stat } from 'node:fs/promises'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { readBytes, sha256, unusedPath, withFile, writeAtomically } from '../../runtime/files'
import type { Project } from './Project'

/** A file that was imported, and so must never change. Its checksum is empty where none was taken. */
interface StoredFile {
  file: string
  sha256: string
}

export function storedFilesOf(entry: SurveyEntry): StoredFile[] {
  if (entry.kind !== 'imported') return []
  const own = { file: entry.file, sha256: entry.sha256 }
  return entry.track === null ? [own] : [own, { file: entry.track, sha256: entry.trackSha256 }]
}

const replaced = (bytes: Buffer, pattern: RegExp, by: string) =>
  Buffer.from(bytes.toString('latin1').replace(pattern, by), 'latin1')

/** Git may give a text file the line endings of the system that it is checked out on. */
export function withLf(bytes: Uint8Array): Buffer {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  return buffer.includes('\r\n') ? replaced(buffer, /\r(?=\n|$)/g, '') : buffer
}

/** A file as it is, and as it may have been before its line endings were converted. */
function* formsOf(bytes: Uint8Array): Generator<Uint8Array> {
  yield bytes
  if (bytes.subarray(0, 8000).includes(0)) return
  const unix = withLf(bytes)
  yield unix.length < bytes.length ? unix : replaced(unix, /\n/g, '\r\n')
}

export function checksumsOf(bytes: Uint8Array): string[] {
  return Array.from(formsOf(bytes), (form) => sha256(form))
}

/** The bytes as they were imported. Null if more than their line endings has changed. */
export function originalOf({ sha256: expected }: StoredFile, bytes: Uint8Array): Uint8Array | null {
  for (const form of formsOf(bytes)) if (expected === '' || sha256(form) === expected) return form
  return null
}

export async function isIntact(project: Project, stored: StoredFile): Promise<boolean> {
  const path = project.path(stored.file)
  return existsSync(path) && originalOf(stored, await readBytes(path)) !== null
}

/** Replaces a missing or damaged file, if `bytes` are its original, and tells whether it did. */
export async function mend(project: Project, stored: StoredFile, bytes: Uint8Array): Promise<boolean> {
  const original = !(await isIntact(project, stored)) && originalOf(stored, bytes)
  if (!original) return false
  const path = project.path(stored.file)
  // The change may have been meant.
  if (existsSync(path)) await withFile(path, () => copyFile(path, unusedPath(`${path}.damaged`)))
  await writeAtomically(path, original)
  return true
}

/** Whether `bytes` are the stored file as it is now, and that is not as it was imported. */
export async function isAlteredTo(project: Project, stored: StoredFile, bytes: Uint8Array): Promise<boolean> {
  const path = project.path(stored.file)
  const size = (await stat(path).catch(() => null))?.size
  return size === bytes.length && (await readBytes(path)).equals(bytes) && !originalOf(stored, bytes)
}
