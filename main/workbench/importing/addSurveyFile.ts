import { createHash, randomUUID } from 'node:crypto'
import { parse } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { safeFileName } from '../../../common/safeFileName'
import type { Recipe } from '../../../common/stored/importing'
import { surveyEntrySchema, type SurveyEntry } from '../../../common/stored/surveys'
import { writeAtomically } from '../../runtime/files'
import type { Project } from '../../survey/project/Project'

export interface AddOptions {
  id?: string
  name?: string
  simulated?: boolean
  recipe?: Partial<Recipe>
}

/** Stores a file's bytes unchanged under `surveys/ID/` and lists it in the project. */
export async function addSurveyFile(
  project: Project,
  file: NamedFile,
  options: AddOptions = {},
): Promise<SurveyEntry> {
  const { id = randomUUID(), name = parse(file.name).name, ...rest } = options
  const entry = surveyEntrySchema.parse({
    ...rest,
    kind: 'imported',
    id,
    name,
    file: `surveys/${id}/${safeFileName(file.name)}`,
    sha256: createHash('sha256').update(file.bytes).digest('hex'),
  })
  await writeAtomically(project.path(entry.file), file.bytes)
  await project.update((draft) => draft.surveys.push(entry))
  return entry
}
