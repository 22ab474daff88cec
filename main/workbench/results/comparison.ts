import { distanceM } from '../../../common/geo/LocalFrame'
import { userError } from '../../../common/messages/UserError'
import type { Comparison } from '../../../common/results/Comparison'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { compareNetworks } from '../../analysis/network/compareNetworks'
import type { NetworkSource } from '../../analysis/network/tallyNetwork'
import { defineResult, type ResultRequest } from '../core/defineResult'
import type { Study } from '../study/Study'
import { networkModelResult, networkSourceOf } from './networkModel'

/** The change between two networks, or two lone stations. */
export const comparisonResult = defineResult('comparison', {
  title: 'network.job.compare',
  inputs(before: NetworkSource, after: NetworkSource) {
    if (distanceM(before.origin, after.origin) > HORIZON_KM * 1000) throw userError('compare.noOverlap')
    const mesh = { origin: before.origin, cellM: Math.max(before.cellM, after.cellM) }
    return {
      before: networkModelResult({ ...before, ...mesh }),
      after: networkModelResult({ ...after, ...mesh }),
    }
  },
  task: ({ before, after }, progress) => compareNetworks(before, after, progress),
})

export function compareStudies(before: Study, after: Study): ResultRequest<Comparison> {
  return comparisonResult(networkSourceOf(before), networkSourceOf(after))
}
