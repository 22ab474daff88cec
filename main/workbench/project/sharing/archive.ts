import { unzipSync, zipSync, type UnzipFileInfo } from 'fflate'
import type { NamedFile } from '../../../../common/bridge/call'
import { userError, UserError } from '../../../../common/messages/UserError'
import { MANIFEST_FILE } from '../../../../common/stored/manifest'
import {
  ARCHIVE,
  ARCHIVE_FORMAT,
  ARCHIVE_INDEX,
  ARCHIVE_VERSION,
  isPortablePath,
  type ArchiveIndex,
} from '../../../../common/stored/sharing'
import { parseStored } from '../../../../common/stored/StoredFormat'
import { sha256 } from '../../../runtime/files'
import { parseManifest } from '../../../survey/project/Project'
import { originalOf, storedFilesOf } from '../../../survey/project/storedFiles'
import { namedFiles, type Bundle } from './Bundle'

/** Unpacked. An archive is checked whole, in memory, before anything is written. */
const LIMIT_MB = 1500

const jsonBytes = (value: object) => new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`)

export function packArchive({ manifest, files }: Bundle): Uint8Array {
  for (const entry of manifest.surveys) {
    const damaged = storedFilesOf(entry).find(
      (stored) => files.has(stored.file) && !originalOf(stored, files.get(stored.file)!),
    )
    if (damaged) throw userError('project.surveyDamaged', { name: entry.name, path: damaged.file })
  }
  const entries: [string, Uint8Array][] = [[MANIFEST_FILE, jsonBytes(manifest)], ...files]
  const admit = gatekeeper(manifest.name, (path) => userError('sharing.unportableName', { path }))
  for (const [name, { length }] of entries) admit({ name, size: 0, originalSize: length })
  const listed = entries.map(([path, bytes]) => ({ path, sha256: sha256(bytes) }))
  const index: ArchiveIndex = { format: ARCHIVE_FORMAT, version: ARCHIVE_VERSION, files: listed }
  return zipSync(Object.fromEntries([[ARCHIVE_INDEX, jsonBytes(index)], ...entries]))
}

/** Checks every path and every checksum, and touches no disk. */
export function unpackArchive({ name, bytes }: NamedFile): Bundle {
  const { entries, index } = unzip(name, bytes)
  const files = new Map<string, Uint8Array>()
  for (const { path, sha256: expected } of parseStored(index, ARCHIVE, name).files) {
    const content = entries.get(path)
    if (!content || sha256(content) !== expected) throw userError('sharing.damagedFile', { name, path })
    files.set(path, content)
  }
  const need = (path: string) => {
    const content = files.get(path)
    if (!content) throw userError('sharing.damagedFile', { name, path })
    return content
  }
  const manifest = parseManifest(need(MANIFEST_FILE), name)
  namedFiles(manifest).forEach(need)
  // The index has no checksum of its own, so a damaged one may simply have lost a line.
  for (const path of entries.keys()) if (path !== ARCHIVE_INDEX) need(path)
  files.delete(MANIFEST_FILE)
  return { manifest, files }
}

function unzip(name: string, bytes: Uint8Array) {
  try {
    const filter = gatekeeper(name, (path) => userError('sharing.unsafePath', { name, path }))
    const entries = new Map(Object.entries(unzipSync(bytes, { filter })))
    const index: unknown = JSON.parse(new TextDecoder().decode(entries.get(ARCHIVE_INDEX)))
    return { entries, index }
  } catch (error) {
    throw error instanceof UserError ? error : userError('sharing.notArchive', { name })
  }
}

/** Judges each entry before it is inflated: its path, and the size so far. False for a folder's own entry. */
function gatekeeper(archiveName: string, refusal: (path: string) => UserError) {
  const seen = new Set<string>()
  let totalBytes = 0
  return ({ name, size, originalSize }: Pick<UnzipFileInfo, 'name' | 'size' | 'originalSize'>): boolean => {
    // To Windows and macOS, names that differ only in case or in how accents are composed are one file.
    const identity = name.normalize('NFC').toLowerCase()
    if (!isPortablePath(name.replace(/\/$/, '')) || seen.has(identity)) throw refusal(name)
    seen.add(identity)
    totalBytes += Math.max(size, originalSize)
    if (totalBytes > LIMIT_MB * 1e6)
      throw userError('sharing.tooLarge', { name: archiveName, limit: LIMIT_MB })
    return !name.endsWith('/')
  }
}
