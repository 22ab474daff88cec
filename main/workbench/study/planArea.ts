import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { cornersOf, outlineAround } from '../../../common/geo/outlineAround'
import type { Polygon } from '../../../common/geo/polygons'
import { userError } from '../../../common/messages/UserError'
import type { Manifest } from '../../../common/stored/manifest'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { isSurveyed, type Study } from './Study'

/** Around the sites, the area has a margin of this share of their spread, or else of this many metres. */
const SITE_MARGIN = { share: 0.1, leastM: 200 }

/** Where a plan's coverage is counted, in metres. Null is the survey's outline, or else the stations' surroundings. */
export function planAreaOf({ manifest, stations, origin }: Study): Polygon[] | null {
  if (!origin) return null
  const isNear = (place: LatLon) => distanceM(origin, place) <= HORIZON_KM * 1000
  const sites = stations.some(isSurveyed) ? [] : manifest.planning.sites.filter(isNear)
  const area = manifest.placement.area ?? aroundSites(sites)
  if (!area) return null
  if (!cornersOf(area).every(isNear)) throw userError('placement.areaTooFar', { km: HORIZON_KM })
  const frame = new LocalFrame(origin)
  return area.map((rings) => frame.toLocalRings(rings))
}

function aroundSites(sites: LatLon[]): Polygon[] | null {
  if (sites.length === 0) return null
  const spreadM = Math.max(...sites.map((site) => distanceM(sites[0]!, site)))
  return outlineAround(sites, Math.max(SITE_MARGIN.leastM, SITE_MARGIN.share * spreadM))
}

/** Before a station is moved or added, stores an area that would otherwise follow it. The first gives it its place. */
export function pinArea({ surveys, stations, planning, placement }: Manifest, first: LatLon | null): void {
  const known = stations.flatMap(({ position }) => position ?? [])
  const places = known.length === 0 && first ? [first] : known
  if (surveys.length + planning.sites.length === 0 && places.length > 0)
    placement.area ??= outlineAround(places, placement.radiusM)
}
