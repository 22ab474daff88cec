import type { Notice } from '../messages/Notice'
import { call, fileSchema, nothing, type NamedFile } from './call'

/** What a merge brought in. Whatever the project already had is not counted, except in `knownSurveys`. */
export interface MergeReport {
  surveys: number
  /** Surveys of which the other project had a longer recording. */
  extendedSurveys: number
  knownSurveys: number
  sendLogs: number
  regions: number
  buildings: number
  sites: number
  /** Which of the project's empty settings were filled. */
  adopted: ('station' | 'sitePlan' | 'radioProfile')[]
  warnings: Notice[]
}

export const sharingCalls = {
  'sharing.pack': call(nothing).returns<NamedFile>(),
  /** Merges an archive, or a send log by itself, into the open project. */
  'sharing.merge': call(fileSchema).returns<MergeReport>(),
  /** Makes a new project of an archive, and opens it. */
  'sharing.open': call(fileSchema).returns(),
}
