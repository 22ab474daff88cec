import { existsSync } from 'node:fs'
import { rm, rmdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { readBytes, writeAtomically } from '../../../runtime/files'
import type { Project } from '../../../survey/project/Project'
import { withLf } from '../../../survey/project/storedFiles'

/** How another copy of a log relates to the project's. */
export type Relation = 'absent' | 'known' | 'longer' | 'different'

export function relate(ourLog: Uint8Array | null, theirLog: Uint8Array): Relation {
  if (!ourLog) return 'absent'
  const [ours, theirs] = [withLf(ourLog), withLf(theirLog)]
  const shared = Math.min(ours.length, theirs.length)
  if (!ours.subarray(0, shared).equals(theirs.subarray(0, shared))) return 'different'
  return theirs.length > ours.length ? 'longer' : 'known'
}

/** The files that a merge writes, all of which can be taken back. */
export class FileChanges {
  private readonly undoSteps: (() => Promise<unknown>)[] = []

  constructor(readonly project: Project) {}

  async read(file: string): Promise<Buffer | null> {
    const path = this.project.path(file)
    return existsSync(path) ? readBytes(path) : null
  }

  async write(file: string, bytes: Uint8Array): Promise<void> {
    const path = this.project.path(file)
    const newFolders: string[] = []
    for (
      let folder = dirname(path);
      folder !== this.project.folder && !existsSync(folder);
      folder = dirname(folder)
    )
      newFolders.push(folder)
    const old = await this.read(file)
    this.undoSteps.unshift(
      () => (old ? writeAtomically(path, old) : rm(path, { force: true })),
      ...newFolders.map((folder) => () => rmdir(folder)),
    )
    await writeAtomically(path, bytes)
  }

  /** Writes a log if it is absent or `theirs` goes on from it, and never otherwise. */
  async grow(file: string, theirs: Uint8Array): Promise<Relation> {
    const relation = relate(await this.read(file), theirs)
    if (relation === 'absent' || relation === 'longer') await this.write(file, withLf(theirs))
    return relation
  }

  async undo(): Promise<void> {
    for (const step of this.undoSteps.splice(0)) await step().catch(() => {})
  }
}
