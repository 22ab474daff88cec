import { exceedance, rangeOf, roundTo } from '../../../common/maths/statistics'
import { noiseFloorDbm, nominalSensitivity, type LinkBudget } from '../../../common/results/LinkBudget'
import type { NetworkStation, NetworkSummary, Receiver } from '../../../common/results/Network'
import type { Level } from '../../../common/stored/model'
import { receptionAt } from '../propagation/DeliveryCurve'
import { AnyStation } from './AnyStation'

/** One station's level and its standard deviation, at each of some places. */
export interface Levels {
  rssi: ArrayLike<number>
  sd: ArrayLike<number> | null
  truncationDb?: ArrayLike<number>
}

export type LinkedNetwork = Pick<NetworkSummary, 'level' | 'correlation'> & {
  stations: Pick<NetworkStation, 'receiver' | 'packets' | 'status'>[]
}

/** A threshold that is fitted to losses is good to about this, so a data sheet's that is as near stands. */
const FIT_TOLERANCE_DB = 2
/** Stations whose chances of hearing are this near are ranked by their margins. */
const AS_GOOD = 0.05

/**
 * Every station's link to each of some places. It holds only levels: margin, coverage, the chance of being heard and
 * the level of the packets that arrive all follow from those. Stations with no position have no link.
 */
export class Links {
  /** The indices of the stations that have a position. Methods take one of these, and the index of a place. */
  readonly stations: number[]
  readonly any: AnyStation
  /** With the sensitivity and the threshold of the station with most packets. */
  readonly budget: LinkBudget
  private readonly ends: ReturnType<typeof endOf>[] = []
  private readonly chances: Float64Array

  constructor(
    readonly network: LinkedNetwork,
    budget: LinkBudget,
    private readonly levels: (Levels | null)[],
  ) {
    this.stations = network.stations.flatMap(({ receiver }, station) => (receiver ? station : []))
    for (const station of this.stations)
      this.ends[station] = endOf(network.stations[station]!.receiver!, network.level, budget)
    this.any = new AnyStation(network.correlation)
    this.chances = new Float64Array(network.stations.length)

    const ends = this.stations.map((station) => this.ends[station]!)
    const packets = this.stations.map((station) => network.stations[station]!.packets)
    const { sensitivityDbm, thresholdDbm } = ends[packets.indexOf(Math.max(...packets))]!
    const fitted = ends.some(({ isFitted }) => isFitted)
    const fittedDbm = fitted ? rangeOf(ends.map((end) => end.sensitivityDbm)) : null
    this.budget = { ...budget, sensitivityDbm, thresholdDbm, fittedDbm }
  }

  /** The local mean of all packets sent, or of those that arrived where no losses are known. */
  level(station: number, place: number): number {
    return this.levels[station]!.rssi[place]! + this.ends[station]!.offsetDb
  }

  sd(station: number, place: number): number {
    return this.levels[station]!.sd![place]!
  }

  /** Of the local mean itself, without the fading that is left in a measured cell. */
  levelVariance(station: number, place: number): number {
    const { fadingDb, fadingShare } = this.ends[station]!.receiver
    return Math.max(0, this.sd(station, place) ** 2 - fadingShare * fadingDb ** 2)
  }

  marginDb(station: number, place: number): number {
    return this.level(station, place) - this.ends[station]!.sensitivityDbm
  }

  /** The level that the station's links must exceed. */
  thresholdDbm(station: number): number {
    return this.ends[station]!.thresholdDbm
  }

  /** The chance that the level exceeds that. */
  covered(station: number, place: number): number {
    return exceedance(this.level(station, place), this.sd(station, place), this.thresholdDbm(station))
  }

  /** The chance that one packet arrives, at the budget's spreading factor or at another. */
  heard(station: number, place: number, sf = this.budget.sf): number {
    const { halfHeardDbm, receiver } = this.ends[station]!
    const gapDb = this.levels[station]!.truncationDb?.[place] ?? 0
    const sd = this.packetSd(station, place)
    // The more of a place's packets were cut off, the less the ones that were heard say of the spread.
    const widening = gapDb > 0 ? Math.max(0, receiver.truncation!.sd - sd) * Math.min(1, gapDb / sd) : 0
    const chance = exceedance(this.level(station, place) - gapDb, sd + widening, halfHeardDbm[sf]!)
    return (1 - receiver.strayLoss) * chance
  }

  /** The mean level of the packets that arrive, and the standard deviation of one. */
  arrived(station: number, place: number): { level: number; sd: number } {
    const { halfHeardDbm, receiver } = this.ends[station]!
    const [level, sd] = [this.level(station, place), this.packetSd(station, place)]
    if (receiver.heardOnly) return { level, sd }
    const curve = { thresholdDbm: halfHeardDbm[this.budget.sf]!, fadingDb: sd, strayLoss: 0 }
    const { mean, variance } = receptionAt(curve, level)
    // Levels are reported in whole dB, and no receiver's limit is as sharp as the curve's.
    return { level: mean, sd: Math.sqrt(variance + REPORTING_VARIANCE * (1 - variance / sd ** 2)) }
  }

  /** Every station's chance of something at a place, by its index. The next call overwrites it. */
  chancesOf(chanceOf: (station: number) => number): Float64Array {
    for (const station of this.stations) this.chances[station] = chanceOf(station)
    return this.chances
  }

  anyCovered(place: number): number {
    return this.any.of(this.chancesOf((station) => this.covered(station, place)))
  }

  anyHeard(place: number, sf?: number): number {
    return this.any.of(this.chancesOf((station) => this.heard(station, place, sf)))
  }

  /** The station with the greatest margin, of those that hear about as often as any. It is -1 among none. */
  best(
    place: number,
    among = this.stations,
    heard = this.chancesOf((each) => this.heard(each, place)),
  ): number {
    let [most, best] = [0, -1]
    for (const station of among) most = Math.max(most, heard[station]!)
    for (const station of among)
      if (
        heard[station]! >= (1 - AS_GOOD) * most &&
        (best < 0 || this.marginDb(station, place) > this.marginDb(best, place))
      )
        best = station
    return best
  }

  /** The first `count` stations, best first. */
  ranked(place: number, count: number): number[] {
    const ranked: number[] = []
    for (let left = this.stations; left.length > 0 && ranked.length < count;) {
      ranked.push(this.best(place, left))
      left = left.filter((station) => station !== ranked.at(-1))
    }
    return ranked
  }

  private packetSd(station: number, place: number): number {
    return Math.sqrt(this.levelVariance(station, place) + this.ends[station]!.receiver.fadingDb ** 2)
  }
}

const REPORTING_VARIANCE = 2
const MOST_SF = 12

/** A receiver's limits under a budget, in the network's kind of level. */
function endOf(receiver: Receiver, level: Level, budget: LinkBudget) {
  const offsetDb = receiver.level === 'snr' && level !== 'snr' ? noiseFloorDbm(budget) : 0
  const worseDb = receiver.thresholdDbm === null ? 0 : receiver.thresholdDbm - receiver.nominalDbm
  const deeperDb = Math.min(0, (receiver.truncation?.thresholdDbm ?? Infinity) - receiver.nominalDbm)
  const nominalAt = (sf: number) => nominalSensitivity({ ...budget, sf }, receiver.level) + offsetDb
  const isFitted = Math.abs(worseDb) > FIT_TOLERANCE_DB
  const sensitivityDbm = nominalAt(budget.sf) + (isFitted ? roundTo(worseDb, 1) : 0)
  return {
    receiver,
    offsetDb,
    isFitted,
    sensitivityDbm,
    thresholdDbm: budget.fadeMarginDb === null ? budget.thresholdDbm : sensitivityDbm + budget.fadeMarginDb,
    /** By spreading factor. */
    halfHeardDbm: Float64Array.from({ length: MOST_SF + 1 }, (_, sf) => nominalAt(sf) + worseDb + deeperDb),
  }
}
