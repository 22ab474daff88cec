import { notice, type Notice } from '../messages/Notice'
import { call, fileSchema, nothing, type NamedFile } from './call'

// prettier-ignore
const COUNTED = ['surveys', 'extendedSurveys', 'mendedSurveys', 'sendLogs', 'experiments', 'regions', 'buildings', 'sites', 'candidates'] as const

/** What a merge brought in. `extendedSurveys` are those of which the other project had a longer recording. */
export interface MergeReport extends Record<(typeof COUNTED)[number], number> {
  knownSurveys: number
  /** Which of the project's empty settings were filled. */
  adopted: ('station' | 'stations' | 'link' | 'area' | 'sitePlan' | 'radioProfile' | 'terrain')[]
  /** Of the things that both projects have: those that took a setting, and those that are set differently. */
  filled: (Notice | string)[]
  differing: (Notice | string)[]
  warnings: Notice[]
}

export function emptyReport(): MergeReport {
  const counts = Object.fromEntries(COUNTED.map((kind) => [kind, 0])) as Record<
    (typeof COUNTED)[number],
    number
  >
  return { ...counts, knownSurveys: 0, adopted: [], filled: [], differing: [], warnings: [] }
}

export const sharingCalls = {
  'sharing.pack': call(nothing).returns<NamedFile>(),
  /** Merges an archive, or a send log by itself, into the open project. */
  'sharing.merge': call(fileSchema).returns<MergeReport>(),
  /** Makes a new project of an archive, and opens it. */
  'sharing.open': call(fileSchema).returns(),
}

const joined = (parts: Notice[]) => parts.reduce((first, next) => notice('sharing.list', { first, next }))

/** The first few of some things, each once. A string is a user's own name for one. */
export function listOf(things: (Notice | string)[]): Notice {
  const all = [...new Map(things.map((each) => [JSON.stringify(each), each])).values()]
  const list = joined(
    all.slice(0, 5).map((name) => (typeof name === 'string' ? notice('sharing.name', { name }) : name)),
  )
  return all.length > 5 ? notice('sharing.andMore', { list, count: all.length - 5 }) : list
}

/** What a merge did, as one text. Its warnings are left to the caller. */
export function describeMerge(name: string, report: MergeReport): Notice {
  const parts = [
    ...COUNTED.filter((kind) => report[kind] > 0).map((kind) =>
      notice(`sharing.got.${kind}`, { count: report[kind] }),
    ),
    ...report.adopted.map((setting) => notice(`sharing.got.${setting}`)),
    ...(report.filled.length > 0 ? [notice('sharing.got.filled', { names: listOf(report.filled) })] : []),
  ]
  if (parts.length === 0) return notice('sharing.nothingNew', { name })
  const merged = notice('sharing.merged', { name, list: joined(parts) })
  return report.knownSurveys > 0
    ? notice('sharing.mergedAndKnown', { merged, count: report.knownSurveys })
    : merged
}
