import { fromStation, stationVertex, type Points, type StationFrame } from '../../../../common/geo/Points'
import type { Bounds, Vertex } from '../../../../common/geo/polygons'
import { isInside, type Footprints } from './Footprints'

const SECTORS = 1024

const sectorOf = (eastM: number, northM: number) =>
  Math.floor((Math.atan2(northM, eastM) / (2 * Math.PI) + 1) * SECTORS) % SECTORS

/** The walls that each narrow sector around the station can meet: their ends, then their footprint's index. */
function wallsBySector(footprints: Footprints): number[][] {
  const sectors = Array.from({ length: SECTORS }, (): number[] => [])
  for (const [index, footprint] of footprints.entries()) {
    if (isInside(footprint, 0, 0)) continue
    const { walls } = footprint
    for (let at = 0; at < walls.length; at += 4) {
      const [x1, y1, x2, y2] = [walls[at]!, walls[at + 1]!, walls[at + 2]!, walls[at + 3]!]
      const ends = [sectorOf(x1, y1), sectorOf(x2, y2)]
      const [first, last] = (x1 * y2 - x2 * y1 >= 0 ? ends : ends.reverse()) as [number, number]
      for (let step = 0; step <= (last - first + SECTORS) % SECTORS; step++)
        sectors[(first + step) % SECTORS]!.push(x1, y1, x2, y2, index)
    }
  }
  return sectors
}

/**
 * How many metres of the straight path from the station to each point lie inside buildings. A building that
 * holds the station is left out: the antenna is taken to stand on its roof. Where two overlap, both count.
 */
export function metresCrossed(footprints: Footprints, { east, north }: Points): Float64Array {
  const crossedM = crossingAt(footprints)
  return east.map((eastM, point) => crossedM(eastM, north[point]!))
}

/** `metresCrossed`, for one place at a time. `onWall` hears of each wall passed, in no order. */
export function crossingAt(
  footprints: Footprints,
  onWall?: (shareOfPath: number, footprint: number) => void,
): (eastM: number, northM: number) => number {
  const sectors = wallsBySector(footprints)
  return (x, y) => {
    const walls = sectors[sectorOf(x, y)]!
    // Each wall passed inwards adds the rest of the path, and each passed outwards takes it away again.
    let share = 0
    for (let at = 0; at < walls.length; at += 5) {
      const startSide = x * walls[at + 1]! - y * walls[at]!
      const endSide = x * walls[at + 3]! - y * walls[at + 2]!
      if (startSide > 0 === endSide > 0) continue
      const reached = (walls[at]! * walls[at + 3]! - walls[at + 2]! * walls[at + 1]!) / (endSide - startSide)
      if (!(reached >= 0 && reached < 1)) continue
      share += startSide > 0 ? 1 - reached : reached - 1
      onWall?.(reached, walls[at + 4]!)
    }
    return share > 1e-12 ? share * Math.hypot(x, y) : 0
  }
}

/** Footprints in metres from the station, as `metresCrossed` takes them. */
export function aroundStation(footprints: Footprints, frame: StationFrame): Footprints {
  return seenFrom(footprints, stationVertex(frame))
}

export function seenFrom(footprints: Footprints, station: Vertex): Footprints {
  const moved = (metres: number, index: number) => metres - station[index % 2]!
  return footprints.map((each) => ({
    ...each,
    walls: each.walls.map(moved),
    box: each.box.map(moved) as Bounds,
  }))
}

/** `metresCrossed` for footprints and places in the project's frame. */
export function crossedOnPaths(footprints: Footprints, places: Points, frame: StationFrame): Float64Array {
  return metresCrossed(aroundStation(footprints, frame), fromStation(places, frame))
}
