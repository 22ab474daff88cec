import { basename } from 'node:path/posix'
import type { MergeReport } from '../../../../common/bridge/sharing'
import { sameJson } from '../../../../common/json'
import { notice } from '../../../../common/messages/Notice'
import type { Manifest } from '../../../../common/stored/manifest'
import { surveyFilterSchema, surveySettingsSchema, type SurveyEntry } from '../../../../common/stored/surveys'
import { sha256 } from '../../../runtime/files'
import { lockSurvey } from '../../../survey/capture/SurveyWriter'
import { checksumsOf, mend, originalOf, storedFilesOf, withLf } from '../../../survey/project/storedFiles'
import { isSamePart } from '../importing/addSurveyFile'
import type { Bundle } from './Bundle'
import { relate, type FileChanges } from './FileChanges'
import { fill } from './mergeItems'

/** Lists and writes the surveys that the project lacks. Gives our entry for each of their ids. */
export async function mergeSurveys(
  { surveys }: Manifest,
  theirs: Bundle,
  changes: FileChanges,
  report: MergeReport,
): Promise<Map<string, SurveyEntry>> {
  const { project } = changes
  const listed = [...surveys]
  const bytesOf = (file: string) => theirs.files.get(file)!

  /** Our survey of the same packets, which has another id if the file was imported on both computers. */
  async function findOwn(entry: SurveyEntry): Promise<SurveyEntry | undefined> {
    const bytes = bytesOf(entry.file)
    const rank = ({ id, included }: SurveyEntry) => (id === entry.id ? 0 : included ? 1 : 2)
    let checksums: string[] | undefined
    for (const own of listed.toSorted((a, b) => rank(a) - rank(b))) {
      const sameId = own.id === entry.id
      if (own.kind === 'imported' && entry.kind === 'imported') {
        if (!sameId && !isSamePart(own.recipe, entry.recipe)) continue
        if (own.sha256 !== '') {
          if (own.sha256 === entry.sha256 || (checksums ??= checksumsOf(bytes)).includes(own.sha256))
            return own
          continue
        }
        const known = await changes.read(own.file)
        if (known ? withLf(known).equals(withLf(bytes)) : sameId) return own
      } else if (own.kind === entry.kind) {
        const known = await changes.read(own.file)
        if ((sameId || (known && startOf(known))) && relate(known, bytes) !== 'different') return own
      }
    }
    return undefined
  }

  async function update(own: SurveyEntry, entry: SurveyEntry): Promise<void> {
    const bytes = bytesOf(entry.file)
    const relation = own.kind === 'captured' && relate(await changes.read(own.file), bytes)
    let mended = relation === 'absent'
    if (mended) await changes.grow(own.file, bytes)
    if (relation === 'longer') {
      // Not while a logger has it open.
      const unlock = await lockSurvey(project.path(`surveys/${own.id}`), own.name)
      await changes.grow(own.file, bytes).finally(unlock)
    }
    for (const [index, stored] of storedFilesOf(own).entries()) {
      const copy = storedFilesOf(entry)[index]
      if (copy && (await mend(project, stored, bytesOf(copy.file)))) mended = true
    }
    report[relation === 'longer' ? 'extendedSurveys' : mended ? 'mendedSurveys' : 'knownSurveys']++
    if (fill(own, settingsFor(own, entry, report), surveySettingsSchema, report, own.name))
      report.filled.push(own.name)
  }

  /** Whether some of its packets may be here already, in a copy that has since gone another way. */
  async function overlaps(entry: SurveyEntry): Promise<boolean> {
    if (surveys.some(({ id }) => id === entry.id)) return true
    const start = entry.kind === 'captured' && startOf(bytesOf(entry.file))
    for (const own of start ? listed.filter(({ kind }) => kind === 'captured') : []) {
      const known = await changes.read(own.file)
      if (known && startOf(known) === start) return true
    }
    return false
  }

  async function add(entry: SurveyEntry): Promise<SurveyEntry> {
    const bytes = bytesOf(entry.file)
    let added = movedTo(entry, entry.id)
    // A removed survey's files are still there. Each try is another id, and only so many can be taken.
    for (;;) {
      const left = await changes.read(added.file)
      const fits =
        !left || (entry.kind === 'captured' ? relate(left, bytes) !== 'different' : left.equals(bytes))
      if (fits && !surveys.some(({ id }) => id === added.id)) break
      added = movedTo(entry, sha256(added.id).slice(0, 32))
    }
    if (entry.kind === 'captured') await changes.grow(added.file, bytes)
    for (const [index, stored] of storedFilesOf(entry).entries()) {
      await changes.write(storedFilesOf(added)[index]!.file, bytesOf(stored.file))
      if (!originalOf(stored, bytesOf(stored.file)))
        report.warnings.push(notice('project.surveyDamaged', { name: entry.name, path: stored.file }))
    }
    if (await overlaps(entry)) {
      report.warnings.push(notice('sharing.diverged', { name: entry.name }))
      added = { ...added, name: `${entry.name} (2)`, included: false }
    }
    surveys.push(added)
    report.surveys++
    return added
  }

  const entries = new Map<string, SurveyEntry>()
  for (const entry of theirs.manifest.surveys) {
    const own = await findOwn(entry)
    if (own) await update(own, entry)
    entries.set(entry.id, own ?? (await add(entry)))
  }
  return entries
}

/** What they have said of a survey. A filter comes whole, and only where its packets are numbered as ours are. */
function settingsFor(own: SurveyEntry, entry: SurveyEntry, report: MergeReport): Partial<SurveyEntry> {
  const settings = surveySettingsSchema.parse(entry)
  const none = surveyFilterSchema.parse({})
  const [ours, theirs] = [own, entry].map((each) => each.kind === 'imported' && each.recipe)
  if (sameJson(own.filter, none) && sameJson(ours, theirs)) return settings
  if (!sameJson(entry.filter, none) && !sameJson(entry.filter, own.filter)) report.differing.push(own.name)
  return { ...settings, filter: own.filter }
}

/** A log's header and first record. The header alone says nothing of which recording it is. */
function startOf(log: Uint8Array): string | null {
  const end = log.indexOf(10, log.indexOf(10) + 1)
  return end < 0 ? null : withLf(log.subarray(0, end + 1)).toString()
}

/** Whatever paths the other manifest gives, a survey's files land in its own folder. */
function movedTo(entry: SurveyEntry, id: string): SurveyEntry {
  const moved = { ...structuredClone(entry), id, file: `surveys/${id}/${basename(entry.file)}` }
  return moved.kind === 'imported' && moved.track
    ? { ...moved, track: `surveys/${id}/track/${basename(moved.track)}` }
    : moved
}
