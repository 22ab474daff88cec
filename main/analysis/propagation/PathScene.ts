import type { LatLon } from '../../../common/geo/LatLon'
import type { Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import { clamp } from '../../../common/maths/statistics'
import { builtShareAt } from './buildings/builtShare'
import { isInside, type Footprints } from './buildings/Footprints'
import { crossingAt, seenFrom } from './buildings/metresCrossed'
import {
  diffraction,
  EFFECTIVE_EARTH_RADIUS_M,
  freeSpaceLossDb,
  type Obstacles,
  type Radio,
} from './diffraction'
import { Ground } from './Ground'

/** For a building whose source gives no height: about three storeys. */
export const TYPICAL_BUILDING_HEIGHT_M = 10
/** For a station of unknown height that stands on a building. */
const ABOVE_ROOF_M = 3
/** For a station of unknown height that does not. */
export const TYPICAL_MAST_M = 10
const LOWEST_ANTENNA_M = 0.1
/** A knife edge's loss has no bound as it nears an antenna, and no position is known better than this. */
const NEAREST_WALL_M = 2

/** Heights are above the ground. */
export interface PathEnds {
  station: Vertex
  /** Null for `ABOVE_ROOF_M` over the roof that it stands on, or else `TYPICAL_MAST_M`. */
  stationHeightM: number | null
  receiverHeightM: number
  frequencyMhz: number
}

export interface PathFeatures {
  /** The delta-Bullington loss over ground and roofs. */
  diffractionDb: Float64Array
  /** From the receiver up to its horizon towards the station. 0 where nothing rises above it. */
  horizonDeg: Float64Array
  /** Metres of building under the path. */
  crossedM: Float64Array
  /** The built share of the ground within 20 m, 0 to 1. */
  builtShare: Float64Array
}

/** Heights are above sea level, without the Earth's bulge. A wall is two samples at one distance. */
export interface ProfileSample {
  distanceM: number
  groundM: number
  roofM: number | null
}

export interface PathProfile {
  /** In order from the station. */
  samples: ProfileSample[]
  /** The antennas above the ground, as used. */
  stationHeightM: number
  receiverHeightM: number
  /** Along the ground. */
  distanceM: number
  freeSpaceDb: number
  diffractionDb: number
}

/** Finds the roofs on the path from a station to one place at a time. Each call overwrites those of the last. */
type Tracer = (eastM: number, northM: number, lengthM: number) => Obstacles & { crossedM: number }

/**
 * Ground and buildings, for the paths from any number of stations. Places are in metres from the origin.
 * Roofs are flat, and the building that holds a station does not obstruct it.
 */
export class PathScene {
  readonly ground: Ground

  readonly footprints: Footprints
  private readonly roofsM: number[]
  private last: { key: string; tracer: Tracer } | null = null
  private readonly builtShare: (eastM: number, northM: number) => number

  constructor({
    origin,
    terrain,
    footprints,
  }: {
    origin: LatLon
    terrain: Terrain | null
    footprints: Footprints
  }) {
    this.ground = new Ground(origin, terrain)
    this.footprints = footprints

    this.roofsM = footprints.map(
      ({ box, heightM }) =>
        this.ground.heightM((box[0] + box[2]) / 2, (box[1] + box[3]) / 2) +
        (heightM ?? TYPICAL_BUILDING_HEIGHT_M),
    )
    this.builtShare = builtShareAt(footprints)
  }

  /** Above sea level. Null in the open. */
  roofM(eastM: number, northM: number): number | null {
    const roofsM = this.roofsM.filter((_, at) => isInside(this.footprints[at]!, eastM, northM))
    return roofsM.length > 0 ? Math.max(...roofsM) : null
  }

  /** Above the ground: the height given, or the one assumed. */
  stationHeightM({ station, stationHeightM }: Pick<PathEnds, 'station' | 'stationHeightM'>): number {
    if (stationHeightM !== null) return Math.max(stationHeightM, LOWEST_ANTENNA_M)
    const roofM = this.roofM(...station)
    return roofM === null
      ? TYPICAL_MAST_M
      : Math.max(roofM - this.ground.heightM(...station), 0) + ABOVE_ROOF_M
  }

  /** Whether a path crosses a building that was given `TYPICAL_BUILDING_HEIGHT_M`. */
  crossesAssumedRoof(from: Vertex, to: Vertex): boolean {
    return (
      wallsPassed(
        this.footprints.filter(({ heightM }) => heightM === null),
        from,
        to,
      ).length > 0
    )
  }

  features(ends: PathEnds, places: Points): PathFeatures {
    const { east, north } = places
    const column = () => new Float64Array(east.length)
    const features = {
      diffractionDb: column(),
      horizonDeg: column(),
      crossedM: column(),
      builtShare: column(),
    }
    const [pathTo, trace] = [this.paths(ends, places), this.tracer(ends.station)]
    const radio = radioOf(ends)
    for (let at = 0; at < east.length; at++) {
      const path = pathTo(at)
      const roofs = trace(east[at]!, north[at]!, path.lengthM)
      const { lossDb, horizonDeg } = diffraction(path, roofs, radio)
      features.diffractionDb[at] = lossDb
      features.horizonDeg[at] = horizonDeg
      features.crossedM[at] = roofs.crossedM
      features.builtShare[at] = this.builtShare(east[at]!, north[at]!)
    }
    return features
  }

  profile(ends: PathEnds, to: Vertex): PathProfile {
    const { station } = ends
    const path = this.paths(ends, { east: Float64Array.of(to[0]), north: Float64Array.of(to[1]) })(0)
    const [distanceM, steps] = [path.lengthM, this.ground.stepsOver(path.lengthM)]
    const along = (share: number): Vertex => [
      station[0] + share * (to[0] - station[0]),
      station[1] + share * (to[1] - station[1]),
    ]
    const shares = new Set([0, 1, ...wallsPassed(this.footprints, station, to)])
    for (let at = 1; at < steps; at++) shares.add(at / steps)
    const ordered = [...shares].sort((a, b) => a - b)
    const roofsM = ordered.slice(1).map((share, at) => this.roofM(...along((share + ordered[at]!) / 2)))
    return {
      samples: ordered.flatMap((share, at) => {
        const groundM = this.ground.heightM(...along(share))
        const sides = [...new Set(roofsM.slice(Math.max(at - 1, 0), at + 1))]
        return sides.map((roofM) => ({
          distanceM: share * distanceM,
          groundM,
          roofM: roofM === null ? null : Math.max(roofM, groundM),
        }))
      }),
      stationHeightM: this.stationHeightM(ends),
      receiverHeightM: Math.max(ends.receiverHeightM, LOWEST_ANTENNA_M),
      distanceM,
      freeSpaceDb: freeSpaceLossDb(Math.hypot(distanceM, path.stationM - path.receiverM), ends.frequencyMhz),
      diffractionDb: diffraction(path, this.tracer(station)(...to, distanceM), radioOf(ends)).lossDb,
    }
  }

  private paths(ends: PathEnds, places: Points) {
    const stationM = this.ground.heightM(...ends.station) + this.stationHeightM(ends)
    return this.ground.paths(ends.station, stationM, places, Math.max(ends.receiverHeightM, LOWEST_ANTENNA_M))
  }

  /** Sorting the walls round a station costs as much as hundreds of paths, and a fit keeps asking about one. */
  private tracer(station: Vertex): Tracer {
    const key = station.join()
    if (this.last?.key !== key) this.last = { key, tracer: this.newTracer(station) }
    return this.last.tracer
  }

  private newTracer(station: Vertex): Tracer {
    const roofs: ReturnType<Tracer> = { count: 0, distancesM: [], topsM: [], crossedM: 0 }
    if (this.footprints.length === 0) return () => roofs
    const path = { lengthM: 0 }
    const crossedM = crossingAt(seenFrom(this.footprints, station), (share, footprint) => {
      const { lengthM } = path
      const marginM = Math.min(NEAREST_WALL_M, lengthM / 2)
      roofs.distancesM[roofs.count] = clamp(share * lengthM, marginM, lengthM - marginM)
      roofs.topsM[roofs.count++] = this.roofsM[footprint]!
    })
    return (eastM, northM, lengthM) => {
      path.lengthM = lengthM
      roofs.count = 0
      roofs.crossedM = crossedM(eastM - station[0], northM - station[1])
      return roofs
    }
  }
}

/** LoRa antennas stand upright. Counting sea as land changes little at their frequencies. */
function radioOf({ frequencyMhz }: PathEnds): Radio {
  return { frequencyMhz, polarisation: 'vertical', earthRadiusM: EFFECTIVE_EARTH_RADIUS_M, seaShare: 0 }
}

/** As shares of the path. Looking from both ends finds the walls of the station's own building too. */
function wallsPassed(footprints: Footprints, from: Vertex, to: Vertex): number[] {
  const shares: number[] = []
  crossingAt(seenFrom(footprints, from), (share) => shares.push(share))(to[0] - from[0], to[1] - from[1])
  const own = footprints.filter((footprint) => isInside(footprint, ...from))
  crossingAt(seenFrom(own, to), (share) => shares.push(1 - share))(from[0] - to[0], from[1] - to[1])
  return shares
}
