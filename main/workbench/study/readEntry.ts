import { existsSync } from 'node:fs'
import { basename } from 'node:path/posix'
import type { NamedFile } from '../../../common/bridge/call'
import { notice } from '../../../common/messages/Notice'
import { isCancelled, userError, UserError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { SurveyEntry } from '../../../common/stored/surveys'
import type { Survey } from '../../../common/survey/Survey'
import { readBytes } from '../../runtime/files'
import { parseCaptureLog } from '../../survey/capture/parseCaptureLog'
import { importSurvey } from '../../survey/import/importSurvey'
import type { Project } from '../../survey/project/Project'
import { originalOf, storedFilesOf } from '../../survey/project/storedFiles'
import { readSendLogs, sendLogFiles } from '../../survey/sendLog/projectSendLogs'
import { readImportFile } from './importFiles'

/** A stored file that is not as it was imported is still read, with a warning. */
export async function readEntry(project: Project, entry: SurveyEntry, progress: Progress): Promise<Survey> {
  const { name } = entry
  if (entry.kind === 'captured') {
    const { logs, warnings } = await readSendLogs(project)
    const survey = parseCaptureLog({ name, bytes: await readBytes(project.path(entry.file)) }, logs, progress)
    return { ...survey, warnings: [...survey.warnings, ...warnings] }
  }
  const files: NamedFile[] = []
  const damage = []
  for (const stored of storedFilesOf(entry)) {
    const path = project.path(stored.file)
    if (!existsSync(path)) throw userError('project.surveyMissing', { name, path })
    const { bytes } = await readImportFile(path)
    const original = originalOf(stored, bytes)
    if (!original) damage.push(notice('project.surveyDamaged', { name, path: stored.file }))
    files.push({ name: basename(stored.file), bytes: original ?? bytes })
  }
  try {
    const { survey } = importSurvey(
      { file: files[0]!, recipe: entry.recipe, track: files[1] ?? null },
      progress,
    )
    return { ...survey, warnings: [...damage, ...survey.warnings] }
  } catch (error) {
    throw damage[0] && !isCancelled(error) ? new UserError(damage[0]) : error
  }
}

/** Every file of the project that reading a survey depends on, its own first. */
export async function filesOf(project: Project, entry: SurveyEntry): Promise<string[]> {
  const others = entry.kind === 'captured' ? await sendLogFiles(project) : [entry.track ?? []].flat()
  return [entry.file, ...others].map((file) => project.path(file))
}
