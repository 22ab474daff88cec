import { stationVertex } from '../../../common/geo/Points'
import { NEAR_WALL_M, type NearBuildings, type NearPlace } from '../../../common/results/SurveyErrors'
import type { ScoredMethod, Validation } from '../../../common/results/Validation'
import { rowsWhere } from '../../../common/survey/Packets'
import {
  distanceToBoxM,
  distanceToWallM,
  isInside,
  type Footprints,
} from '../propagation/buildings/Footprints'
import { aroundStation, crossingAt } from '../propagation/buildings/metresCrossed'
import { errorsOf, summariseErrors } from './accuracyOf'
import { differenceInterval, spatialBlocks } from './blockBootstrap'

const BANDS_M = [
  [0, 10],
  [10, 20],
  [20, NEAR_WALL_M],
] as const

type Place = NearPlace | 'open' | 'inside'

/** A cell is behind the last wall that its path crosses, if that is near, or else beside the nearest wall, if that is. */
export function placesAmong(
  footprints: Footprints,
  validation: Pick<Validation, 'cells' | 'origin' | 'station'>,
) {
  const { east, north } = validation.cells
  const [stationEastM, stationNorthM] = stationVertex(validation)
  let lastWall = -Infinity
  const follow = crossingAt(
    aroundStation(footprints, validation),
    (share) => (lastWall = Math.max(lastWall, share)),
  )
  return Array.from(east, (eastM, cell): { place: Place; wallM: number } => {
    const northM = north[cell]!
    const near = footprints.filter((each) => distanceToBoxM(each, eastM, northM) <= NEAR_WALL_M)
    if (near.some((each) => isInside(each, eastM, northM))) return { place: 'inside', wallM: 0 }
    const [x, y] = [eastM - stationEastM, northM - stationNorthM]
    lastWall = -Infinity
    const behindM = follow(x, y) > 0 ? (1 - lastWall) * Math.hypot(x, y) : Infinity
    if (behindM < NEAR_WALL_M) return { place: 'behind', wallM: behindM }
    const wallM = Math.min(...near.map((each) => distanceToWallM(each, eastM, northM)))
    return { place: wallM < NEAR_WALL_M ? 'beside' : 'open', wallM }
  })
}

export function errorNearBuildings(
  validation: Validation,
  { method, estimates }: ScoredMethod,
  footprints: Footprints,
): NearBuildings {
  const { cells } = validation
  const errors = errorsOf(estimates, cells.rssi)
  const places = placesAmong(footprints, validation)
  const blocks = spatialBlocks(cells)
  function summaryOf(wanted: Place, fromM = 0, toM = Infinity) {
    const rows = rowsWhere(errors.length, (cell) => {
      const { place, wallM } = places[cell]!
      return place === wanted && (toM === Infinity || (wallM >= fromM && wallM < toM))
    })
    return rows.length > 0 ? [summariseErrors(errors, cells, rows)] : []
  }
  const only = (place: Place) => errors.map((error, cell) => (places[cell]!.place === place ? error : NaN))
  const [open = null] = summaryOf('open')
  const near = ['behind', 'beside'] as const
  return {
    method,
    bands: near.flatMap((place) =>
      BANDS_M.flatMap(([fromM, toM]) =>
        summaryOf(place, fromM, toM).map((each) => ({ place, fromM, toM, ...each })),
      ),
    ),
    places: near.flatMap((place) =>
      summaryOf(place).map((each) => ({
        place,
        ...each,
        versusOpen:
          each.rmseInterval && open?.rmseInterval
            ? differenceInterval(only(place), only('open'), blocks)
            : null,
      })),
    ),
    open,
    inside: places.filter(({ place }) => place === 'inside').length,
  }
}
