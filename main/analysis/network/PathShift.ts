import type { Vertex } from '../../../common/geo/polygons'
import { clamp } from '../../../common/maths/statistics'
import { antennaSchema, type Antenna } from '../../../common/stored/stations'
import { PathLosses, type PathLoss, type PathSource } from '../propagation/PathLosses'
import type { FieldEstimate, SharedField } from './field/SharedField'
import { distanceDbOf } from './field/stationTrends'

/** What physics needs to know of a network. */
export interface NetworkPaths {
  source: PathSource
  /** One for each of the study's stations. */
  antennas: Antenna[]
  /** Where no station is measured: the transmit power, the noise that an SNR is above, and the area's reach. */
  powerDbm: number
  noiseDbm: number
  radiusM: number
}

/**
 * How the paths of a station with no sites move it away from the typical one. The terms are a constant, the
 * distance in dB, and the three of a `PathLoss`.
 */
export interface Physics {
  source: PathSource
  /** Of the placed stations. */
  antennas: Antenna[]
  coefficients: Float64Array
  /** Of the coefficients. It counts from the terms in `centre`, where the typical trend has its own doubt. */
  covariance: Float64Array
  centre: Float64Array
  /** The part of the measured stations' variance that their paths leave unexplained. */
  unexplained: number
  /** The same terms for the chance of being heard, in dB. */
  hearing: Float64Array
}

export const PHYSICS_TERMS = 5

export function physicsTerms(
  { basis, spread }: SharedField,
  [eastM, northM]: Vertex,
  place: Vertex,
  loss: PathLoss,
): number[] {
  const distanceDb = distanceDbOf(basis.nearestM, place[0] - eastM, place[1] - northM)
  return [1, clamp(distanceDb, spread.fromDb, spread.toDb) - basis.pivotDb, loss[0], loss[1], loss[2]]
}

export const UNKNOWN_ANTENNA: Antenna = antennaSchema.parse({})

/** Applies a network's physics. Every prediction for a station with no sites goes through here. */
export class PathShift {
  private losses: PathLosses | undefined
  private readonly tracers = new WeakMap<Vertex, ReturnType<PathLosses['from']>>()

  constructor(private readonly model: { levels: SharedField; physics: Physics | null }) {}

  /**
   * Moves the estimate of a level in place, and gives the dB by which hearing gains. A new station's paths are
   * prepared once for each `Vertex` object, so keep that while its antenna stays the same.
   */
  apply(
    estimate: FieldEstimate,
    station: number | Vertex,
    antenna: Antenna,
    eastM: number,
    northM: number,
  ): number {
    const { levels, physics } = this.model
    if (!physics || (typeof station === 'number' && levels.stations[station]!.residual.length > 0)) return 0
    const position = typeof station === 'number' ? levels.stations[station]!.position : station
    let trace = this.tracers.get(position)
    if (!trace) {
      this.losses ??= new PathLosses(physics.source)
      trace = this.losses.from({
        position,
        antenna: typeof station === 'number' ? physics.antennas[station]! : antenna,
      })
      this.tracers.set(position, trace)
    }
    const terms = physicsTerms(levels, position, [eastM, northM], trace(eastM, northM))
    const { coefficients, covariance, centre, unexplained, hearing } = physics
    let gainDb = 0
    let doubt = 0
    for (let j = 0; j < PHYSICS_TERMS; j++) {
      estimate.mean += coefficients[j]! * terms[j]!
      gainDb += hearing[j]! * terms[j]!
      for (let k = 0; k < PHYSICS_TERMS; k++)
        doubt += (terms[j]! - centre[j]!) * (terms[k]! - centre[k]!) * covariance[j * PHYSICS_TERMS + k]!
    }
    // Paths say nothing of a station's own cables and antenna, so the doubt of its constant stays whole.
    const constant = Math.min(estimate.trendVariance, levels.typical.trend.covariance[0]!)
    estimate.trendVariance = constant + unexplained * (estimate.trendVariance - constant) + doubt
    estimate.smoothVariance *= unexplained
    estimate.nuggetVariance *= unexplained
    return gainDb
  }
}
