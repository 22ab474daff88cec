import type { Handlers, NamedFile } from '../../../../common/bridge/call'
import type { sharingCalls } from '../../../../common/bridge/sharing'
import { notice } from '../../../../common/messages/Notice'
import { safeFileName } from '../../../../common/safeFileName'
import { ARCHIVE_EXTENSION, isSendLogName } from '../../../../common/stored/sharing'
import { TaskQueue } from '../../../../common/TaskQueue'
import { TaskWorker } from '../../../runtime/TaskWorker'
import type { Context } from '../../Context'
import { bundleOfSendLog, mergeBundle, projectFromBundle } from './mergeBundle'
import type { SharingTasks } from './sharing.worker'

export function sharingHandlers({ project, history, jobs, onClose }: Context): Handlers<typeof sharingCalls> {
  const worker = new TaskWorker<SharingTasks>('sharing')
  const unpack = (file: NamedFile) =>
    jobs.run(notice('sharing.unpacking', { name: file.name }), (control) =>
      worker.run('unpack', file, control),
    )

  /** One merge at a time, so that each sees what the last one added. */
  const merges = new TaskQueue()
  onClose(async () => {
    await worker.close()
    await merges.settled()
  })

  return {
    'sharing.pack': async () => {
      const open = project.require()
      await open.settled()
      const bytes = await jobs.run(notice('sharing.packing'), (control) =>
        worker.run('pack', open.folder, control),
      )
      return { name: `${safeFileName(open.manifest.name)}.${ARCHIVE_EXTENSION}`, bytes }
    },
    'sharing.merge': (file) => {
      const open = project.require()
      history.nameStep(notice('step.merge', { name: file.name }))
      return merges.add(async () =>
        mergeBundle(
          open,
          isSendLogName(file.name) ? bundleOfSendLog(file) : await unpack(file),
          (folder, bundle) =>
            jobs.run(notice('sharing.unpacking', { name: file.name }), (control) =>
              worker.run('stations', { folder, bundle }, control),
            ),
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
