import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { userError } from '../../../common/messages/UserError'
import { readBytes, withFile } from '../../runtime/files'
import { inFile } from '../../survey/import/inFile'
import { LIMITS, overLimit } from '../../survey/import/limits'

/** A file's name and bytes. One over the size limit is refused before any of it is read. */
export async function readImportFile(path: string): Promise<NamedFile> {
  const name = basename(path)
  const stats = await withFile(path, () => stat(path))
  if (stats.isDirectory()) throw userError('import.folder', { path })
  inFile(name, () => {
    if (stats.size > LIMITS.fileBytes) throw overLimit('fileBytes')
  })
  return { name, bytes: await readBytes(path) }
}
