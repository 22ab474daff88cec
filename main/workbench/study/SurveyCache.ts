import { stat } from 'node:fs/promises'
import type { Terrain } from '../../../common/geo/Terrain'
import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, noticeOf } from '../../../common/messages/UserError'
import type { SurveyEntry } from '../../../common/stored/surveys'
import type { TerrainEntry } from '../../../common/stored/terrain'
import type { Survey } from '../../../common/survey/Survey'
import { TaskWorker } from '../../runtime/TaskWorker'
import type { Project } from '../../survey/project/Project'
import { storedFilesOf } from '../../survey/project/storedFiles'
import type { Jobs } from '../core/Jobs'
import { filesOf } from './readEntry'
import type { StudyTasks } from './study.worker'

export type Reading = { survey: Survey } | { failure: Notice }
export type TerrainReading = { terrain: Terrain } | { failure: Notice } | null

/** Reads a project's surveys on a thread, each only once for as long as its file stays as it is. */
export class SurveyCache {
  private readonly worker = new TaskWorker<StudyTasks>('study')
  private readonly known = new Map<string, { version: string; survey: Survey }>()
  private reading: { project: Project; abort: AbortController } | null = null

  private ground: { path: string; terrain: Terrain } | null = null

  constructor(private readonly jobs: Jobs) {}

  /** A failure is not remembered, so the next change to the project tries again. */
  async read(project: Project, entry: SurveyEntry): Promise<Reading> {
    const abort = new AbortController()
    this.reading = { project, abort }
    try {
      const stamps = (await filesOf(project, entry)).map(async (path) => {
        // Reading it says what is wrong with a file that is not there.
        const stats = await stat(path).catch(() => null)
        return [path, stats?.size, stats?.mtimeMs]
      })
      const version = JSON.stringify([
        await Promise.all(stamps),
        entry.kind === 'imported' && entry.recipe,
        storedFilesOf(entry),
      ])
      const known = this.known.get(entry.id)
      if (known?.version === version) return known
      const survey = await this.jobs.run(
        notice('study.reading', { name: entry.name }),
        (control) => this.worker.run('read', { folder: project.folder, entry }, control),
        abort.signal,
      )
      this.known.set(entry.id, { version, survey })
      return { survey }
    } catch (error) {
      return { failure: isCancelled(error) ? notice('study.readingCancelled') : noticeOf(error) }
    }
  }

  /** A terrain's file never changes under its name. */
  async terrain(project: Project, entry: TerrainEntry | null): Promise<TerrainReading> {
    if (!entry) return (this.ground = null)
    try {
      const path = project.path(entry.file)
      if (this.ground?.path !== path)
        this.ground = { path, terrain: await this.worker.run('keptTerrain', path) }
      return this.ground
    } catch (error) {
      return { failure: noticeOf(error) }
    }
  }

  forgetTerrain(): void {
    this.ground = null
  }

  /** A large survey of a project that the user has left must not hold up the next project. */
  giveUpUnlessIn(project: Project | null): void {
    if (this.reading?.project !== project) this.reading?.abort.abort()
  }

  keepOnly(entries: SurveyEntry[]): void {
    for (const id of this.known.keys()) if (!entries.some((entry) => entry.id === id)) this.known.delete(id)
  }

  close(): Promise<void> {
    return this.worker.close()
  }
}
