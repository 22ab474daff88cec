import { randomUUID } from 'node:crypto'
import { parse } from 'node:path'
import type { NamedFile } from '../../../../common/bridge/call'
import { sameJson } from '../../../../common/json'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { safeFileName } from '../../../../common/safeFileName'
import { recipeSchema, type Recipe } from '../../../../common/stored/importing'
import type { Manifest } from '../../../../common/stored/manifest'
import { surveyEntrySchema, type SurveyEntry } from '../../../../common/stored/surveys'
import { writeAtomically } from '../../../runtime/files'
import { aboutFile } from '../../../survey/import/Question'
import type { Project } from '../../../survey/project/Project'
import { checksumsOf, isAlteredTo, mend, storedFilesOf } from '../../../survey/project/storedFiles'
import { sha256Of } from '../../study/importFiles'

export interface AddOptions {
  id?: string
  name?: string
  simulated?: boolean
  recipe?: Partial<Recipe>
  track?: NamedFile | null
}

/** Another sheet, gateway or RSSI column of a file is another survey. */
export function isSamePart(a: Recipe, b: Recipe): boolean {
  const partOf = ({ sheet, where, columns }: Recipe) => [
    sheet,
    where.map(({ value }) => value.trim().toLowerCase()).sort(),
    columns.rssi,
  ]
  return sameJson(partOf(a), partOf(b))
}

/** The survey that holds the same packets, given the `checksumsOf` a file. */
export function findImported(
  { surveys }: Manifest,
  checksums: string[],
  recipe: Recipe,
): SurveyEntry | undefined {
  return surveys.find(
    (entry) =>
      entry.kind === 'imported' && checksums.includes(entry.sha256) && isSamePart(entry.recipe, recipe),
  )
}

/**
 * Stores a file's bytes, and its track's, unchanged under `surveys/ID/`, and lists it in the project. Packets
 * that are there already are not added. `news` says so, and which surveys the file has mended.
 */
export async function addSurveyFile(
  project: Project,
  file: NamedFile,
  options: AddOptions = {},
): Promise<{ entry: SurveyEntry; added: boolean; news: Notice[] }> {
  const { id = randomUUID(), name = nameOf(file, options.recipe), track, ...rest } = options
  const trackPath = track && `surveys/${id}/track/${safeFileName(track.name)}`
  const entry = surveyEntrySchema.parse({
    ...rest,
    kind: 'imported',
    id,
    name,
    file: `surveys/${id}/${safeFileName(file.name).replace(/^track$/i, '$&_')}`,
    sha256: sha256Of(file),
    track: trackPath,
    trackSha256: track ? sha256Of(track) : '',
  })
  const news: Notice[] = []
  let known: SurveyEntry | undefined
  // All under the project's lock, or two programs that import one file would each find it new.
  await project.update(async (draft) => {
    const given = (draft.surveys.length > 0 ? [file, track ?? []].flat() : []).map(({ bytes }) => ({
      bytes,
      checksums: checksumsOf(bytes),
    }))
    for (const own of draft.surveys) {
      for (const [index, stored] of storedFilesOf(own).entries()) {
        if (!given[index]) continue
        const { bytes, checksums } = given[index]
        const isMended = checksums.includes(stored.sha256) && (await mend(project, stored, bytes))
        if (!isMended && !(await isAlteredTo(project, stored, bytes))) continue
        if (!isMended) Object.assign(own, { [index === 0 ? 'sha256' : 'trackSha256']: checksums[0] })
        news.push(notice(isMended ? 'project.surveyMended' : 'project.surveyAccepted', { name: own.name }))
        // Whoever mends a survey may not remember the options that it was read with.
        if (index === 0) known = own
      }
    }
    known ??= findImported(draft, given[0]?.checksums ?? [], recipeSchema.parse(options.recipe ?? {}))
    if (known) return
    await writeAtomically(project.path(entry.file), file.bytes)
    if (trackPath) await writeAtomically(project.path(trackPath), track.bytes)
    draft.surveys.push(entry)
  })
  if (known && news.length === 0)
    news.push(aboutFile(file.name, notice('importing.duplicate', { name: known.name })))
  return { entry: known ?? entry, added: !known, news }
}

function nameOf(file: NamedFile, { where = [] }: Partial<Recipe> = {}): string {
  const { name } = parse(file.name)
  return (where.length === 0 ? name : `${name} (${where.map(({ value }) => value).join(', ')})`).slice(0, 200)
}

/** Takes a survey off the project's list. Its files stay under `surveys/ID/`. */
export function removeSurvey(project: Project, id: string): Promise<void> {
  return project.update((draft) => (draft.surveys = draft.surveys.filter((entry) => entry.id !== id)))
}
