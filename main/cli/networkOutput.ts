import { notice, type Notice } from '../../common/messages/Notice'
import { translate } from '../../common/messages/translate'
import { coveredShare, type Coverage } from '../../common/results/Coverage'
import type { CoveredArea, NetworkSummary } from '../../common/results/Network'
import { chosenRequests } from '../workbench/results/model'
import { networkSummaryResult } from '../workbench/results/stations'
import { budgetOf, mapsNetwork, type Study } from '../workbench/study/Study'
import { results } from './studyOptions'
import { setLevel, warn } from './terminal'

/** The study for a command that takes every station, unless `--for` names one. */
export function asAsked(study: Study, flags: { for?: string }): Study {
  // Beside planned stations, the thesis method maps the one that was measured.
  const thesisAlone =
    study.manifest.model.method === 'thesis' && study.stations.filter(({ planned }) => !planned).length === 1
  return { ...study, alone: flags.for !== undefined || thesisAlone }
}

/** Fits the stations that are mapped, and prints the warnings of that. */
export async function fitNetworkAndWarn(study: Study, from = results): Promise<NetworkSummary> {
  const summary = await from.get(networkSummaryResult(study))
  setLevel(summary.level)
  // The warnings of many fits would bury those of the network.
  const own = mapsNetwork(study) ? [] : (await from.get(chosenRequests(study).fit)).summary.warnings
  warn(...own, ...summary.warnings.filter(({ key }) => !own.some((each) => each.key === key)))
  return summary
}

/** The fields of `coverage --json`. */
export function coverageJson(coverage: Coverage, { expectedM2, lowM2, highM2 }: CoveredArea) {
  const { budget, confidence, coveredM2, outlineM2 } = coverage
  const { sf, bandwidthKhz, powerDbm, sensitivityDbm, thresholdDbm, surveyed, remarks } = budget
  return {
    sf,
    bandwidthKhz,
    powerDbm,
    sensitivityDbm,
    thresholdDbm,
    probability: confidence,
    coveredM2,
    outlineM2,
    share: coveredShare(coverage),
    expectedM2,
    lowM2,
    highM2,
    surveyed,
    assumed: remarks.map((remark) => translate(remark, 'cli')),
  }
}

/** What is assumed of the judged link, and whether the lost packets overrule a sensitivity that was given. */
export async function budgetRemarks(study: Study): Promise<Notice[]> {
  const { remarks, worseDb } = budgetOf(study)
  if (worseDb.station === null) return remarks
  const { stations } = await results.get(networkSummaryResult(study))
  const isOverruled = stations.some(({ receiver }) => receiver && receiver.thresholdDbm !== null)
  return isOverruled ? [...remarks, notice('budget.fittedHolds')] : remarks
}
