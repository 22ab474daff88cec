import { distanceM } from '../../../common/geo/LocalFrame'
import { userError } from '../../../common/messages/UserError'
import { FEW_PACKETS } from '../../../common/results/Network'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { compareNetworks, overlapOf, type Overlap } from '../../analysis/coverage/compareNetworks'
import { defineResult, ResultRequest } from '../core/defineResult'
import { busiestOf, isSurveyed, studyFor, type Study } from '../study/Study'
import { linkInputs, linksOf } from './links'
import { areaResult } from './stations'

export const overlapResult = defineResult('overlap', {
  inputs: (sides: Study[]) => ({ areas: sides.map((side) => areaResult(side)) }),
  task: ({ areas }) => overlapOf(areas),
})

/** One side's links to the ground that both speak for. */
export const comparedSideResult = defineResult('comparedSide', {
  inputs: (side: Study, overlap: ResultRequest<Overlap>) => ({
    ...linkInputs(side, overlap),
    area: areaResult(side),
  }),
  task: (inputs) => inputs,
})

/** The change between two networks, or two lone stations. Planned stations take no part. */
export const comparisonResult = defineResult('comparison', {
  title: 'network.job.compare',
  inputs(before: Study, after: Study) {
    const { origin } = before
    if (!origin || !after.origin) throw userError('model.noPackets')
    if (distanceM(origin, after.origin) > HORIZON_KM * 1000) throw userError('compare.noOverlap')
    const sides = [before, after].map((side) => {
      const stations = side.stations.filter(({ planned }) => !planned)
      if (!stations.some(isSurveyed)) throw userError('compare.tooFew', { packets: FEW_PACKETS })
      return studyFor({ ...side, stations, origin }, busiestOf(stations))
    })
    const overlap = overlapResult(sides)
    return { overlap, sides: sides.map((side) => comparedSideResult(side, overlap)) }
  },
  task: ({ overlap, sides }, progress) =>
    compareNetworks(
      overlap,
      sides.map((side) => ({ ...side, links: linksOf(side) })),
      progress,
    ),
})
