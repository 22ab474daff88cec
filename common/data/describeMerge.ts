import type { MergeReport } from '../bridge/sharing'
import { notice, type Notice } from '../messages/Notice'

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
