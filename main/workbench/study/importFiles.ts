import { readdir, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import { recipeSchema, type Recipe } from '../../../common/stored/importing'
import type { Survey } from '../../../common/survey/Survey'
import { readBytes, sha256, withFile } from '../../runtime/files'
import { isCaptureLog, parseCaptureLog } from '../../survey/capture/parseCaptureLog'
import { importPoints, type ImportedPoints } from '../../survey/import/importPoints'
import { importSurvey } from '../../survey/import/importSurvey'
import { aboutFile, inFile, LIMITS, overLimit, refusalOf } from '../../survey/import/Question'
import { bundleUplinks } from '../../survey/import/uplinkBundle'
import { isSendLog, parseSendLog } from '../../survey/sendLog/sendLog'

export interface InputOptions {
  recipe?: Partial<Recipe>
  trackFile?: string
  progress?: Progress
}

export interface ImportedFile {
  path: string
  file: NamedFile
  /** Null for a send log, which only tells a capture what it missed. */
  survey: Survey | null
  /** Null for Kagemap's own logs. */
  recipe: Recipe | null
}

/** Imports files on this thread, all by one recipe. A file given twice, under any name, counts once. */
export async function importFiles(paths: string[], options: InputOptions) {
  const { trackFile, progress = noProgress } = options
  const recipe = recipeSchema.parse(options.recipe ?? {})
  const track = trackFile === undefined ? null : await readImportFile(trackFile)
  const warnings: Notice[] = []
  const distinct = new Map<string, { path: string; file: NamedFile }>()
  const listed = (await Promise.all(paths.map(uplinksIn))).flat()
  for (const path of listed) {
    const file = await readImportFile(path)
    const checksum = listed.length > 1 ? sha256Of(file) : ''
    const first = distinct.get(checksum)
    if (first) warnings.push(notice('study.sameFile', { name: file.name, first: first.file.name }))
    else distinct.set(checksum, { path, file })
  }

  const given = bundleUplinks([...distinct.values()])
  const sendLogs = given.flatMap(({ file }) =>
    isSendLog(file.bytes) ? parseSendLog(file.bytes, file.name) : [],
  )
  const lacking: unknown[] = []
  const files = given.flatMap(({ path, file }, index): ImportedFile | [] => {
    const step = stepOf(progress, index / given.length, (index + 1) / given.length)
    if (isSendLog(file.bytes)) return { path, file, survey: null, recipe: null }
    if (isCaptureLog(file.bytes))
      return { path, file, survey: parseCaptureLog(file, sendLogs, step), recipe: null }
    try {
      return { path, file, ...importSurvey({ file, recipe, track }, step) }
    } catch (error) {
      if (refusalOf(error) !== 'importing.noSuchValue') throw error
      lacking.push(error)
      warnings.push(aboutFile(file.name, notice('importing.skipped')))
      return []
    }
  })
  if (lacking[0] && !files.some((each) => each.recipe)) throw lacking[0]
  const surveys = files.flatMap(({ survey }) => survey ?? [])
  return { files, surveys, track, warnings: [...warnings, ...surveys.flatMap((survey) => survey.warnings)] }
}

/** A folder of JSON files stands for them, since a shell may not pass thousands of names. */
async function uplinksIn(path: string): Promise<string[]> {
  const names = (await readdir(path).catch(() => [])).filter((name) => !name.startsWith('.'))
  if (names.length === 0 || !names.every((name) => /\.json$/i.test(name))) return [path]
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(path, name))
}

/** The places listed in a file, one for each row and in order. */
export async function loadPoints(path: string, recipe?: Partial<Recipe>): Promise<ImportedPoints> {
  return importPoints(await readImportFile(path), recipe)
}

/** A file's name and bytes. One over the size limit is refused before any of it is read. */
export async function readImportFile(path: string): Promise<NamedFile> {
  const name = basename(path)
  const stats = await withFile(path, () => stat(path))
  if (stats.isDirectory()) throw userError('importing.folder', { path })
  inFile(name, () => {
    if (stats.size > LIMITS.fileBytes) throw overLimit('fileBytes')
  })
  return { name, bytes: await readBytes(path) }
}

export function sha256Of({ bytes }: NamedFile): string {
  return sha256(bytes)
}
