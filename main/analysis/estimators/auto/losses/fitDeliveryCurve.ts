import type { Progress } from '../../../../../common/Progress'
import { byDifferences, minimise } from '../../../geostat/minimise'
import type { DeliveryCurve } from '../../../propagation/DeliveryCurve'
import { USUAL_FADING_DB } from '../../StationModel'
import { CellEvidence, type Tally } from './CellEvidence'

/** The change of threshold that the search takes for a large one. */
const THRESHOLD_UNIT_DB = 5
const USUAL = { fadingDb: USUAL_FADING_DB, strayLoss: 0.02 }
const PRIOR_SD = { logFading: 1, logOdds: 2.5 }

const logOdds = (share: number) => Math.log(share / (1 - share))

export const firstCurve = (thresholdDbm: number): DeliveryCurve => ({ thresholdDbm, ...USUAL })

/** The most probable curve, given what each cell's neighbours say of its level. */
export function fitDeliveryCurve(tallies: Tally[], start: DeliveryCurve, progress: Progress): DeliveryCurve {
  const curveAt = ([threshold, fading, stray]: Float64Array): DeliveryCurve => ({
    thresholdDbm: THRESHOLD_UNIT_DB * threshold!,
    fadingDb: Math.exp(fading!),
    strayLoss: 1 / (1 + Math.exp(-stray!)),
  })
  function costAt(at: Float64Array): number {
    const evidence = new CellEvidence(curveAt(at))
    const fading = (at[1]! - Math.log(USUAL.fadingDb)) / PRIOR_SD.logFading
    const stray = (at[2]! - logOdds(USUAL.strayLoss)) / PRIOR_SD.logOdds
    const prior = (fading ** 2 + stray ** 2) / 2
    return tallies.reduce((cost, tally) => cost - Math.log(evidence.posteriorOf(tally).evidence), prior)
  }
  const { thresholdDbm, fadingDb, strayLoss } = start
  const first = Float64Array.of(thresholdDbm / THRESHOLD_UNIT_DB, Math.log(fadingDb), logOdds(strayLoss))
  const curvatures = Array.from(first, () => 1 + tallies.length / 2)
  return curveAt(minimise(byDifferences(costAt), first, curvatures, progress))
}
