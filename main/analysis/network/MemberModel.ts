import { fromStation } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { noProgress, stepOf } from '../../../common/Progress'
import type { ModelBase, Predictor } from '../estimators/StationModel'
import { fitTrend, trendAt } from '../propagation/trend'
import { FieldProbe, varianceOf } from './field/SharedField'
import { networkAsSurvey, type NetworkModel } from './NetworkModel'
import { PathShift, UNKNOWN_ANTENNA } from './PathShift'

/** What is borrowed is a small correction, so it is kriged from fewer cells. */
const BORROWING_NEIGHBOURS = 10

/** One station of a network, with what the others say about it. */
export interface MemberModel<Own extends ModelBase> extends ModelBase {
  kind: 'member'
  network: NetworkModel
  /** Its index in `network.placed`. */
  member: number
  /** Its own model. Null where it has too few packets for one. */
  own: Own | null
}

/** A station's own model, to which the others' shadowing is added where its own cells are silent. */
export function withBorrowing<Own extends ModelBase>(
  own: Own,
  network: NetworkModel,
  member: number,
): Own | MemberModel<Own> {
  if (network.levels.stations[member]!.borrowing.every((share) => share === 0)) return own
  const { origin, station, cells, summary } = own
  const explanation = notice('network.borrows', { own: summary.explanation ?? '' })
  return {
    kind: 'member',
    origin,
    station,
    cells,
    summary: { ...summary, explanation },
    network,
    member,
    own,
  }
}

/** A planned or barely measured station. Its cells are the network's, holding its predicted level. */
export function fromOthers(network: NetworkModel, member: number): MemberModel<never> {
  const { origin, places, levels, summary } = network
  const { position, packets } = summary.stations[network.placed[member]!]!
  const survey = networkAsSurvey(network)
  const model = { ...survey, kind: 'member' as const, station: position!, network, member, own: null }
  const cells = { ...places, rssi: memberPredictor(model, null).predict(places).rssi }
  const { trend } = fitTrend(fromStation(cells, { origin, station: position! }))
  const own = { packets, cells: levels.stations[member]!.residual.length, trend }
  const warnings = [summary.calibrated ? notice('network.fromOthers') : summary.warnings[0]!]
  return { ...model, cells, summary: { ...survey.summary, ...own, warnings } }
}

export function memberPredictor(model: MemberModel<ModelBase>, own: Predictor | null): Predictor {
  const { network, member, summary } = model
  const { levels } = network
  const probe = new FieldProbe(levels, own ? BORROWING_NEIGHBOURS : network.neighbours)
  const shift = new PathShift(network)
  const offsetDb = network.offsetsDb[network.placed[member]!]!
  return {
    predict(targets, options = {}) {
      const progress = options.progress ?? noProgress
      const base = own?.predict(targets, { ...options, progress: stepOf(progress, 0, 0.4) })
      const [rssi, sd] = [new Float64Array(targets.east.length), new Float64Array(targets.east.length)]
      for (let i = 0; i < rssi.length; i++) {
        if (i % 64 === 0) progress(0.4 + (0.6 * i) / rssi.length)
        probe.moveTo(targets.east[i]!, targets.north[i]!)
        const estimate = probe.estimate(member)
        shift.apply(estimate, member, UNKNOWN_ANTENNA, targets.east[i]!, targets.north[i]!)
        rssi[i] = base ? base.rssi[i]! + estimate.spread * estimate.borrowed : estimate.mean - offsetDb
        sd[i] = Math.sqrt(varianceOf(estimate) + estimate.spread ** 2 * levels.fading)
      }
      const shadowing = trendAt(summary.trend, fromStation(targets, model)).map(
        (trend, i) => rssi[i]! - trend,
      )
      return { rssi, shadowing, sd: base ? base.sd : options.sd ? sd : null }
    },
    weightsAt: (eastM, northM) =>
      own?.weightsAt(eastM, northM) ?? { indices: new Uint32Array(), weights: new Float64Array() },
  }
}
