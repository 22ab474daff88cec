import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { pointsOf } from '../../../common/geo/Points'
import { Z_95 } from '../../../common/maths/statistics'
import type { NetworkSummary, StationLink } from '../../../common/results/Network'
import type { SiteEstimate } from '../../../common/results/planning'
import type { Site } from '../../../common/stored/planning'
import type { Footprints } from '../propagation/buildings/Footprints'
import { crossedOnPaths } from '../propagation/buildings/metresCrossed'
import { Links } from '../reception/Links'

/** The links from one of the places, best first. */
export function linksFrom(
  links: Links,
  { stations }: NetworkSummary,
  { at, place }: { at: number; place: LatLon },
  count = Infinity,
): StationLink[] {
  return links.ranked(at, count).map((station) => ({
    station,
    name: stations[station]!.name,
    planned: stations[station]!.status === 'planned',
    distanceM: distanceM(stations[station]!.position!, place),
    level: links.level(station, at),
    sd: links.sd(station, at),
    marginDb: links.marginDb(station, at),
    heard: links.heard(station, at),
  }))
}

/** `links` are to the sites, and the footprints in metres from `origin`. */
export function estimateSites(
  links: Links,
  network: NetworkSummary,
  sites: Site[],
  { origin, footprints }: { origin: LatLon; footprints: Footprints },
): SiteEstimate[] {
  const ranked = sites.map((place, at) => linksFrom(links, network, { at, place }, 2))
  const places = pointsOf(sites, origin)
  const crossedM = new Map(
    Array.from(new Set(footprints.length > 0 ? ranked.map(([best]) => best!.station) : []), (station) => [
      station,
      crossedOnPaths(footprints, places, { origin, station: network.stations[station]!.position! }),
    ]),
  )
  return sites.map((site, at) => {
    const [best, second = null] = ranked[at] as [StationLink, StationLink?]
    const { level, sd, marginDb } = best
    return {
      ...site,
      distanceM: best.distanceM,
      crossedM: crossedM.get(best.station)?.[at] ?? null,
      rssi: level,
      sd,
      low: level - Z_95 * sd,
      high: level + Z_95 * sd,
      marginDb,
      probability: links.anyCovered(at),
      anyHeard: links.anyHeard(at),
      best,
      second,
    }
  })
}
