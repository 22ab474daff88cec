import { exceedance, rangeOf, roundTo } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import {
  deviceOf,
  noiseFloorDbm,
  nominalSensitivity,
  type Device,
  type LinkBudget,
} from '../../../common/results/LinkBudget'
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
/** How uncertain a level usually is outdoors. An entry loss's spread adds to it, and is the same for every station. */
const USUAL_SD_DB = 8

/** From the device to the station, back, or whichever is worse. */
export type Direction = 'up' | 'down' | 'both'

/**
 * Every station's link to each of some places. It holds only levels: margin, coverage, the chance of being heard and
 * the level of the packets that arrive all follow from those. Stations with no position have no link.
 */
export class Links {
  /** The indices of the stations that have a position. Methods take one of these, and the index of a place. */
  readonly stations: number[]
  /** Combines the stations' chances for the device of the maps. */
  readonly any: AnyStation
  /** With the sensitivity and the threshold of the station with most packets. */
  readonly budget: LinkBudget
  private readonly ends: ReturnType<typeof endOf>[] = []
  private readonly chances: Float64Array
  private readonly usualDevice: Device
  /** By the spread of the entry loss. */
  private readonly combiners = new Map<number, AnyStation>()

  constructor(
    readonly network: LinkedNetwork,
    budget: LinkBudget,
    private readonly levels: (Levels | null)[],
    /** For each place, where they are sites. */
    private readonly devices: Device[] | null = null,
  ) {
    this.stations = network.stations.flatMap(({ receiver }, station) => (receiver ? station : []))
    for (const station of this.stations)
      this.ends[station] = endOf(network.stations[station]!.receiver!, network.level, budget)
    this.usualDevice = deviceOf(budget)
    this.any = this.combinerFor(this.usualDevice)
    this.chances = new Float64Array(network.stations.length)

    const ends = this.stations.map((station) => this.ends[station]!)
    const packets = this.stations.map((station) => network.stations[station]!.packets)
    const { sensitivityDbm, thresholdDbm } = ends[packets.indexOf(Math.max(...packets))]!
    const fitted = ends.some(({ isFitted }) => isFitted)
    const fittedDbm = fitted ? rangeOf(ends.map((end) => end.sensitivityDbm)) : null
    const overruled =
      budget.worseDb.station !== null && ends.some(({ receiver }) => receiver.thresholdDbm !== null)
    const weakerDb = -Math.min(...ends.map((end) => this.downlinkGainOf(end, this.usualDevice)))
    const remarks = [
      ...(weakerDb > 0 ? [notice('budget.downlinkLimits', { db: roundTo(weakerDb, 1) })] : []),
      ...budget.remarks,
      ...(overruled ? [notice('budget.fittedHolds')] : []),
    ]
    this.budget = { ...budget, sensitivityDbm, thresholdDbm, fittedDbm, remarks }
  }

  /** False at a pixel that the surfaces left out. */
  reaches(place: number): boolean {
    return !Number.isNaN(this.levels[this.stations[0]!]!.rssi[place])
  }

  device(place: number): Device {
    return this.devices?.[place] ?? this.usualDevice
  }

  /** As `any`, for the device at one place. */
  anyAt(place: number): AnyStation {
    return this.devices ? this.combinerFor(this.device(place)) : this.any
  }

  /** The local mean of all packets sent, or of those that arrived where no losses are known. */
  level(station: number, place: number): number {
    return this.levels[station]!.rssi[place]! + this.ends[station]!.offsetDb + this.device(place).shiftDb
  }

  sd(station: number, place: number): number {
    const sd = this.levels[station]!.sd![place]!
    const { sdDb } = this.device(place).entry
    return sdDb > 0 ? Math.sqrt(sd * sd + sdDb * sdDb) : sd
  }

  /** Of the local mean itself, without the fading that is left in a measured cell. */
  levelVariance(station: number, place: number): number {
    const { fadingDb, fadingShare } = this.ends[station]!.receiver
    return Math.max(0, this.sd(station, place) ** 2 - fadingShare * fadingDb ** 2)
  }

  marginDb(station: number, place: number): number {
    return this.level(station, place) - this.ends[station]!.sensitivityDbm
  }

  /** By how much the downlink's margin exceeds the uplink's. The path and the antennas are the same both ways. */
  downlinkGainDb(station: number, place: number): number {
    return this.downlinkGainOf(this.ends[station]!, this.device(place))
  }

  private downlinkGainOf(
    { receiver, deviceWorseDb }: ReturnType<typeof endOf>,
    { powerDbm }: Device,
  ): number {
    return (receiver.powerDbm ?? Math.max(powerDbm, this.usualDevice.powerDbm)) - powerDbm - deviceWorseDb
  }

  /** What the level must exceed, for the link to have its margin. */
  thresholdDbm(station: number, place: number, direction: Direction = 'both', sf = this.budget.sf): number {
    const { thresholdDbm, halfHeardDbm } = this.ends[station]!
    const upDbm = thresholdDbm + (halfHeardDbm[sf]! - halfHeardDbm[this.budget.sf]!)
    if (direction === 'up') return upDbm
    const gainDb = this.downlinkGainDb(station, place)
    return upDbm - (direction === 'down' ? gainDb : Math.min(0, gainDb))
  }

  /** The chance that the level exceeds that. */
  covered(station: number, place: number, direction?: Direction, sf?: number): number {
    return exceedance(
      this.level(station, place),
      this.sd(station, place),
      this.thresholdDbm(station, place, direction, sf),
    )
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

  anyCovered(place: number, direction?: Direction, sf?: number): number {
    return this.anyAt(place).of(this.chancesOf((station) => this.covered(station, place, direction, sf)))
  }

  anyHeard(place: number, sf?: number): number {
    return this.anyAt(place).of(this.chancesOf((station) => this.heard(station, place, sf)))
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

  private combinerFor({ entry: { sdDb } }: Device): AnyStation {
    const { correlation } = this.network
    const entryShare = sdDb ** 2 / (sdDb ** 2 + USUAL_SD_DB ** 2)
    if (!this.combiners.has(sdDb))
      this.combiners.set(sdDb, new AnyStation(correlation + (1 - correlation) * entryShare))
    return this.combiners.get(sdDb)!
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
  const givenDb = receiver.thresholdDbm === null ? (budget.worseDb.station ?? 0) : 0
  const worseDb = receiver.thresholdDbm === null ? givenDb : receiver.thresholdDbm - receiver.nominalDbm
  const deeperDb = Math.min(0, (receiver.truncation?.thresholdDbm ?? Infinity) - receiver.nominalDbm)
  const nominalAt = (sf: number) => nominalSensitivity({ ...budget, sf }, receiver.level) + offsetDb
  const isFitted = Math.abs(worseDb - givenDb) > FIT_TOLERANCE_DB
  const fittedDb = isFitted ? roundTo(worseDb, 1) : 0
  const sensitivityDbm = nominalAt(budget.sf) + fittedDb + givenDb
  const bandwidthKhz = budget.preset?.downlink?.bandwidthKhz ?? budget.bandwidthKhz
  const widerDb = nominalSensitivity({ ...budget, bandwidthKhz }) - nominalSensitivity(budget)
  return {
    receiver,
    offsetDb,
    isFitted,
    /** How much less sensitive the device is than the station. Losses do not say which end they show. */
    deviceWorseDb: widerDb + (budget.worseDb.device ?? fittedDb) - fittedDb - givenDb,
    sensitivityDbm,
    thresholdDbm: budget.fadeMarginDb === null ? budget.thresholdDbm : sensitivityDbm + budget.fadeMarginDb,
    /** By spreading factor. */
    halfHeardDbm: Float64Array.from({ length: MOST_SF + 1 }, (_, sf) => nominalAt(sf) + worseDb + deeperDb),
  }
}
