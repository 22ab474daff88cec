import type { LatLon } from '../../../common/geo/LatLon'
import type { Vertex } from '../../../common/geo/polygons'
import { Random } from '../../../common/maths/random'
import {
  ANTENNA_HEIGHT_M,
  BUILDINGS,
  middleOf,
  STATION_BUILDING,
  toCampus,
  type Building,
  type CampusPoint,
} from './campus'

/** `P = pc − 10·eta·log10(d)` at 13 dBm, with `d` the slant distance from the antenna. */
const TRUE_TREND = { pc: -26, eta: 3 }
/** The shadowing that buildings do not explain: covariance `sdDb²·exp(−d / rangeM)`. */
const TRUE_SHADOWING = { sdDb: 3.5, rangeM: 50 }

const WAVES = 256
const FADING_PATHS = 3
/** The mean of `10·log10` of a unit-mean gamma variable of shape 3. */
const FADING_MEAN_DB = -0.7636

/** The true mean RSSI over the simulated campus. Each seed has its own shadowing; the buildings stay. */
export class CampusField {
  private readonly shadowingDb: (point: CampusPoint) => number

  /** The antenna is over `roof`. */
  constructor(
    seed: number,
    readonly roof = STATION_BUILDING,
  ) {
    this.shadowingDb = shadowingField(new Random(seed), TRUE_SHADOWING)
  }

  /** What endless packets at a place would average to, in dBm, if none were lost. */
  rssiAt(place: LatLon): number {
    const point = toCampus(place)
    const [x, y] = middleOf(this.roof)
    const slantM = Math.hypot(point[0] - x, point[1] - y, ANTENNA_HEIGHT_M)
    const trend = TRUE_TREND.pc - 10 * TRUE_TREND.eta * Math.log10(slantM)
    return trend - buildingLossDb(point, this.roof) + this.shadowingDb(point)
  }

  /** One packet's level: the mean, with Nakagami fading (m = 3). */
  fadedRssiAt(place: LatLon, random: Random): number {
    let power = 0
    for (let path = 0; path < FADING_PATHS; path++) power -= Math.log(1 - random.next()) / FADING_PATHS
    return this.rssiAt(place) + 10 * Math.log10(power) - FADING_MEAN_DB
  }
}

/** A random field in dB, with the covariance `sdDb²·exp(−d / rangeM)`. */
export function shadowingField(
  random: Random,
  { sdDb, rangeM }: typeof TRUE_SHADOWING,
): (point: Vertex) => number {
  // Wave numbers follow the spectrum of the exponential covariance, one from each of its quantiles.
  const waves = Array.from({ length: WAVES }, (_, index) => {
    const tail = 1 - (index + random.next()) / WAVES
    const k = Math.sqrt(1 / tail ** 2 - 1) / rangeM
    const direction = 2 * Math.PI * random.next()
    return { kx: k * Math.cos(direction), ky: k * Math.sin(direction), phase: 2 * Math.PI * random.next() }
  })
  return ([x, y]) => {
    let sum = 0
    for (const { kx, ky, phase } of waves) sum += Math.cos(kx * x + ky * y + phase)
    return sdDb * Math.sqrt(2 / WAVES) * sum
  }
}

const WAVELENGTH_M = 0.325
const RECEIVER_HEIGHT_M = 1.5
/** Reflections fill a shadow in, so it is shallower than a lone edge would make it. */
const SHARE_OF_EDGE_LOSS = 0.62
/** Rays to either side of the direct one soften a shadow's edge. */
const FAN_RAD = [-0.06, -0.04, -0.02, 0, 0.02, 0.04, 0.06]

/** How much the campus's buildings weaken the signal at a place, in dB. The antenna is over the middle of `roof`. */
export function buildingLossDb(point: CampusPoint, roof = STATION_BUILDING): number {
  const antenna = middleOf(roof)
  const [x, y] = [point[0] - antenna[0], point[1] - antenna[1]]
  let total = 0
  for (const turn of FAN_RAD) {
    const end: CampusPoint = [x - y * turn, y + x * turn]
    for (const building of BUILDINGS) if (building !== roof) total += roofLossDb(building, antenna, end)
  }
  return (SHARE_OF_EDGE_LOSS * total) / FAN_RAD.length
}

/** Knife-edge diffraction over the far edge of the roof, by the usual approximation in the parameter ν. */
function roofLossDb(building: Building, antenna: CampusPoint, end: CampusPoint): number {
  const fraction = leavesAt(building, antenna, end)
  if (fraction === null) return 0
  const rayHeightM = ANTENNA_HEIGHT_M + fraction * (RECEIVER_HEIGHT_M - ANTENNA_HEIGHT_M)
  const reducedDistanceM = Math.max(1, Math.hypot(...end) * fraction * (1 - fraction))
  const nu = (building.heightM - rayHeightM) * Math.sqrt(2 / (WAVELENGTH_M * reducedDistanceM))
  return nu <= -0.78 ? 0 : 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1)
}

/** How far along the ray from the station it leaves the footprint, or null if it never enters. */
function leavesAt(building: Building, [fromX, fromY]: CampusPoint, [x, y]: CampusPoint): number | null {
  const [west, east] = [building.west - fromX, building.east - fromX]
  const [south, north] = [building.south - fromY, building.north - fromY]
  const enters = Math.max(0, Math.min(west / x, east / x), Math.min(south / y, north / y))
  const leaves = Math.min(1, Math.max(west / x, east / x), Math.max(south / y, north / y))
  return enters < leaves ? leaves : null
}
