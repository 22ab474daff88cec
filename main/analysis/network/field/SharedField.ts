import type { Points } from '../../../../common/geo/Points'
import type { Vertex } from '../../../../common/geo/polygons'
import { clamp, dot } from '../../../../common/maths/statistics'
import type { Residuals } from './fitCovariance'
import { KrigingSystem, sillOf, SimpleKriging, type Covariance } from './SimpleKriging'
import { farFallOf, putTerms, TERMS, type StationTrend, type TrendBasis } from './stationTrends'

/** How much of the others' shadowing a station takes: of them all, and of those that lie its way. */
export type Borrowing = [all: number, alike: number]

/** One station's part of a field. Its residuals are in units of the spread at their distance. */
export interface StationField extends Residuals {
  position: Vertex
  trend: StationTrend
  /** The spread of its shadowing at the pivot. */
  scale: number
  /** The distance of its farthest site, in dB. Beyond it the trend falls at least by `leastFall`. */
  farthestDb: number
  borrowing: Borrowing
  /** What it borrows at each of its own sites, which its own residuals then replace. */
  borrowed: Float64Array
}

/**
 * One quantity for every station: a trend about the station, shadowing borrowed from the other stations, and
 * its own kriged shadowing. It is plain data.
 */
export interface SharedField {
  basis: TrendBasis
  covariance: Covariance
  leastFall: number
  /** The spread grows by this logarithm for each dB of distance, between two distances. */
  spread: { slope: number; fromDb: number; toDb: number }
  stations: StationField[]
  /** A station that has no sites, as the others suggest it. Its position means nothing. */
  typical: StationField
}

export interface FieldEstimate {
  mean: number
  /** Of the trend, of the shadowing, and of what differs from one cell to the next. */
  trendVariance: number
  smoothVariance: number
  nuggetVariance: number
  spread: number
  /** The estimate less its trend, and the part of that which the other stations gave, in units of `spread`. */
  shadowing: number
  borrowed: number
}

/** The variance of the estimate itself. It is never quite 0. */
export function doubtOf({ trendVariance, smoothVariance }: FieldEstimate): number {
  return trendVariance + smoothVariance + 1e-12
}

/** The variance of a new cell about the estimate, but for its fading. */
export const varianceOf = (estimate: FieldEstimate) => doubtOf(estimate) + estimate.nuggetVariance

export function spreadAt(
  { basis, spread }: Pick<SharedField, 'basis' | 'spread'>,
  distanceDb: number,
): number {
  return Math.exp(spread.slope * (clamp(distanceDb, spread.fromDb, spread.toDb) - basis.pivotDb))
}

export function withoutSites(): Residuals & Pick<StationField, 'borrowed'> {
  const none = new Float64Array()
  return { east: none, north: none, noise: none, residual: none, borrowed: none }
}

/** Two paths are half alike when the stations are this far apart, as a share of their distance from the place. */
const ALIKE_SHARE = 0.35
/** As if so many more stations had found no shadowing, so that one lender is not believed in full. */
const DOUBT: Borrowing = [1, 0.3]
const LEAST_KNOWN = 0.01
/** The places of a route that are kriged together, and the numbers kept of each station at each. */
const [BATCH, KRIGED] = [256, 4]
/** Its index, east, north, reciprocal distance, residual and known share. */
const LENDER = 6

/** Estimates a field at one place after another. */
export class FieldProbe {
  private readonly krigings: SimpleKriging[]
  /** For each station at the place: its own kriged residual, and the share of the variance that this explains. */
  private readonly own: Float64Array
  private readonly known: Float64Array
  private readonly replaced: Float64Array
  private readonly trendShare: Float64Array
  /** `LENDER` numbers for each station that knows something at the place, side by side, since each borrower reads all. */
  private readonly lenders: Float64Array
  private lenderEnd = 0
  private route: Points | null = null
  private step = 0
  private kriged: Float64Array
  private readonly terms = new Float64Array(TERMS)
  private eastM = 0
  private northM = 0

  constructor(
    private readonly field: SharedField,
    neighbours: number,
  ) {
    const system = new KrigingSystem(field.covariance, neighbours)
    this.krigings = field.stations.map((sites) => new SimpleKriging(sites, system))
    const column = () => new Float64Array(field.stations.length)
    this.own = column()
    this.known = column()
    this.replaced = column()
    this.trendShare = column()
    this.kriged = new Float64Array(KRIGED * field.stations.length)
    this.lenders = new Float64Array(LENDER * field.stations.length)
  }

  /**
   * Says where `moveTo` will go next, in order, so that each station can be kriged at many places in a row. Taking
   * hundreds of stations in turn at each place leaves none of their sites in the processor's cache.
   */
  follow(route: Points): void {
    this.route = route
    this.step = 0
    this.kriged = new Float64Array(BATCH * KRIGED * this.krigings.length)
  }

  moveTo(eastM: number, northM: number): void {
    const { route, step, kriged, krigings } = this
    const isOnRoute = route !== null && route.east[step] === eastM && route.north[step] === northM
    if (!isOnRoute) {
      this.route = null
      for (let station = 0; station < krigings.length; station++) this.krige(station, 0, eastM, northM)
    } else if (this.step++ % BATCH === 0) {
      const count = Math.min(BATCH, route.east.length - step)
      for (let station = 0; station < krigings.length; station++)
        for (let slot = 0; slot < count; slot++)
          this.krige(station, slot, route.east[step + slot]!, route.north[step + slot]!)
    }
    this.eastM = eastM
    this.northM = northM
    for (
      let station = 0, at = isOnRoute ? (step % BATCH) * KRIGED * krigings.length : 0;
      station < krigings.length;
      station++
    ) {
      this.own[station] = kriged[at++]!
      this.replaced[station] = kriged[at++]!
      this.known[station] = kriged[at++]!
      this.trendShare[station] = kriged[at++]!
    }
    this.listLenders()
  }

  /** Keeps what a new station borrows from at this place: two numbers for each station. */
  saveLent(saved: Float32Array, from: number): void {
    saved.set(this.own, from)
    saved.set(this.known, from + this.own.length)
  }

  /** `moveTo` without its krigings, for a place that was saved. Only new stations can then be estimated. */
  returnTo(eastM: number, northM: number, saved: Float32Array, from: number): void {
    const { stations } = this.field
    this.eastM = eastM
    this.northM = northM
    for (let station = 0; station < stations.length; station++) {
      this.own[station] = saved[from + station]!
      this.known[station] = saved[from + stations.length + station]!
    }
    this.listLenders()
  }

  /** The share of a station's shadowing at the place that its own sites explain. */
  knownOf(station: number): number {
    return this.known[station]!
  }

  /** The others' shadowing at the place, as a station at `position` would weigh it. */
  lentTo(position: Vertex, except: number): Borrowing {
    const { lenders, lenderEnd } = this
    const eastM = position[0]
    const northM = position[1]
    const perScale = 1 / (ALIKE_SHARE * ALIKE_SHARE * this.metresTo(position))
    let all = 0
    let allWeight = DOUBT[0]
    let alike = 0
    let alikeWeight = DOUBT[1]
    for (let at = 0; at < lenderEnd; at += LENDER) {
      if (lenders[at] === except) continue
      const acrossM = lenders[at + 1]! - eastM
      const upM = lenders[at + 2]! - northM
      const apart = (acrossM * acrossM + upM * upM) * perScale * lenders[at + 3]!
      const likeness = 1 / (1 + apart * (1 + 0.1 * apart))
      all += lenders[at + 4]!
      allWeight += lenders[at + 5]!
      alike += likeness * lenders[at + 4]!
      alikeWeight += likeness * lenders[at + 5]!
    }
    return [all / allWeight, alike / alikeWeight]
  }

  /** Of one of the field's stations by its index, or of a new one by its position. */
  estimate(station: number | Vertex, covariate = 0): FieldEstimate {
    const { field, terms } = this
    const index = typeof station === 'number' ? station : -1
    const member = field.stations[index] ?? field.typical
    const position = typeof station === 'number' ? member.position : station
    const { trend, borrowing } = member
    const distanceDb = putTerms(
      terms,
      field.basis,
      this.eastM - position[0],
      this.northM - position[1],
      covariate,
    )
    const spread = member.scale * spreadAt(field, distanceDb)

    let trendVariance = 0
    for (let j = 0; j < TERMS; j++)
      for (let k = 0; k < TERMS; k++)
        trendVariance += terms[j]! * terms[k]! * trend.covariance[j * TERMS + k]!
    const beyond =
      Math.max(0, distanceDb - member.farthestDb) * Math.max(0, field.leastFall - farFallOf(trend))
    let borrowed = 0
    if (borrowing[0] !== 0 || borrowing[1] !== 0) {
      const lent = this.lentTo(position, index)
      borrowed = borrowing[0] * lent[0] + borrowing[1] * lent[1] - (index < 0 ? 0 : this.replaced[index]!)
    }
    const shadowing = borrowed + (index < 0 ? 0 : this.own[index]!)
    return {
      mean: dot(terms, trend.coefficients) - beyond + spread * shadowing,
      trendVariance: trendVariance * (index < 0 ? 1 : this.trendShare[index]! ** 2),
      smoothVariance: spread * spread * sillOf(field.covariance) * (index < 0 ? 1 : 1 - this.known[index]!),
      nuggetVariance: spread * spread * field.covariance.nugget,
      spread,
      shadowing,
      borrowed,
    }
  }

  private krige(station: number, slot: number, eastM: number, northM: number): void {
    const { kriged, krigings, field } = this
    const { residual, borrowed } = field.stations[station]!
    const kriging = krigings[station]!
    const at = (slot * krigings.length + station) * KRIGED
    kriging.moveTo(eastM, northM)
    kriged[at] = kriging.estimate(residual)
    kriged[at + 1] = borrowed.length > 0 ? kriging.estimate(borrowed) : 0
    kriged[at + 2] = 1 - kriging.variance / sillOf(field.covariance)
    kriged[at + 3] = kriging.trendShare()
  }

  private listLenders(): void {
    const { lenders, known, field } = this
    let at = 0
    for (let station = 0; station < known.length; station++) {
      if (known[station]! < LEAST_KNOWN) continue
      const { position } = field.stations[station]!
      lenders[at++] = station
      lenders[at++] = position[0]
      lenders[at++] = position[1]
      lenders[at++] = 1 / this.metresTo(position)
      lenders[at++] = this.own[station]!
      lenders[at++] = known[station]!
    }
    this.lenderEnd = at
  }

  private metresTo(position: Vertex): number {
    return (
      Math.sqrt((this.eastM - position[0]) ** 2 + (this.northM - position[1]) ** 2) +
      this.field.basis.nearestM
    )
  }
}
