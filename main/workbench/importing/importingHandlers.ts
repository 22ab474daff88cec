import { parse } from 'node:path'
import type { Handlers } from '../../../common/bridge/call'
import type { importingCalls } from '../../../common/bridge/importing'
import { recipeSchema } from '../../../common/stored/importing'
import { importSurvey } from '../../survey/import/importSurvey'
import type { Context } from '../Context'
import { addSurveyFile } from './addSurveyFile'
import { removeSurvey } from './removeSurvey'

export function importingHandlers(context: Context): Handlers<typeof importingCalls> {
  return {
    'importing.add': async ({ files }) => {
      for (const file of files) await importSurvey(file, recipeSchema.parse({}))
      const project = await context.project.ensure(parse(files[0]!.name).name)
      const ids = []
      for (const file of files) ids.push((await addSurveyFile(project, file)).id)
      return ids
    },
    'importing.remove': ({ id }) => removeSurvey(context.project.require(), id),
  }
}
