import { stat } from 'node:fs/promises'
import { basename, extname } from 'node:path'
import type { NamedFile } from '../../common/bridge/call'
import { MANIFEST_FILE } from '../../common/stored/manifest'
import { readBytes, withFile } from '../runtime/files'
import type { Context } from '../workbench/Context'

/** Opens a project directly, and hands other files to the window as if they were dropped on it. */
export async function openPaths({ project, publisher }: Context, paths: string[]): Promise<void> {
  try {
    const files: NamedFile[] = []
    for (const path of paths) {
      const isFolder = (await withFile(path, () => stat(path))).isDirectory()
      if (isFolder || extname(path) === extname(MANIFEST_FILE)) await project.open(path)
      else files.push({ name: basename(path), bytes: await readBytes(path) })
    }
    if (files.length > 0) publisher.signal('files', files)
  } catch (error) {
    publisher.report(error)
  }
}
