import { join } from 'node:path'
import type { Handlers, NamedFile } from '../../../common/bridge/call'
import type { exportingCalls } from '../../../common/bridge/exporting'
import type { compareCalls } from '../../../common/bridge/network'
import type { Language } from '../../../common/messages/Message'
import { notice, type Notice } from '../../../common/messages/Notice'
import { safeFileName } from '../../../common/safeFileName'
import { figureSettingsIn } from '../../../common/stored/exporting'
import { INDEX_FILE } from '../../report/document/Report'
import { unusedPath } from '../../runtime/files'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { LiveMap } from '../analysis/LiveMap'
import type { Context } from '../Context'
import { fingerprint } from '../core/defineResult'
import { JobWorker, type JobControl } from '../core/Jobs'
import type { ResultControl } from '../core/Results'
import { withTiles } from '../project/basemaps/BasemapFeed'
import { networkSurfaceResult } from '../results/network'
import { surfaceResult } from '../results/surface'
import { mapsNetwork } from '../study/Study'
import { compareHandlers } from './compareHandlers'
import type { ExportingTasks, StudyRequest } from './exporting.worker'
import type { ReportRequest } from './writeReport'

export function exportingHandlers(
  context: Context,
  map: LiveMap,
): Handlers<typeof exportingCalls & typeof compareCalls> {
  const { project, studies, results, publisher, jobs } = context
  const worker = new JobWorker<ExportingTasks>('exporting', context)
  let titles = new Map<string, Notice>()
  let opening = new AbortController()

  publisher.publish('exportRevision', '')
  // How figures are printed changes nothing in what the parts hold.
  studies.changed.add((study) =>
    publisher.publish(
      'exportRevision',
      fingerprint(study && { ...study, manifest: { ...study.manifest, exporting: null } }),
    ),
  )

  /** Joins the window's own fit and surface, so that the export thread need not repeat them. */
  async function studyRequest(control: ResultControl): Promise<StudyRequest> {
    const study = await studies.current()
    if (mapsNetwork(study)) {
      if (!publisher.get('failures')?.network) await results.get(networkSurfaceResult(study), control)
    } else if (study.packets.lat.length > 0)
      await results.get(surfaceResult(await map.study(), 'screen'), control)
    return { study: withTiles(study, context), known: results.latest() }
  }

  const settingsFor = (language: Language) => figureSettingsIn(project.require().manifest.exporting, language)
  const itemRequest = async <Item>(item: Item, language: Language, control: ResultControl) => ({
    ...(await studyRequest(control)),
    ...item,
    settings: settingsFor(language),
  })

  return {
    ...compareHandlers(context),
    'exporting.set': (patch) => project.require().update((draft) => Object.assign(draft.exporting, patch)),
    'exporting.prepare': async ({ language }) => {
      // A laptop that is capturing or transmitting has better things to do.
      if (context.wakeLocks.reasons.length > 0) return
      // Whatever fails here fails again when it is asked for, and is shown then.
      await studyRequest({})
        .then((request) => worker.run('prepare', { ...request, settings: settingsFor(language) }))
        .catch(() => {})
    },
    'exporting.parts': async () => {
      const parts = await worker.run('parts', await studyRequest({}))
      titles = new Map(parts.map(({ id, title }) => [id, title]))
      return parts
    },
    'exporting.contents': ({ part }) => {
      // One part is open at a time, so a slow one that the user has left is given up.
      opening.abort()
      opening = new AbortController()
      return jobs.run(
        notice('exporting.computing', { title: titles.get(part) ?? part }),
        async (control) => worker.run('contents', { ...(await studyRequest(control)), part }, control),
        opening.signal,
      )
    },
    'exporting.preview': ({ language, ...item }) =>
      jobs.run(notice('exporting.drawing'), async (control) =>
        worker.run('preview', await itemRequest(item, language, control), control),
      ),
    'exporting.file': ({ language, ...item }) =>
      jobs.run(notice('exporting.saving'), async (control) =>
        worker.run('file', await itemRequest(item, language, control), control),
      ),
    'exporting.view': ({ view, language }) =>
      jobs.run(notice('exporting.saving'), async (control) => {
        const { simulated } = await studies.current()
        return worker.run('view', { view, simulated, settings: settingsFor(language) }, control)
      }),
    'exporting.report': async ({ language, ...choices }) => {
      // The click on the button may also have left a field, whose change is still being saved.
      await project.require().settled()
      return exportReport(context, studyRequest, { ...choices, settings: settingsFor(language) })
    },
  }
}

/** The window's report: a new folder within one that the user chooses on the desktop, and a zip in a browser. */
async function exportReport(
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

  context.publisher.warn(failures)
  if (folder) {
    context.publisher.toast('info', notice('exporting.wrote', { path: folder }))
    desktop?.reveal(join(folder, INDEX_FILE))
  }
  return zip && { name: `${name}.zip`, bytes: zip }
}
