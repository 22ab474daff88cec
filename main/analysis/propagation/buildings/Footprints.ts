import { clamp } from '../../../../common/maths/statistics'
import type { LatLon } from '../../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../../common/geo/LocalFrame'
import { boundsOf, rewind, type Bounds } from '../../../../common/geo/polygons'
import type { Building } from '../../../../common/stored/planning'

/** Beyond this the tangent plane no longer holds, and the far side of the Earth would fold onto it. */
const HORIZON_M = 300_000

/** A building in metres from the origin. */
export interface Footprint {
  id: string
  name: string
  /** Above the ground. Null where the source gives none. */
  heightM: number | null
  /** Four numbers a wall: east and north of its start, then of its end. The inside is on its left. */
  walls: Float64Array
  box: Bounds
}

/** Plain data, so that it can be posted to a worker. */
export type Footprints = Footprint[]

export function makeFootprints(buildings: Building[], origin: LatLon): Footprints {
  const frame = new LocalFrame(origin)
  return buildings.flatMap(({ id, name, heightM, polygons }) => {
    const [lon, lat] = polygons[0]![0]![0]!
    if (distanceM(origin, { lat, lon }) > HORIZON_M) return []
    const local = polygons.map((rings) => rewind(frame.toLocalRings(rings)))
    const walls = local.flat().flatMap((ring) =>
      ring.flatMap((start, at) => {
        const end = ring[(at + 1) % ring.length]!
        return start[0] === end[0] && start[1] === end[1] ? [] : [...start, ...end]
      }),
    )
    return walls.length > 0
      ? [{ id, name, heightM, walls: Float64Array.from(walls), box: boundsOf(local) }]
      : []
  })
}

export function isInside({ walls, box }: Footprint, eastM: number, northM: number): boolean {
  if (eastM < box[0] || northM < box[1] || eastM > box[2] || northM > box[3]) return false
  let inside = false
  for (let at = 0; at < walls.length; at += 4) {
    const [x1, y1, x2, y2] = [walls[at]!, walls[at + 1]!, walls[at + 2]!, walls[at + 3]!]
    if (y1 > northM !== y2 > northM && eastM < x1 + ((northM - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside
  }
  return inside
}

export function distanceToWallM({ walls }: Footprint, eastM: number, northM: number): number {
  let nearest = Infinity
  for (let at = 0; at < walls.length; at += 4) {
    const [alongX, alongY] = [walls[at + 2]! - walls[at]!, walls[at + 3]! - walls[at + 1]!]
    const [x, y] = [eastM - walls[at]!, northM - walls[at + 1]!]
    const share = clamp((x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2), 0, 1)
    nearest = Math.min(nearest, Math.hypot(x - share * alongX, y - share * alongY))
  }
  return nearest
}

/** How far a place is from a footprint's bounding box: a quick lower bound on its distance to a wall. */
export function distanceToBoxM({ box }: Footprint, eastM: number, northM: number): number {
  const across = Math.max(box[0] - eastM, 0, eastM - box[2])
  const along = Math.max(box[1] - northM, 0, northM - box[3])
  return Math.sqrt(across * across + along * along)
}
