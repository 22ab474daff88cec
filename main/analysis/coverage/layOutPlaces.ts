import type { Points } from '../../../common/geo/Points'
import { boundsOf, insideTest, type Polygon } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import { surveyOutline } from '../../../common/results/Coverage'
import {
  distanceToBoxM,
  distanceToWallM,
  isInside,
  type Footprints,
} from '../propagation/buildings/Footprints'

/** About how many places the lattice has. The work grows with the square of this. */
const LATTICE_SIZE = 900
/** GNSS is poor against a wall, and so is a footprint's accuracy. */
const WALL_CLEARANCE_M = 3
/** A chosen area may be out of bounds itself, so places this share of its size around it are offered too. */
const SURROUND = 0.12
const MIN_SURROUND_M = 20

/** Places on a lattice: those where the estimate matters, and those that someone can stand on. */
export interface Lattice extends Points {
  targets: number[]
  candidates: number[]
}

/** `area` is in metres. Null is the survey's outline. */
export function layOutPlaces(cells: Cells, area: Polygon[] | null, footprints: Footprints): Lattice {
  const polygons = area ?? [[surveyOutline(cells)]]
  const inArea = insideTest(polygons)
  const [west, south, east, north] = boundsOf(polygons)
  const marginM = area ? Math.max(MIN_SURROUND_M, SURROUND * Math.max(east - west, north - south)) : 0
  const [widthM, heightM] = [east - west + 2 * marginM, north - south + 2 * marginM]
  const stepM = Math.max(
    Math.sqrt((widthM * heightM) / LATTICE_SIZE),
    Math.max(widthM, heightM) / LATTICE_SIZE,
    cells.sizeM / 4,
  )
  const along = (middle: number, lengthM: number) => {
    const count = Math.max(1, Math.round(lengthM / stepM))
    return Array.from({ length: count }, (_, at) => middle + (at - (count - 1) / 2) * stepM)
  }
  const places = along((south + north) / 2, heightM)
    .flatMap((y) =>
      along((west + east) / 2, widthM).map((x) => ({
        x,
        y,
        wanted: inArea(x, y),
        open: isOpen(footprints, x, y),
      })),
    )
    .filter(({ wanted }) => wanted || area)

  const where = (keep: (place: (typeof places)[number]) => boolean) =>
    places.flatMap((place, at) => (keep(place) ? at : []))
  const outdoors = where(({ wanted, open }) => wanted && open)
  const targets = outdoors.length > 0 ? outdoors : where(({ wanted }) => wanted)
  const candidates = where(({ open }) => open)
  if (targets.length === 0 || candidates.length === 0) throw userError('planning.noPlaces')
  return {
    east: Float64Array.from(places, ({ x }) => x),
    north: Float64Array.from(places, ({ y }) => y),
    targets,
    candidates,
  }
}

function isOpen(footprints: Footprints, eastM: number, northM: number): boolean {
  return !footprints.some(
    (footprint) =>
      distanceToBoxM(footprint, eastM, northM) < WALL_CLEARANCE_M &&
      (isInside(footprint, eastM, northM) || distanceToWallM(footprint, eastM, northM) < WALL_CLEARANCE_M),
  )
}
