import { notice, type Notice } from '../messages/Notice'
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
  adopted: ('station' | 'stations' | 'sitePlan' | 'radioProfile' | 'terrain')[]
  warnings: Notice[]
}

export const sharingCalls = {
  'sharing.pack': call(nothing).returns<NamedFile>(),
  /** Merges an archive, or a send log by itself, into the open project. */
  'sharing.merge': call(fileSchema).returns<MergeReport>(),
  /** Makes a new project of an archive, and opens it. */
  'sharing.open': call(fileSchema).returns(),
}

const COUNTED = ['surveys', 'extendedSurveys', 'sendLogs', 'regions', 'buildings', 'sites'] as const

/** What a merge did, as one text. Its warnings are left to the caller. */
export function describeMerge(name: string, report: MergeReport): Notice {
  const parts = [
    ...COUNTED.filter((kind) => report[kind] > 0).map((kind) =>
      notice(`sharing.got.${kind}`, { count: report[kind] }),
    ),
    ...report.adopted.map((setting) => notice(`sharing.got.${setting}`)),
  ]
  if (parts.length === 0) return notice('sharing.nothingNew', { name })
  const list = parts.reduce((first, next) => notice('sharing.list', { first, next }))
  const merged = notice('sharing.merged', { name, list })
  return report.knownSurveys > 0
    ? notice('sharing.mergedAndKnown', { merged, count: report.knownSurveys })
    : merged
}
