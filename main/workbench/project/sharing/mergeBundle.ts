import { basename, dirname } from 'node:path/posix'
import type { NamedFile } from '../../../../common/bridge/call'
import { emptyReport, listOf, type MergeReport } from '../../../../common/bridge/sharing'
import { notice } from '../../../../common/messages/Notice'
import { newManifest, type Manifest } from '../../../../common/stored/manifest'
import { parseCaptureLog } from '../../../survey/capture/parseCaptureLog'
import { importSurvey } from '../../../survey/import/importSurvey'
import { Project } from '../../../survey/project/Project'
import { parseSendLog, SEND_LOG_FOLDER, sendLogName } from '../../../survey/sendLog/sendLog'
import { terrainFileOf } from '../../study/studyTerrain'
import { leaveOutSimulated } from '../projectForSurvey'
import { checkStationCount, stationsInEffect, stationsOfProject } from '../stationsInEffect'
import type { Bundle } from './Bundle'
import { FileChanges } from './FileChanges'
import { mergeSettings } from './mergeSettings'
import { mergeStations, type Stations } from './mergeStations'
import { mergeSurveys } from './mergeSurveys'

/** It reads the surveys of both sides, so the window runs it on a worker. */
export async function stationsOfBoth(folder: string, { manifest, files }: Bundle): Promise<Stations> {
  const named = (path: string) => ({ name: basename(path), bytes: files.get(path)! })
  const theirs = await stationsInEffect(manifest, async (entry) => {
    const file = named(entry.file)
    if (entry.kind === 'captured') return parseCaptureLog(file, [])
    return importSurvey({ file, recipe: entry.recipe, track: entry.track ? named(entry.track) : null }).survey
  })
  return { theirs, ours: theirs.length > 0 ? await stationsOfProject(await Project.open(folder)) : [] }
}

/** Adds what the project lacks. */
export async function mergeBundle(
  project: Project,
  theirs: Bundle,
  stationsOf = stationsOfBoth,
): Promise<MergeReport> {
  await project.settled()
  const stations = await stationsOf(project.folder, theirs)
  checkStationCount(stations.ours, stations.theirs)
  const report = emptyReport()
  await withChanges(project, async (draft, changes) => {
    const count = draft.surveys.length
    const entries = await takeFiles(draft, theirs, changes, report)
    mergeStations(draft, theirs.manifest, stations, { entries, fresh: draft.surveys.slice(count) }, report)
    if (count > 0 && report.surveys > 0) report.warnings.push(...leaveOutSimulated(draft))
    mergeSettings(draft, theirs.manifest, report)
  })
  if (report.differing.length > 0)
    report.warnings.push(notice('sharing.differing', { names: listOf(report.differing) }))
  return { ...report, adopted: [...new Set(report.adopted)] }
}

/** A new project with all that the bundle holds, its model and view settings too. */
export async function projectFromBundle(folder: string, bundle: Bundle): Promise<Project> {
  const project = await Project.create(folder, bundle.manifest.name)
  await withChanges(project, async (draft, changes) => {
    await takeFiles(draft, bundle, changes, emptyReport())
    const { surveys, basemaps, terrain } = draft
    Object.assign(draft, bundle.manifest, { surveys, basemaps, terrain })
  })
  return project
}

/** The manifest is saved last, and a failure before that takes back every file. */
async function withChanges(
  project: Project,
  edit: (draft: Manifest, changes: FileChanges) => Promise<void>,
): Promise<void> {
  const changes = new FileChanges(project)
  try {
    await project.update((draft) => edit(draft, changes))
  } catch (error) {
    await changes.undo()
    throw error
  }
}

/** A send log that travels by itself, as the project that holds nothing else. */
export function bundleOfSendLog({ name, bytes }: NamedFile): Bundle {
  const path = `${SEND_LOG_FOLDER}/${sendLogName(parseSendLog(bytes, name).header)}`
  const manifest = newManifest(name)
  return { manifest, files: new Map([[path, bytes]]) }
}

/** Everything that has a file. Gives our survey for each of their ids. */
async function takeFiles(draft: Manifest, theirs: Bundle, changes: FileChanges, report: MergeReport) {
  const entries = await mergeSurveys(draft, theirs, changes, report)
  const { manifest, files } = theirs
  for (const [path, bytes] of files) {
    if (dirname(path) !== SEND_LOG_FOLDER || !path.endsWith('.jsonl')) continue
    const relation = await changes.grow(path, bytes)
    if (relation === 'different') report.warnings.push(notice('sharing.otherSendLog', { path }))
    else if (relation !== 'known') report.sendLogs++
  }
  async function take<Entry extends { file: string }>(
    part: 'sitePlan' | 'terrain',
    entry: Entry,
    file: string,
  ) {
    await changes.write(file, files.get(entry.file)!)
    report.adopted.push(part)
    return { ...entry, file }
  }
  const {
    terrain,
    basemaps: { sitePlan },
  } = manifest
  if (sitePlan)
    draft.basemaps.sitePlan ??= await take('sitePlan', sitePlan, `plans/${basename(sitePlan.file)}`)
  if (terrain) draft.terrain ??= await take('terrain', terrain, terrainFileOf(files.get(terrain.file)!))
  return entries
}
