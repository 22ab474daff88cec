import { z } from 'zod'
import { isWindowsName } from '../safeFileName'
import { staysInside } from './projectPath'
import type { Migration } from './StoredFormat'

/** Of a whole project in one file: a ZIP archive that holds an index and the project's files. */
export const ARCHIVE_EXTENSION = 'kagepack'
export const ARCHIVE_INDEX = 'kagepack.json'
export const ARCHIVE_FORMAT = 'kagemap-archive'
const MIGRATIONS: Migration[] = []
export const ARCHIVE_VERSION = MIGRATIONS.length + 1

/** Whether a relative path names the same ordinary file, inside its folder, on every system. */
export function isPortablePath(path: string): boolean {
  return staysInside(path) && path.split('/').every(isWindowsName)
}

export const archiveIndexSchema = z.object({
  format: z.literal(ARCHIVE_FORMAT),
  version: z.literal(ARCHIVE_VERSION),
  files: z.array(z.object({ path: z.string(), sha256: z.string() })),
})
export type ArchiveIndex = z.infer<typeof archiveIndexSchema>

export function isArchiveName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${ARCHIVE_EXTENSION}`)
}

/** Among the things that can be merged, only a send log is JSON Lines. */
export function isSendLogName(name: string): boolean {
  return name.toLowerCase().endsWith('.jsonl')
}

export const ARCHIVE = { name: ARCHIVE_FORMAT, schema: archiveIndexSchema, migrations: MIGRATIONS }
