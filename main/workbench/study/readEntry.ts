import type { Survey } from '../../../common/data/Survey'
import type { Progress } from '../../../common/Progress'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { importSurvey } from '../../survey/import/importSurvey'
import type { Project } from '../../survey/project/Project'
import { readImportFile } from '../importing/readImportFile'

/** A survey of a project, with its paths resolved so that a worker can read it. */
export interface LocatedEntry {
  entry: SurveyEntry
  path: string
  trackPath: string | null
}

export function locateEntry(project: Project, entry: SurveyEntry): LocatedEntry {
  const trackPath = entry.kind === 'imported' && entry.track !== null ? project.path(entry.track) : null
  return { entry, path: project.path(entry.file), trackPath }
}

export async function readEntry(
  { entry, path, trackPath }: LocatedEntry,
  progress: Progress,
): Promise<Survey> {
  if (entry.kind === 'captured') throw new Error('captured surveys have no reader')
  const track = trackPath === null ? null : await readImportFile(trackPath)
  return importSurvey({ file: await readImportFile(path), recipe: entry.recipe, track }, progress).survey
}
