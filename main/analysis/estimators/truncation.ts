import { stationVertex } from '../../../common/geo/Points'
import { dot, exceedance, quantile, sum } from '../../../common/maths/statistics'
import { noProgress } from '../../../common/Progress'
import type { Truncation } from '../../../common/results/Network'
import { rowsWhere, thinnedRows } from '../../../common/survey/Packets'
import { distancesFrom } from '../cells/extent'
import { selectCells } from '../cells/selectCells'
import { byDifferences, minimise } from '../geostat/minimise'
import { receptionAt } from '../propagation/DeliveryCurve'
import type { ModelBase } from './StationModel'

// A file of heard packets alone shows a level that never falls far under the receiver's limits, however few packets
// arrive. This fits what was sent: a normal distribution about a log-distance line, cut off at the sensitivity.

/** What the receiver of a survey can show, in the survey's kind of level. */
export interface ReceiverLimits {
  sensitivityDbm: number
  /** Levels up to this may be its noise. */
  floorDbm: number | null
}

/** The heard packets cannot tell how many were lost, so much rests on these: a mast in a town, and a wide spread. */
const PRIOR = {
  lossAtKmDb: { mean: 125, sd: 8 },
  eta: { mean: 3.5, sd: 0.4 },
  logSd: { mean: Math.log(7), sd: 0.15 },
}
/** Neighbouring cells share their shadowing, so all of them count for no more than this many. */
const INDEPENDENT_CELLS = 10
const SAMPLED_CELLS = 400
/** A survey with no floor, whose weakest packets lie this far above the sensitivity, has lost next to nothing. */
const CLEAR_DB = 15
const NEAREST_M = 20

const kmDb = (metres: number) => 5 * Math.log10((metres * metres + NEAREST_M ** 2) / 1e6)
const WEAKEST_SHARE = 0.01

/** Whether a receiver's limits may have cut off the levels of a survey's packets. */
export function reachesLimits(levels: Float64Array, { sensitivityDbm, floorDbm }: ReceiverLimits): boolean {
  const weak = rowsWhere(levels.length, (row) => levels[row]! < sensitivityDbm + CLEAR_DB)
  return levels.length > 0 && (floorDbm !== null || weak.length > WEAKEST_SHARE * levels.length)
}

/** The model, with what was probably sent where it knows only what was heard. `limits` are those that it reached. */
export function withTruncation<Model extends ModelBase>(
  model: Model,
  limits: ReceiverLimits | null,
  sourceDbm: number,
): Model {
  const { cells, reception } = model
  if (!reception.heardOnly || !limits || cells.rssi.length === 0) return model
  const sample = selectCells(cells, thinnedRows(cells.rssi.length, SAMPLED_CELLS))
  const distancesDb = distancesFrom(sample, ...stationVertex(model)).map(kmDb)
  // What has been heard can be heard, whatever spreading factor is assumed.
  const thresholdDbm = Math.min(limits.sensitivityDbm, quantile(cells.rssi, WEAKEST_SHARE))
  const floorDbm = Math.max(limits.floorDbm ?? -Infinity, thresholdDbm + 1)
  const priors = [PRIOR.lossAtKmDb, PRIOR.eta, PRIOR.logSd]
  function truncationAt(at: Float64Array): Truncation {
    const [lossDb, eta, logSd] = priors.map((prior, k) => prior.mean + prior.sd * at[k]!)
    return { atKmDbm: sourceDbm - lossDb!, eta: eta!, sd: Math.exp(logSd!), thresholdDbm, floorDbm }
  }
  const weight = Math.min(1, INDEPENDENT_CELLS / sample.rssi.length)
  function costAt(at: Float64Array): number {
    const { atKmDbm, eta, sd } = truncationAt(at)
    const costs = sample.rssi.map((level, cell) => {
      const sent = atKmDbm - eta * distancesDb[cell]!
      const above = (dbm: number) => logExceedance((dbm - sent) / sd)
      if (level > floorDbm) return above(thresholdDbm) + ((level - sent) / sd) ** 2 / 2 + Math.log(sd)
      return -Math.log(1e-9 - Math.expm1(above(floorDbm) - above(thresholdDbm)))
    })
    return dot(at, at) / 2 + weight * sum(costs)
  }
  const curvatures = priors.map(() => 1 + (weight * sample.rssi.length) / 4)
  const truncation = truncationAt(
    minimise(byDifferences(costAt), new Float64Array(priors.length), curvatures, noProgress),
  )
  return { ...model, reception: { ...reception, truncation } }
}

/** The logarithm of the standard normal distribution's upper tail. */
function logExceedance(z: number): number {
  return z < 4 ? Math.log(exceedance(0, 1, z)) : -(z * z) / 2 - Math.log((z + 1 / z) * Math.sqrt(2 * Math.PI))
}

/** Near the limits, each dB by which a place's heard level beats the usual one stands for this many of those sent. */
const MAGNIFICATION = 2

/** How far the mean of all packets sent lies under the heard `levels`, at places so many metres from the station. */
export function truncationGaps(
  truncation: Truncation,
  metres: Float64Array,
  levels: Float64Array,
): Float64Array {
  const { atKmDbm, eta, sd, thresholdDbm, floorDbm } = truncation
  // A level on the floor is reported about halfway up it.
  const curve = { thresholdDbm: (thresholdDbm + floorDbm) / 2, fadingDb: sd, strayLoss: 0 }
  const table: number[] = []
  const gaps = new Float64Array(metres.length)
  for (let place = 0; place < gaps.length; place++) {
    const sent = atKmDbm - eta * kmDb(metres[place]!)
    const usual = (table[Math.round(4 * sent) + 2000] ??= receptionAt(curve, Math.round(4 * sent) / 4).mean)
    const excessDb = levels[place]! - usual
    const local = sent + (excessDb > 0 ? MAGNIFICATION : 1) * excessDb
    gaps[place] = Math.max(0, levels[place]! - local)
  }
  return gaps
}
