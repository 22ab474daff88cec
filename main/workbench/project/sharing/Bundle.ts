import { existsSync } from 'node:fs'
import { userError } from '../../../../common/messages/UserError'
import type { Manifest } from '../../../../common/stored/manifest'
import { readBytes } from '../../../runtime/files'
import type { Project } from '../../../survey/project/Project'
import { originalOf, storedFilesOf } from '../../../survey/project/storedFiles'
import { sendLogFiles } from '../../../survey/sendLog/projectSendLogs'

/** A whole project in memory. Paths are relative to its folder, with `/`. */
export interface Bundle {
  manifest: Manifest
  files: Map<string, Uint8Array>
}

/** The files that a manifest cannot do without. */
export function namedFiles({ surveys, terrain, basemaps: { sitePlan } }: Manifest): string[] {
  const ofSurveys = surveys.flatMap((entry) =>
    entry.kind === 'imported' && entry.track ? [entry.file, entry.track] : entry.file,
  )
  return [...ofSurveys, ...[sitePlan, terrain].flatMap((each) => each?.file ?? [])]
}

/** Leaves behind removed surveys, and whatever else the user keeps in the project's folder. */
export async function readBundle(project: Project): Promise<Bundle> {
  const { manifest } = project
  const paths = new Set([...namedFiles(manifest), ...(await sendLogFiles(project))])
  const files = new Map<string, Uint8Array>()
  for (const { name, file } of manifest.surveys.filter(({ kind }) => kind === 'imported'))
    if (!existsSync(project.path(file)))
      throw userError('project.surveyMissing', { name, path: project.path(file) })
  for (const path of paths) files.set(path, await readBytes(project.path(path)))
  // Line endings that git has converted go back to what the checksums are of.
  for (const stored of manifest.surveys.flatMap(storedFilesOf)) {
    const bytes = files.get(stored.file)!
    files.set(stored.file, originalOf(stored, bytes) ?? bytes)
  }
  return { manifest, files }
}
