import { parse } from 'node:path'
import type { Handlers, NamedFile } from '../../../common/bridge/call'
import type { importingCalls } from '../../../common/bridge/importing'
import { UserError } from '../../../common/messages/UserError'
import { aboutFile } from '../../survey/import/inFile'
import type { Context } from '../Context'
import { addOwnLog, isOwnLog } from './addOwnLog'
import { addSurveyFile, findImported, sha256Of } from './addSurveyFile'
import { ImportDrafts } from './ImportDrafts'
import { oneAtATime } from './oneAtATime'
import { DEFAULT_RECIPE, Previewer } from './Previewer'
import { removeSurvey } from './removeSurvey'

export function importingHandlers(context: Context): Handlers<typeof importingCalls> {
  const inTurn = oneAtATime()
  const previewer = new Previewer(context)
  const drafts = new ImportDrafts(context, previewer, inTurn)

  async function add(files: NamedFile[]): Promise<string[]> {
    const readable = []
    for (const file of files) {
      const { preview, resolved } = await previewer.preview({ file, recipe: DEFAULT_RECIPE })
      if (!resolved) throw new UserError(aboutFile(file.name, preview.problem!.text))
      readable.push({ file, recipe: resolved })
    }
    const project = await context.project.ensure(parse(files[0]!.name).name)
    const ids = []
    for (const { file, recipe } of readable) {
      const known = findImported(project.manifest, sha256Of(file), recipe)
      ids.push((known ?? (await addSurveyFile(project, file, { recipe }))).id)
    }
    return ids
  }

  async function open(files: NamedFile[]): Promise<void> {
    const reading = drafts.open(files.filter((file) => !isOwnLog(file)))
    for (const file of files.filter(isOwnLog)) {
      const outcome = await inTurn(async () =>
        addOwnLog(await context.project.ensure(parse(file.name).name), file),
      )
      context.studies.refresh()
      context.publisher.toast('info', outcome)
    }
    await reading
  }

  return {
    'importing.add': ({ files }) => inTurn(() => add(files)),
    'importing.open': ({ files }) => open(files),
    'importing.revise': ({ id, recipe, trackId }) => drafts.revise(id, recipe, trackId),
    'importing.discard': ({ id }) => drafts.discard(id),
    'importing.commit': () => drafts.commit(),
    'importing.remove': ({ id }) => removeSurvey(context.project.require(), id),
  }
}
