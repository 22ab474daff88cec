import { join } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { notice } from '../../../common/messages/Notice'
import { safeFileName } from '../../../common/safeFileName'
import { INDEX_FILE } from '../../report/document/Report'
import { unusedPath } from '../../runtime/files'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Context } from '../Context'
import type { JobControl } from '../core/Jobs'
import type { ExportingTasks, StudyRequest } from './exporting.worker'
import type { ReportRequest } from './writeReport'

/** The window's report: a new folder within one that the user chooses on the desktop, and a zip in a browser. */
export async function exportReport(
  context: Context,
  studyRequest: (control: JobControl) => Promise<StudyRequest>,
  choices: Pick<ReportRequest, 'settings' | 'kind' | 'withInputs'>,
): Promise<NamedFile | null> {
  const { desktop } = context.host
  const project = context.project.require()
  const name = `${safeFileName(project.manifest.name)} report`
  const parent = await desktop?.chooseFolder()
  if (parent === null) return null
  const folder = parent === undefined ? null : unusedPath(join(parent, name))

  // A worker of its own leaves the previews responsive meanwhile.
  const worker = new TaskWorker<ExportingTasks>('exporting')
  const { failures, zip } = await context.jobs
    .run(notice('exporting.writingReport'), async (control) => {
      const { kind, settings } = choices
      const options = [...(kind === 'full' ? [] : ['--kind', kind]), '--language', settings.language ?? 'en']
      const request = { ...choices, args: [{ path: project.folder }, ...options] }
      return worker.run('report', { ...(await studyRequest(control)), request, folder }, control)
    })
    .finally(() => worker.close())

  for (const text of failures) context.publisher.toast('warning', text)
  if (folder) {
    context.publisher.toast('info', notice('exporting.wrote', { path: folder }))
    desktop?.reveal(join(folder, INDEX_FILE))
  }
  return zip && { name: `${name}.zip`, bytes: zip }
}
