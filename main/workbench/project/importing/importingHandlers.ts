import { parse } from 'node:path'
import type { Handlers, NamedFile } from '../../../../common/bridge/call'
import type { ExpectedKind, FileKind, importingCalls } from '../../../../common/bridge/importing'
import { userError } from '../../../../common/messages/UserError'
import { TaskQueue } from '../../../../common/TaskQueue'
import { isCaptureLog, isSimulatedCapture } from '../../../survey/capture/parseCaptureLog'
import type { Project } from '../../../survey/project/Project'
import type { Context } from '../../Context'
import { leaveOutSimulated, projectForSurvey } from '../projectForSurvey'
import { addOwnLog, isOwnLog } from './addOwnLog'
import { removeSurvey } from './addSurveyFile'
import { ImportDrafts } from './ImportDrafts'
import { OtherFiles, type Importers } from './OtherFiles'
import { Previewer } from './Previewer'

export function importingHandlers(context: Context, importers: Importers): Handlers<typeof importingCalls> {
  // Files dropped together would otherwise each find no project open, and each make one.
  const queue = new TaskQueue()
  const previewer = new Previewer(context)
  const drafts = new ImportDrafts(context, previewer, queue)
  const others = new OtherFiles(context, importers)
  const importOthers = async () =>
    context.publisher.get('importDrafts')?.length ? [] : queue.add(() => others.import())

  function projectForLog({ name, bytes }: NamedFile): Promise<Project> {
    const { name: stem } = parse(name)
    return isSimulatedCapture(bytes) ? context.project.ensure(stem) : projectForSurvey(context, stem, false)
  }

  /** For a project that has come to hold both real and simulated surveys, as where no other can be opened. */
  async function keepApart(): Promise<void> {
    const project = context.project.current
    if (!project?.manifest.surveys.some(({ simulated }) => simulated)) return
    await project.update((draft) => {
      context.publisher.warn(leaveOutSimulated(draft))
    })
  }

  async function commit(): Promise<string[]> {
    const ids = await drafts.commit()
    if (ids.length > 0) await keepApart()
    await importOthers()
    return ids
  }

  async function open(files: NamedFile[], expected: ExpectedKind): Promise<FileKind[]> {
    const surveys = others.sort(
      files.filter((file) => !isOwnLog(file)),
      expected,
    )
    const reading = drafts.open(surveys)
    for (const file of files.filter(isOwnLog)) {
      const outcome = await queue.add(async () => addOwnLog(await projectForLog(file), file))
      context.studies.refresh()
      context.publisher.toast('info', outcome)
      if (isCaptureLog(file.bytes)) await keepApart()
    }
    await reading
    return importOthers()
  }

  return {
    'importing.open': ({ files, expected }) => open(files, expected),
    'importing.revise': ({ id, recipe, trackId }) => drafts.revise(id, recipe, trackId),
    'importing.discard': async ({ id }) => {
      if (id === null) others.discard()
      await drafts.discard(id)
      await importOthers()
    },
    'importing.commit': commit,
    'importing.remove': ({ id }) => {
      if (context.publisher.get('capture')?.surveyId === id) throw userError('project.stillRecording')
      return removeSurvey(context.project.require(), id)
    },
  }
}
