import { stationVertex, type Points, type StationFrame } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import { sum } from '../../../common/maths/statistics'
import type { RadioLink } from '../../../common/stored/stations'
import { hasBeam, patternLossDb } from './antenna'
import type { Footprints } from './buildings/Footprints'
import { freeSpaceLossDb } from './diffraction'
import { clutteredLossDb } from './empirical'
import { PathScene, type PathEnds, type PathFeatures } from './PathScene'
import { softRadiusM } from './trend'

/** A normal prior on a coefficient of the trend. */
export interface NormalPrior {
  mean: number
  sd: number
}

/**
 * The terms that physics offers the trend, in dB for each unit. Reflections fill a shadow in, so only a share of a
 * computed loss is expected, and the less among buildings. The others correct it, and are expected to do nothing.
 */
export const PATH_PRIORS = {
  beamDb: { mean: -0.7, sd: 0.3 },
  groundDb: { mean: -0.7, sd: 0.3 },
  roofsDb: { mean: -0.4, sd: 0.15 },
  // Buildings differ, so a shadow that was walked says less about one in another direction.
  roofsCosDb: { mean: 0, sd: 0.1 },
  roofsSinDb: { mean: 0, sd: 0.1 },
  roofsCos2Db: { mean: 0, sd: 0.1 },
  roofsSin2Db: { mean: 0, sd: 0.1 },
  horizonDeg: { mean: 0, sd: 0.05 },
  crossedM: { mean: 0, sd: 0.05 },
  builtShare: { mean: 0, sd: 4 },
  // The level that the environment gives. Only a model that leans on its prior has this term.
  expectedDbm: { mean: 1, sd: 1e-4 },
} as const satisfies Record<string, NormalPrior>
export type PathTerm = keyof typeof PATH_PRIORS

/** A column for each term that is known, always in the same order. */
export type PathColumns = Partial<Record<PathTerm, Float64Array>>

/** What is known of the paths from a station. It is plain data. */
export interface Surroundings extends StationFrame {
  terrain: Terrain | null
  footprints: Footprints
  link: RadioLink
  /** Adds the term `expectedDbm`. */
  fromPrior?: boolean
}

/** Behind more building than about this, the signal comes over the roofs, and further metres cost little. */
const SATURATION_M = 30
/**
 * Paths to either side of a place, this many metres across the ray, are averaged with its own. A signal passes round
 * a building's corner, and a position is some metres out, so the edge of a shadow is soft.
 */
const FAN_M = [-16, -8, 0, 8, 16]

/** What roofs usually add to a path in a town. */
const USUAL_ROOFS_DB = 15

let last: {
  of: Pick<Surroundings, 'origin' | 'terrain' | 'footprints'>
  bare: PathScene | null
  built: PathScene | null
} | null = null

/** The folds of a validation, and the predictors of leave-one-out, all share their scenes. */
function scenesOf({ origin, terrain, footprints }: Omit<Surroundings, 'station'>) {
  if (last?.of.origin !== origin || last.of.terrain !== terrain || last.of.footprints !== footprints) {
    const of = { origin, terrain, footprints }
    last = {
      of,
      bare: terrain && new PathScene({ ...of, footprints: [] }),
      built: footprints.length > 0 ? new PathScene(of) : null,
    }
  }
  return last
}

/** The ground with its buildings. It is level and bare where neither is known. */
export function sceneOf(surroundings: Omit<Surroundings, 'station'>): PathScene {
  const { built, bare } = scenesOf(surroundings)
  return built ?? bare ?? new PathScene(surroundings)
}

/** The ends of every path from the station, with the height that is assumed for it if none is given. */
export function endsOf(surroundings: Surroundings): PathEnds & { stationHeightM: number } {
  const { antenna, receiverHeightM, frequencyMhz } = surroundings.link
  const station = stationVertex(surroundings)
  const stationHeightM = sceneOf(surroundings).stationHeightM({ station, stationHeightM: antenna.heightM })
  return { station, stationHeightM, receiverHeightM, frequencyMhz }
}

/** The level is tabulated in steps of this share of the distance. */
const DISTANCE_STEP = 0.1

/**
 * The level that the environment alone gives at places in metres from the station. Published models already hold
 * the loss over level ground and that of the usual roofs, so whichever the path terms will add is given back here.
 */
export function expectedLevels(surroundings: Surroundings, { east, north }: Points): Float64Array {
  const { terrain, footprints, origin, link } = surroundings
  const ends = { ...endsOf(surroundings), station: [0, 0] as Vertex }
  const level = terrain && new PathScene({ origin, terrain: null, footprints: [] })
  const table: number[] = []
  function levelAt(step: number): number {
    const distanceM = Math.expm1(step * DISTANCE_STEP)
    const path = { ...ends, distanceM, deviceHeightM: ends.receiverHeightM }
    const place = { east: Float64Array.of(distanceM), north: Float64Array.of(0) }
    const groundDb = -PATH_PRIORS.groundDb.mean * (level?.features(ends, place).diffractionDb[0] ?? 0)
    const roofsDb = footprints.length > 0 ? -PATH_PRIORS.roofsDb.mean * USUAL_ROOFS_DB : 0
    const slantM = Math.hypot(distanceM, ends.stationHeightM - ends.receiverHeightM)
    const lossDb = clutteredLossDb(link.environment, path) - groundDb - roofsDb
    return link.sourceDbm - Math.max(lossDb, freeSpaceLossDb(slantM, ends.frequencyMhz))
  }
  const levels = new Float64Array(east.length)
  for (let i = 0; i < levels.length; i++) {
    const steps = Math.log(1 + Math.sqrt(east[i]! ** 2 + north[i]! ** 2)) / DISTANCE_STEP
    const step = Math.floor(steps)
    const near = (table[step] ??= levelAt(step))
    levels[i] = near + (steps - step) * ((table[step + 1] ??= levelAt(step + 1)) - near)
  }
  return levels
}

/** `places` are in metres from the station. */
export function pathColumns(surroundings: Surroundings, places: Points): PathColumns {
  const columns = obstacleColumns(surroundings, places)
  return surroundings.fromPrior ? { ...columns, expectedDbm: expectedLevels(surroundings, places) } : columns
}

/** What physics expects a device to gain by being `heightM` up, at places in metres from the station. */
export function heightGainsDb(surroundings: Surroundings, places: Points, heightM: number): Float64Array {
  const expectedAt = (receiverHeightM: number) => {
    const link = { ...surroundings.link, receiverHeightM }
    const terms = Object.entries(pathColumns({ ...surroundings, link, fromPrior: true }, places))
    return places.east.map((_, i) =>
      sum(terms.map(([name, column]) => PATH_PRIORS[name as PathTerm].mean * column[i]!)),
    )
  }
  const usual = expectedAt(surroundings.link.receiverHeightM)
  return expectedAt(heightM).map((level, i) => level - usual[i]!)
}

function obstacleColumns(surroundings: Surroundings, places: Points): PathColumns {
  const { antenna } = surroundings.link
  const columns: PathColumns = hasBeam(antenna) ? { beamDb: beamLossDb(surroundings, places) } : {}
  const { bare, built } = scenesOf(surroundings)
  if (!bare && !built) return columns

  const ends = endsOf(surroundings)
  const { station } = ends
  const beside = (metres: number): Points => {
    const [east, north] = [places.east.slice(), places.north.slice()]
    for (let i = 0; i < east.length; i++) {
      const turn = metres / softRadiusM(places.east[i]!, places.north[i]!)
      east[i] = station[0] + places.east[i]! - turn * places.north[i]!
      north[i] = station[1] + places.north[i]! + turn * places.east[i]!
    }
    return { east, north }
  }
  const ground = bare?.features(ends, beside(0))
  if (!built) return { ...columns, groundDb: ground!.diffractionDb, horizonDeg: ground!.horizonDeg }

  const fan = FAN_M.map((metres) => built.features(ends, beside(metres)))
  const overFan = (valueOf: (ray: PathFeatures, i: number) => number) =>
    places.east.map((_, i) => fan.reduce((total, ray) => total + valueOf(ray, i), 0) / fan.length)
  const roofsDb = overFan(({ diffractionDb }, i) => 10 ** (-diffractionDb[i]! / 20)).map((amplitude, i) =>
    Math.max(0, -20 * Math.log10(amplitude) - (ground?.diffractionDb[i] ?? 0)),
  )
  const byBearing = (wave: (angle: number) => number, order: number) =>
    roofsDb.map((lossDb, i) => lossDb * wave(order * Math.atan2(places.north[i]!, places.east[i]!)))
  return {
    ...columns,
    ...(ground && { groundDb: ground.diffractionDb }),
    roofsDb,
    roofsCosDb: byBearing(Math.cos, 1),
    roofsSinDb: byBearing(Math.sin, 1),
    roofsCos2Db: byBearing(Math.cos, 2),
    roofsSin2Db: byBearing(Math.sin, 2),
    horizonDeg: overFan(({ horizonDeg }, i) => horizonDeg[i]!),
    crossedM: overFan(({ crossedM }, i) => -SATURATION_M * Math.expm1(-crossedM[i]! / SATURATION_M)),
    builtShare: overFan(({ builtShare }, i) => builtShare[i]!),
  }
}

/** The pattern fades out under the antenna. `places` are in metres from the station. */
export function beamLossDb(surroundings: Surroundings, { east, north }: Points): Float64Array {
  const { station, stationHeightM, receiverHeightM } = endsOf(surroundings)
  const { ground } = sceneOf(surroundings)
  const topM = ground.heightM(...station) + stationHeightM - receiverHeightM
  return east.map((eastM, i) => {
    const northM = north[i]!
    const metres = Math.hypot(eastM, northM)
    const dropM = topM - ground.heightM(station[0] + eastM, station[1] + northM)
    const downDeg = (Math.atan2(dropM, metres) * 180) / Math.PI
    return (
      (patternLossDb(surroundings.link.antenna, eastM, northM, downDeg) * metres) / softRadiusM(eastM, northM)
    )
  })
}
