import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { Project } from '../../survey/project/Project'
import type { StudyOptions } from '../study/loadStudy'
import { commonGround } from '../study/poolSurveys'
import { addSurveyFile, findImported, sha256Of } from './addSurveyFile'
import { importFiles } from './importFiles'

/** Adds files to a project, with any station and model settings given. Nothing is written unless all read. */
export async function importIntoProject(paths: string[], folder: string, options: StudyOptions) {
  if (/\.(csv|tsv|txt|xlsx|json|geojson)$/i.test(folder) && !Project.isProject(folder)) {
    throw userError('import.outIsProject', { path: folder })
  }
  const { files, warnings } = await importFiles(paths, options)
  warnings.push(...commonGround(files.map(({ survey }) => survey)).warnings)
  const project = await Project.openOrCreate(folder)
  const added: { name: string; packets: number }[] = []
  for (const { file, recipe, track, survey } of files) {
    const known = findImported(project.manifest, sha256Of(file), recipe)
    if (known) {
      warnings.push(
        notice('import.inFile', { file: file.name, text: notice('import.duplicate', { name: known.name }) }),
      )
      continue
    }
    const { name } = await addSurveyFile(project, file, { recipe, track })
    added.push({ name, packets: survey.packets.lat.length })
  }
  await project.update((draft) => {
    draft.station = options.station ?? draft.station
    Object.assign(draft.model, options.model)
  })
  return { added, warnings }
}
