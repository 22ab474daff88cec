import { userError } from '../../../common/messages/UserError'
import { Listeners } from '../../runtime/Listeners'
import type { Jobs } from '../core/Jobs'
import type { OpenProject } from '../core/OpenProject'
import type { Publisher } from '../core/Publisher'
import type { Study } from './Study'

/** Keeps the study of the open project up to date, and publishes the `study` topic. */
export class StudyFeed {
  /** Fires after every change to the project or its surveys. */
  readonly changed = new Listeners<Study | null>()

  constructor(_project: OpenProject, publisher: Publisher, _jobs: Jobs) {
    publisher.publish('study', null)
  }

  /** The study once every change so far has been read. */
  current(): Promise<Study> {
    return Promise.reject(userError('project.noneOpen'))
  }

  async close(): Promise<void> {}
}
