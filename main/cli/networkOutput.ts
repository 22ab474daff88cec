import { notice } from '../../common/messages/Notice'
import { coveredShare, type Coverage } from '../../common/results/Coverage'
import type { LinkBudget } from '../../common/results/LinkBudget'
import type { CoveredArea, NetworkSummary } from '../../common/results/Network'
import { networkSummaryResult } from '../workbench/results/network'
import { isNetwork } from '../workbench/results/networkModel'
import type { Study } from '../workbench/study/Study'
import { results } from './studyOptions'
import { setLevel, warn } from './terminal'

/** Whether a command that can take either is asked about the whole network. */
export function wantsNetwork(study: Study, flags: { for?: string }): boolean {
  // Beside planned stations, the thesis method maps the one that was measured.
  const thesisAlone =
    study.manifest.model.method === 'thesis' && study.stations.filter(({ planned }) => !planned).length === 1
  return isNetwork(study) && flags.for === undefined && !thesisAlone
}

export async function fitNetworkAndWarn(study: Study, from = results): Promise<NetworkSummary> {
  const { method, fixedVariogram, variogramModel, neighbours } = study.manifest.model
  if (method === 'thesis' || fixedVariogram || variogramModel !== 'exponential' || neighbours !== 'auto')
    warn(notice('network.ownMethod'))
  const summary = await from.get(networkSummaryResult(study))
  setLevel(summary.level)
  warn(...summary.warnings)
  return summary
}

/** The fields of `coverage --json`. */
export function coverageJson(
  { sf, bandwidthKhz, sensitivityDbm, thresholdDbm }: LinkBudget,
  coverage: Coverage,
  area: CoveredArea,
) {
  const { confidence, coveredM2, outlineM2 } = coverage
  const { expectedM2, lowM2, highM2 } = area
  const budget = { sf, bandwidthKhz, sensitivityDbm, thresholdDbm }
  return {
    ...budget,
    probability: confidence,
    coveredM2,
    outlineM2,
    share: coveredShare(coverage),
    expectedM2,
    lowM2,
    highM2,
  }
}
