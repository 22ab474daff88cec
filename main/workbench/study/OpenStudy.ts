import { userError, UserError } from '../../../common/messages/UserError'
import type { Survey } from '../../../common/survey/Survey'
import { Listeners } from '../../runtime/Listeners'
import type { Jobs } from '../core/Jobs'
import { LiveValue } from '../core/LiveValue'
import type { OpenProject } from '../core/OpenProject'
import type { Publisher } from '../core/Publisher'
import type { Study } from './Study'
import { StudyBuilder } from './StudyBuilder'
import { SurveyCache, type Reading } from './SurveyCache'

/** Keeps the study of the open project up to date, and publishes the `study` topic. */
export class OpenStudy {
  /** Fires after every change to the project or its surveys. */
  readonly changed = new Listeners<Study | null>()
  private readonly cache: SurveyCache
  private readonly builder = new StudyBuilder()
  private readonly supplied = new Map<string, Survey>()
  private readings = new Map<string, Reading>()
  private study: Study | null = null
  private revision = 0
  private readonly live = new LiveValue<void>(
    ({ failure }) => failure && this.publisher.toast('error', failure),
  )
  private closed = false

  constructor(
    private readonly project: OpenProject,
    private readonly publisher: Publisher,
    jobs: Jobs,
  ) {
    this.cache = new SurveyCache(jobs)
    publisher.publish('study', null)
    project.changed.add(() => {
      this.cache.giveUpUnlessIn(project.current)
      this.refresh()
    })
  }

  /** The study once every change so far has been saved and read. */
  async current(): Promise<Study> {
    // The click that starts some work may also have left a field, whose change is still being saved.
    await this.project.current?.settled()
    await this.live.settled()
    if (!this.study) throw userError('project.noneOpen')
    return this.study
  }

  /** One survey of the project, whether included or not, before its filter. */
  async survey(id: string): Promise<Survey> {
    await this.live.settled()
    const reading = this.readings.get(id)
    if (!reading) throw userError('study.noSuchSurvey')
    if ('failure' in reading) throw new UserError(reading.failure)
    return reading.survey
  }

  /**
   * Lets a running capture stand in for the file of its entry. Pass a new object whenever the survey has
   * grown, and null once the file is complete.
   */
  supply(id: string, survey: Survey | null): void {
    if (survey) this.supplied.set(id, survey)
    else this.supplied.delete(id)
    this.refresh()
  }

  async close(): Promise<void> {
    this.closed = true
    await this.cache.close()
    await this.live.settled()
  }

  /** Looks again at the project's files.  */
  refresh(): void {
    this.live.follow(String(++this.revision), () => this.rebuild(), true)
  }

  private async rebuild(): Promise<void> {
    const project = this.project.current
    if (this.study && this.study.projectFolder !== project?.folder) this.clear()
    if (!project || this.closed) return

    const { manifest, folder } = project
    this.cache.keepOnly(manifest.surveys)
    const readings: Reading[] = []
    for (const entry of manifest.surveys) {
      const survey = this.supplied.get(entry.id)
      readings.push(survey ? { survey } : await this.cache.read(project, entry))
      if (this.closed || this.project.current !== project) return
    }
    const ground = await this.cache.terrain(project, manifest.terrain)
    if (this.closed || this.project.current !== project) return
    const { study, topic } = this.builder.build(folder, manifest, readings, ground, this.supplied.size > 0)
    this.readings = new Map(manifest.surveys.map(({ id }, index) => [id, readings[index]!]))
    this.study = study
    this.publisher.publish('study', topic)
    this.changed.emit(study)
  }

  private clear(): void {
    this.study = null
    this.readings.clear()
    this.cache.forgetTerrain()
    this.cache.keepOnly([])
    this.publisher.publish('study', null)
    this.changed.emit(null)
  }
}
