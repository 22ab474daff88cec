import type { Handlers, NamedFile } from '../../../../common/bridge/call'
import type { sharingCalls } from '../../../../common/bridge/sharing'
import { notice } from '../../../../common/messages/Notice'
import { safeFileName } from '../../../../common/safeFileName'
import { ARCHIVE_EXTENSION, isSendLogName } from '../../../../common/stored/sharing'
import { TaskQueue } from '../../../../common/TaskQueue'
import type { Context } from '../../Context'
import { JobWorker } from '../../core/Jobs'
import { bundleOfSendLog, mergeBundle, projectFromBundle } from './mergeBundle'
import type { SharingTasks } from './sharing.worker'

export function sharingHandlers(context: Context): Handlers<typeof sharingCalls> {
  const { project, history } = context
  /** One merge at a time, so that each sees what the last one added. */
  const merges = new TaskQueue()
  // Registered first, so that it waits once the worker has been stopped.
  context.onClose(() => merges.settled())
  const worker = new JobWorker<SharingTasks>('sharing', context)
  const unpacking = ({ name }: NamedFile) => notice('sharing.unpacking', { name })
  const unpack = (file: NamedFile) => worker.job(unpacking(file), 'unpack', file)

  return {
    'sharing.pack': async () => {
      const open = project.require()
      await open.settled()
      const bytes = await worker.job(notice('sharing.packing'), 'pack', open.folder)
      return { name: `${safeFileName(open.manifest.name)}.${ARCHIVE_EXTENSION}`, bytes }
    },
    'sharing.merge': (file) => {
      const open = project.require()
      history.nameStep(notice('step.merge', { name: file.name }))
      return merges.add(async () =>
        mergeBundle(
          open,
          isSendLogName(file.name) ? bundleOfSendLog(file) : await unpack(file),
          (folder, bundle) => worker.job(unpacking(file), 'stations', { folder, bundle }),
        ),
      )
    },
    'sharing.open': (file) =>
      merges.add(async () => {
        const bundle = await unpack(file)
        const created = await projectFromBundle(project.freeFolder(bundle.manifest.name), bundle)
        await project.open(created.folder)
      }),
  }
}
