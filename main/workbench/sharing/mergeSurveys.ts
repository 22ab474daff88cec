import { createHash } from 'node:crypto'
import { basename } from 'node:path/posix'
import type { MergeReport } from '../../../common/bridge/sharing'
import { notice } from '../../../common/messages/Notice'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { lockSurvey } from '../../survey/capture/lockSurvey'
import type { Project } from '../../survey/project/Project'
import { findImported } from '../importing/addSurveyFile'
import type { Bundle } from './Bundle'
import type { FileChanges } from './FileChanges'

/** Writes the files of the surveys that the project lacks, and returns their entries for its manifest. */
export async function mergeSurveys(project: Project, theirs: Bundle, changes: FileChanges, report: MergeReport): Promise<SurveyEntry[]> {
  const added: SurveyEntry[] = []
  const entries = () => [...project.manifest.surveys, ...added]

  /** The same original imported on both computers, or the spare copy that a merge made of a recording. */
  async function isOursByContent(entry: SurveyEntry, bytes: Uint8Array): Promise<boolean> {
    if (entry.kind === 'imported') return entry.sha256 !== '' && findImported(project.manifest, entry.sha256, entry.recipe) !== undefined
    for (const { kind, file } of project.manifest.surveys) {
      if (kind === 'captured' && (await changes.compare(file, bytes)) === 'known') return true
    }
    return false
  }

  /** Not while a logger has it open. */
  async function extend(ours: SurveyEntry, bytes: Uint8Array): Promise<void> {
    const unlock = await lockSurvey(project.path(`surveys/${ours.id}`), ours.name)
    await changes.take(ours.file, bytes).finally(unlock)
    report.extendedSurveys++
  }

  async function merge(entry: SurveyEntry, id: string): Promise<void> {
    const bytes = theirs.files.get(entry.file)!
    const ours = entries().find((each) => each.id === id)
    const placed = movedTo(entry, id)
    const relation = await changes.compare((ours ?? placed).file, bytes)
    const isOtherOriginal = entry.kind === 'imported' && relation === 'longer'
    if (relation === 'different' || isOtherOriginal) return merge(entry, spareId(id))
    if (ours && relation === 'longer') return extend(ours, bytes)
    if (ours || (await isOursByContent(entry, bytes))) {
      // A file that has gone missing here is restored.
      if (ours && relation === 'absent') await changes.take(ours.file, bytes)
      report.knownSurveys++
      return
    }
    await changes.take(placed.file, bytes)
    if (entry.kind === 'imported' && entry.track) await changes.take(trackPath(entry.track, id), theirs.files.get(entry.track)!)
    if (id !== entry.id) report.warnings.push(notice('sharing.diverged', { name: entry.name }))
    added.push(id === entry.id ? placed : { ...placed, name: `${entry.name} (2)`, included: false })
  }

  for (const entry of theirs.manifest.surveys) await merge(entry, entry.id)
  return added
}

/** The same for every merge, so that merging again finds the spare copy. */
function spareId(id: string): string {
  return createHash('sha256').update(id).digest('hex').slice(0, 32)
}

function trackPath(track: string, id: string): string {
  return `surveys/${id}/track/${basename(track)}`
}

/** Whatever paths the other manifest gives, a survey's files land in its own folder. */
function movedTo(entry: SurveyEntry, id: string): SurveyEntry {
  const moved = { ...entry, id, file: `surveys/${id}/${basename(entry.file)}` }
  return moved.kind === 'imported' && moved.track ? { ...moved, track: trackPath(moved.track, id) } : moved
}
