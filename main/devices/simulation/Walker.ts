import type { LatLon } from '../../../common/geo/LatLon'
import { Random } from '../../../common/maths/random'
import { BEHIND_LIBRARY, BUILDINGS, isOn, toLatLon, type CampusPoint } from './campus'

/** Back and forth between two x, stepping from one y to another. */
function sweep([fromX, fromY]: CampusPoint, [toX, toY]: CampusPoint, lines: number): CampusPoint[] {
  return Array.from({ length: lines }, (_, line): CampusPoint[] => {
    const y = fromY + ((toY - fromY) * line) / (lines - 1)
    const ends: CampusPoint[] = [
      [fromX, y],
      [toX, y],
    ]
    return line % 2 === 0 ? ends : ends.reverse()
  }).flat()
}

// prettier-ignore
const CORNERS: CampusPoint[] = [
  // Round the library and over the lawn behind it.
  [190, 70], [190, 141], ...sweep([152, 150], [248, 222], 7),
  // The north and east roads.
  [310, 260], [310, 320], [420, 320], [420, 190], [310, 190], [310, 70], [420, 70], [420, -160], [310, -160],
  // The sports ground.
  ...sweep([295, -140], [90, -75], 3), [70, -50], [420, -50], [365, 10], [310, 70], [310, -160],
  // The south and west roads.
  [-170, -160], [-170, 320], [310, 320], [310, 260], [70, 260], [70, -160], [-60, -160], [-60, 320],
  [70, 320], [70, 190], [-170, 190], [-170, 70], [70, 70],
  // Across the central green, and past the station.
  [-60, 190], [-60, 130], [70, 190], [140, 232], [140, 160], [70, 160], [70, 130], [-60, 28], [50, 28],
  [70, -50], [-170, -50], [-115, -110], [-60, -50], [-45, -28], [70, -28], [190, 45], [190, -50], [205, 70],
  [310, 70], [255, 125], [365, 130], [310, 190], [270, 190], [205, 105], [190, 70], [70, 70], [130, 30],
]

const LEGS = CORNERS.map((from, index) => {
  const to = CORNERS[(index + 1) % CORNERS.length]!
  return { from, to, lengthM: Math.hypot(to[0] - from[0], to[1] - from[1]) }
})

export const ROUTE_LENGTH_M = LEGS.reduce((sum, { lengthM }) => sum + lengthM, 0)

/** The place reached after walking some way along the route, which is a loop. */
export function alongRoute(walkedM: number): CampusPoint {
  let leftM = walkedM % ROUTE_LENGTH_M
  for (const { from, to, lengthM } of LEGS) {
    const share = leftM / lengthM
    if (share <= 1) return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]
    leftM -= lengthM
  }
  return CORNERS[0]!
}

const PACE_M_PER_S = 0.9
const CAREFUL_PACE_M_PER_S = 0.6
const GNSS_ERROR_M_PER_HDOP = 1.3

export interface Step {
  /** Where the walker is. */
  place: LatLon
  /** Where the GNSS receiver says that is. */
  fix: LatLon
  hdop: number
}

/** Unit-variance noise that forgets its past over some number of steps. */
class Drift {
  private value = 0

  constructor(
    private readonly random: Random,
    private readonly memorySteps: number,
  ) {}

  next(): number {
    const kept = Math.exp(-1 / this.memorySteps)
    this.value = kept * this.value + Math.sqrt(1 - kept * kept) * this.random.normal()
    return this.value
  }
}

/** Someone carrying a GNSS receiver round the campus. */
export class Walker {
  walkedM = 0
  private readonly drifts: Record<'pace' | 'sky' | 'x' | 'y', Drift>

  constructor(seed: number) {
    const random = new Random(seed ^ 0x57a1c)
    const drift = (memorySteps: number) => new Drift(random, memorySteps)
    this.drifts = { pace: drift(90), sky: drift(300), x: drift(40), y: drift(40) }
  }

  /** Walks on for one second. */
  step(): Step {
    const { pace, sky, x, y } = this.drifts
    const point = alongRoute(this.walkedM)
    const usualPace = isOn(BEHIND_LIBRARY, point) ? CAREFUL_PACE_M_PER_S : PACE_M_PER_S
    this.walkedM += usualPace * Math.exp(0.2 * pace.next())
    const hdop = 0.9 * Math.exp(0.15 * sky.next()) + 2 * skyBlocked(point)
    const errorM = GNSS_ERROR_M_PER_HDOP * hdop
    const fix = toLatLon([point[0] + errorM * x.next(), point[1] + errorM * y.next()])
    return { place: toLatLon(point), fix, hdop }
  }
}

/** From 0 in the open to 1 at the foot of a wall. */
function skyBlocked([x, y]: CampusPoint): number {
  const shares = BUILDINGS.map(({ west, east, south, north, heightM }) => {
    const gapM = Math.hypot(Math.max(west - x, 0, x - east), Math.max(south - y, 0, y - north))
    return Math.exp((-2 * gapM) / heightM)
  })
  return Math.max(...shares)
}
