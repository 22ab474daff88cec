import { basename } from 'node:path'
import type { Survey } from '../../../common/data/Survey'
import type { Progress } from '../../../common/Progress'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { readBytes } from '../../runtime/files'
import { importSurvey } from '../../survey/import/importSurvey'
import type { Project } from '../../survey/project/Project'

/** A survey of a project, with its paths resolved so that a worker can read it. */
export interface LocatedEntry {
  entry: SurveyEntry
  path: string
}

export function locateEntry(project: Project, entry: SurveyEntry): LocatedEntry {
  return { entry, path: project.path(entry.file) }
}

export async function readEntry({ entry, path }: LocatedEntry, _progress: Progress): Promise<Survey> {
  if (entry.kind === 'captured') throw new Error('captured surveys have no reader')
  return importSurvey({ name: basename(path), bytes: await readBytes(path) }, entry.recipe)
}
