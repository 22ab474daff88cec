import type { NamedFile } from '../../../common/bridge/call'
import { notice, type Notice } from '../../../common/messages/Notice'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { recipeSchema, type Recipe } from '../../../common/stored/importing'
import { importSurvey, type Imported } from '../../survey/import/importSurvey'
import { sha256Of } from './addSurveyFile'
import { readImportFile } from './readImportFile'

export interface InputOptions {
  recipe?: Partial<Recipe>
  trackFile?: string
  progress?: Progress
}

export interface ImportedFile extends Imported {
  path: string
  file: NamedFile
  track: NamedFile | null
}

/** Imports files on this thread, all by one recipe. A file given twice, under any name, counts once. */
export async function importFiles(paths: string[], options: InputOptions) {
  const { trackFile, progress = noProgress } = options
  const recipe = recipeSchema.parse(options.recipe ?? {})
  const track = trackFile === undefined ? null : await readImportFile(trackFile)
  const files: ImportedFile[] = []
  const warnings: Notice[] = []
  const names = new Map<string, string>()
  for (const [index, path] of paths.entries()) {
    const file = await readImportFile(path)
    const checksum = paths.length > 1 ? sha256Of(file) : ''
    const first = names.get(checksum)
    if (first !== undefined) {
      warnings.push(notice('study.sameFile', { name: file.name, first }))
      continue
    }
    names.set(checksum, file.name)
    const imported = importSurvey(
      { file, recipe, track },
      stepOf(progress, index / paths.length, (index + 1) / paths.length),
    )
    files.push({ ...imported, path, file, track })
    warnings.push(...imported.survey.warnings)
  }
  return { files, warnings }
}
