import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { userError } from '../../../common/messages/UserError'
import { GENERATOR_TAG, INDEX_FILE } from '../../report/html/Report'
import { readBytes, withFile, writeAtomically } from '../../runtime/files'
import type { ReportSink } from './writeReport'

/** Makes the folder. An earlier report in it may be replaced, but not an index that something else wrote. */
export async function reportFolder(folder: string): Promise<ReportSink> {
  await withFile(folder, () => mkdir(folder, { recursive: true }))
  const index = join(folder, INDEX_FILE)
  if (existsSync(index) && !(await readBytes(index)).includes(GENERATOR_TAG)) {
    throw userError('export.foreignIndex', { path: index })
  }
  return (path, bytes) => writeAtomically(join(folder, path), bytes)
}
