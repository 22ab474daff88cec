import { gridOfSide, gridPoints } from '../../../common/geo/Grid'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { meshCentreM, squareOf } from '../../../common/geo/mesh'
import { verticesOf, type Points } from '../../../common/geo/Points'
import { boundsOf, insideTest, type Polygon, type Vertex } from '../../../common/geo/polygons'
import { elevationAt } from '../../../common/geo/Terrain'
import { thinned } from '../../../common/maths/statistics'
import { isInside, type Footprint } from '../propagation/buildings/Footprints'
import { TYPICAL_BUILDING_HEIGHT_M } from '../propagation/PathScene'
import { sceneOf, type Surroundings } from '../propagation/pathTerms'

/** The area is cut into this many blocks along its longer side, and each offers its highest place. */
const BLOCKS = 14
const SAMPLES_PER_BLOCK = 6
/** On level ground this draws the choice to a block's middle, and beside any real rise it is nothing. */
const METRES_PER_BLOCK_OFF_MIDDLE = 0.01

/** Roofs and high ground, spread over an area. The highest of all need not see most, so every block has a say. */
export function findCandidates(surroundings: Omit<Surroundings, 'station'>, area: Polygon[]): Vertex[] {
  const { origin, terrain, footprints } = surroundings
  const scene = sceneOf(surroundings)
  const grid = gridOfSide(boundsOf(area), origin, BLOCKS * SAMPLES_PER_BLOCK)
  const inside = insideTest(area)
  const frame = new LocalFrame(origin)
  // The sea is kept at exactly 0 m, and ground with no height of its own is a guess.
  const isLand = (place: Vertex) => {
    const { lat, lon } = frame.toLatLon(...place)
    return !terrain || Math.abs(elevationAt(terrain, lat, lon)) > 0
  }
  const ground = verticesOf(gridPoints(grid)).filter((place) => inside(...place))
  const land = ground.filter(isLand)
  const roofs = footprints.flatMap((footprint) => {
    const place = placeOnRoof(footprint)
    return place && inside(...place)
      ? [{ place, aboveM: footprint.heightM ?? TYPICAL_BUILDING_HEIGHT_M }]
      : []
  })

  const blockM = SAMPLES_PER_BLOCK * grid.stepM
  const best = new Map<number, { place: Vertex; topM: number }>()
  for (const { place, aboveM } of [
    ...(land.length > 0 ? land : ground).map((each) => ({ place: each, aboveM: 0 })),
    ...roofs,
  ]) {
    const [acrossM, downM] = [place[0] - grid.westM, grid.northM - place[1]]
    const offMiddle =
      Math.hypot(acrossM - meshCentreM(acrossM, blockM), downM - meshCentreM(downM, blockM)) / blockM
    const topM = scene.ground.heightM(...place) + aboveM - METRES_PER_BLOCK_OFF_MIDDLE * offMiddle
    const block = squareOf(acrossM, downM, blockM)
    if (topM > (best.get(block)?.topM ?? -Infinity)) best.set(block, { place, topM })
  }
  return Array.from(best.values(), ({ place }) => place)
}

const [BESIDE_M, MOST_BESIDE] = [10, 200]

/** For sites that no block's place would serve, such as those in basements: the ground or roof next to each. */
export function besideSites(sites: Points): Vertex[] {
  return thinned(verticesOf(sites), MOST_BESIDE).map(([eastM, northM]) => [eastM, northM + BESIDE_M])
}

/** The middle, or for a building round a yard, a metre in from one of its walls. */
function placeOnRoof(footprint: Footprint): Vertex | undefined {
  const { box: bounds, walls } = footprint
  const places: Vertex[] = [[(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2]]
  for (let at = 0; at < Math.min(walls.length, 16); at += 4) {
    const [x1, y1, x2, y2] = [walls[at]!, walls[at + 1]!, walls[at + 2]!, walls[at + 3]!]
    const lengthM = Math.hypot(x2 - x1, y2 - y1)
    places.push([(x1 + x2) / 2 - (y2 - y1) / lengthM, (y1 + y2) / 2 + (x2 - x1) / lengthM])
  }
  return places.find((place) => isInside(footprint, ...place))
}
