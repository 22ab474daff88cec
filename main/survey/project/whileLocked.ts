import { join } from 'node:path'
import { lock } from 'proper-lockfile'
import { userError } from '../../../common/messages/UserError'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import { errorCode, explainFileError } from '../../runtime/files'

const OPTIONS = {
  realpath: false,
  // The retries outlast this, so the lock of a process that died while saving is taken over.
  stale: 5000,
  retries: { retries: 40, minTimeout: 15, maxTimeout: 250 },
  // The default throws from a timer, which would end a capture. The write itself is atomic either way.
  onCompromised() {},
}

/** Runs `work` while no other process edits the project's manifest. */
export async function whileLocked<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const release = await lock(join(folder, MANIFEST_FILE), OPTIONS).catch((error: unknown) => {
    throw errorCode(error) === 'ELOCKED'
      ? userError('project.locked', { path: folder })
      : explainFileError(error, folder)
  })
  try {
    return await work()
  } finally {
    await release().catch(() => {})
  }
}
