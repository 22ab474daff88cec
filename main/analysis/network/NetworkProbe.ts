import type { Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { clamp, exceedance, quantile } from '../../../common/maths/statistics'
import type { LinkBudget } from '../../../common/results/LinkBudget'
import { FieldProbe, varianceOf, type FieldEstimate } from './field/SharedField'
import { expectedChance, logistic } from './fitHearing'
import type { NetworkModel } from './NetworkModel'
import { PathShift, UNKNOWN_ANTENNA } from './PathShift'

export interface NetworkBudget extends LinkBudget {
  /** How much deeper a receiver hears than it did in the survey: at `sf`, and at SF7 to SF12. */
  gainDb: number
  gainsDb: number[]
}

/** What one station would get from one place. */
export interface LinkEstimate {
  /** The mean level of the packets that arrive, and the standard deviation of one of them. */
  level: number
  sd: number
  /** That one packet gets through, and that it does so above the threshold. */
  heard: number
  usable: number
  /** Ranks stations: the level less what the misses would take from it, so that a rare, lucky packet does not win. */
  strength: number
  levelField: FieldEstimate
  /** The log-odds of being heard. Null where the network knows no misses. */
  hearingField: FieldEstimate | null
  /** The level that it heard down to in the survey, where no misses tell. */
  sensitivity: number
  /** The level at which misses cut off the packets that arrive. It is −∞ for a station that has shown none. */
  floor: number
}

/** About the standard deviation of the levels before a receiver's floor squeezes them. */
const USUAL_SD_DB = 6
/** A logistic distribution of scale 1 is nearest to a normal one of this standard deviation. */
const LOGISTIC_SD = 1.7
/** The weakest cells lie about this far above the level that cuts them off. */
const FLOOR_MARGIN_DB = 0.5
export const ODDS_PER_DB = LOGISTIC_SD / USUAL_SD_DB

/**
 * Predicts a network at one place after another: call `moveTo`, then `link` for each station of interest. Moving
 * costs a small kriging for every station, and a link next to nothing, so many planned positions can be tried.
 */
export class NetworkProbe {
  private readonly levels: FieldProbe
  private readonly hearing: FieldProbe | null
  private readonly weakest: number
  private readonly floor: number
  private readonly shift: PathShift
  private eastM = 0
  private northM = 0
  /** How many numbers `saveLent` keeps for a place. */
  readonly lentLength: number

  constructor(
    private readonly model: NetworkModel,
    private readonly budget: Pick<NetworkBudget, 'sensitivityDbm' | 'thresholdDbm' | 'gainDb'>,
  ) {
    this.levels = new FieldProbe(model.levels, model.neighbours)
    this.hearing = model.hearing && new FieldProbe(model.hearing, model.neighbours)
    this.shift = new PathShift(model)
    this.lentLength = (model.hearing ? 4 : 2) * model.placed.length
    this.weakest = model.summary.calibrated
      ? quantile(Float64Array.from(model.weakest.filter(Number.isFinite)), 0.5)
      : Infinity
    this.floor = model.hearing?.stations.some(({ residual }) => residual.length > 0)
      ? this.weakest - FLOOR_MARGIN_DB
      : -Infinity
  }

  /** As `FieldProbe.follow`: it changes no result, and saves time. */
  follow(route: Points): void {
    this.levels.follow(route)
    this.hearing?.follow(route)
  }

  moveTo(eastM: number, northM: number): void {
    this.levels.moveTo(eastM, northM)
    this.hearing?.moveTo(eastM, northM)
    this.eastM = eastM
    this.northM = northM
  }

  /** Keeps what a new station needs of this place, as the one numbered `place` in `saved`. */
  saveLent(saved: Float32Array, place: number): void {
    this.levels.saveLent(saved, place * this.lentLength)
    this.hearing?.saveLent(saved, (place + 0.5) * this.lentLength)
  }

  /** Goes back to a saved place at next to no cost. Only new stations can then be linked. */
  returnTo(eastM: number, northM: number, saved: Float32Array, place: number): void {
    this.levels.returnTo(eastM, northM, saved, place * this.lentLength)
    this.hearing?.returnTo(eastM, northM, saved, (place + 0.5) * this.lentLength)
    this.eastM = eastM
    this.northM = northM
  }

  /** To a station by its index in `model.placed`, or to a planned one at a position in metres from the origin. */
  link(station: number | Vertex, antenna = UNKNOWN_ANTENNA): LinkEstimate {
    const { model, budget } = this
    const levelField = this.levels.estimate(station)
    const pathGainDb = this.shift.apply(levelField, station, antenna, this.eastM, this.northM)
    const level = levelField.mean
    const sd = Math.sqrt(varianceOf(levelField) + levelField.spread ** 2 * model.levels.fading)
    // A station's own misses were fitted against its own shadowing, without what it borrows.
    const tried = typeof station === 'number' && Boolean(model.hearing?.stations[station]!.residual.length)
    const hearingField =
      this.hearing?.estimate(station, levelField.shadowing - (tried ? levelField.borrowed : 0)) ?? null
    if (hearingField && !tried) hearingField.mean += ODDS_PER_DB * pathGainDb
    const own = typeof station === 'number' ? model.weakest[station]! : Infinity
    const sensitivity = Math.min(
      budget.sensitivityDbm + budget.gainDb,
      Number.isFinite(own) ? own : this.weakest,
    )
    const floor = tried
      ? own - FLOOR_MARGIN_DB
      : typeof station === 'number' && Number.isFinite(own)
        ? -Infinity
        : this.floor
    const link = {
      level,
      sd,
      floor,
      heard: 0,
      usable: 0,
      strength: level,
      levelField,
      hearingField,
      sensitivity,
    }
    const above = shareAbove(level, sd, budget.thresholdDbm, link.floor)
    link.heard = heardWith(link, budget.gainDb)
    link.usable = hearingField ? link.heard * above : Math.min(link.heard, above)
    if (hearingField) link.strength -= USUAL_SD_DB * liftOf(heardWith(link, 0))
    return link
  }

  /** To every placed station. */
  links(): LinkEstimate[] {
    return this.model.placed.map((_, member) => this.link(member))
  }
}

/** That a packet gets through if the receiver hears `gainDb` deeper than in the survey. */
export function heardWith({ level, sd, hearingField, sensitivity }: LinkEstimate, gainDb: number): number {
  if (!hearingField) return exceedance(level, sd, sensitivity - gainDb)
  const chance = expectedChance(hearingField.mean + gainDb * ODDS_PER_DB, varianceOf(hearingField))
  if (gainDb >= 0) return chance
  // A station that missed nothing has shown no threshold, so its level must clear the new one too.
  return Math.min(chance, exceedance(level, sd, sensitivity - gainDb))
}

/**
 * The share of the packets that arrive which exceed a threshold. They crowd just above the floor, so they are
 * taken as the part above it of a logistic distribution, placed so that their mean is `level`.
 */
export function shareAbove(level: number, sd: number, threshold: number, floor: number): number {
  if (floor === -Infinity) return exceedance(level, sd, threshold)
  const excess = Math.max(1, level - floor)
  const scale = Math.min(sd / LOGISTIC_SD, excess / 1.05)
  // This inverts `excess / scale = ln(1 + e^x) · (1 + e^−x)` to within 0.03.
  const middle = excess / scale + Math.log1p(-Math.exp(-0.736 * (excess / scale - 1)))
  const share = Math.min(1, logistic(middle - (threshold - floor) / scale) / logistic(middle))
  return level > floor ? share : Math.min(share, exceedance(level, sd, threshold))
}

/** The mean of the upper `share` of a normal distribution, through the logistic one that is nearly the same. */
function liftOf(share: number): number {
  return share < 1 ? (-Math.log(share) - ((1 - share) / share) * Math.log1p(-share)) / LOGISTIC_SD : 0
}

/** Five-point Gauss–Hermite quadrature. */
const NODES = [-2.857, -1.3556, 0, 1.3556, 2.857]
const WEIGHTS = [0.011257, 0.222076, 0.533334, 0.222076, 0.011257]

/** The chance that any of several stations succeeds. They share some shadowing, so they tend to fail together. */
export class AnyStation {
  private readonly steepness: number
  private readonly shifts: number[]
  /** For each value of the shared shadowing: each station's chance of failing, and that of all. */
  private readonly failing: Float64Array[]
  private readonly allFail = new Float64Array(NODES.length)
  private readonly highest = [0, 0]
  private chances: ArrayLike<number> = []

  constructor(correlation: number, stations: number) {
    this.steepness = 1 / Math.sqrt(1 - correlation)
    this.shifts = NODES.map((node) => Math.exp(LOGISTIC_SD * Math.sqrt(correlation) * this.steepness * node))
    this.failing = NODES.map(() => new Float64Array(stations))
  }

  of(chances: ArrayLike<number>): number {
    const { allFail, failing, shifts, highest } = this
    this.chances = chances
    allFail.fill(1)
    highest.fill(0)
    for (let station = 0; station < chances.length; station++) {
      const chance = Math.min(chances[station]!, 1 - 1e-9)
      highest[1] = Math.max(highest[1]!, Math.min(highest[0]!, chances[station]!))
      highest[0] = Math.max(highest[0]!, chances[station]!)
      const odds = (chance / (1 - chance)) ** this.steepness
      let average = 0
      for (let node = 0; node < NODES.length; node++)
        average += WEIGHTS[node]! * (failing[node]![station] = 1 / (1 + odds * shifts[node]!))
      // The quadrature is put right, so that one station alone keeps exactly its own chance.
      const low = average > 1 - chance
      const factor = low ? (1 - chance) / average : chance / (1 - average || 1)
      for (let node = 0; node < NODES.length; node++) {
        const fails = failing[node]![station]!
        allFail[node]! *= failing[node]![station] = low ? fails * factor : 1 - (1 - fails) * factor
      }
    }
    return this.without(-1)
  }

  /** The same, of the last chances given, if one station fails. */
  without(station: number): number {
    let fails = 0
    for (let node = 0; node < NODES.length; node++)
      fails += (WEIGHTS[node]! * this.allFail[node]!) / (station < 0 ? 1 : this.failing[node]![station]!)
    const least = this.highest[station >= 0 && this.chances[station] === this.highest[0] ? 1 : 0]!
    return clamp(1 - fails, least, 1)
  }
}

/** For what needs no threshold. */
export const AS_SURVEYED = { sensitivityDbm: Infinity, thresholdDbm: -Infinity, gainDb: 0 }

/** The index of the strongest link, passing over any that are excepted. It is -1 if none is left. */
export function strongestOf(links: LinkEstimate[], except: (index: number) => boolean = () => false): number {
  let best = -1
  links.forEach(({ strength }, index) => {
    if (!except(index) && (best < 0 || strength > links[best]!.strength)) best = index
  })
  return best
}
