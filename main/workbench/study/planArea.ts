import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { cornersOf, outlineAround, ringAround } from '../../../common/geo/outlineAround'
import { type Points, pointsOf } from '../../../common/geo/Points'
import type { Polygon } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import { chosenAreaOf } from '../../../common/regions/regions'
import type { Manifest } from '../../../common/stored/manifest'
import { largestDistanceM } from '../../analysis/cells/extent'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { isSurveyed, type Study } from './Study'

/** Around the sites, the area has a margin of this share of their spread, or else of this many metres. */
const SITE_MARGIN = { share: 0.2, leastM: 200 }

/** Where a plan's coverage is counted, in metres. Null is the survey's outline, or else the stations' surroundings. */
export function planAreaOf({ manifest, stations, origin, byRadius }: Study): Polygon[] | null {
  if (!origin || byRadius) return null
  const isNear = (place: LatLon) => distanceM(origin, place) <= HORIZON_KM * 1000
  const area = chosenAreaOf(manifest)
  if (!area) {
    const sites = stations.some(isSurveyed) ? [] : manifest.planning.sites.filter(isNear)
    return sites.length > 0 ? aroundSites(pointsOf(sites, origin)) : null
  }
  if (!cornersOf(area).every(isNear)) throw userError('placement.areaTooFar', { km: HORIZON_KM })
  const frame = new LocalFrame(origin)
  return area.map((rings) => frame.toLocalRings(rings))
}

/** The ground around some sites, with room for stations beside them. */
export function aroundSites(sites: Points): Polygon[] {
  return [[ringAround(sites, Math.max(SITE_MARGIN.leastM, SITE_MARGIN.share * largestDistanceM(sites)))]]
}

/** Before a station is moved or added, stores an area that would otherwise follow it. The first gives it its place. */
export function pinArea({ surveys, stations, planning, placement }: Manifest, first: LatLon | null): void {
  const known = stations.flatMap(({ position }) => position ?? [])
  const places = known.length === 0 && first ? [first] : known
  if (surveys.length + planning.sites.length === 0 && places.length > 0)
    placement.area ??= outlineAround(places, placement.radiusM)
}
