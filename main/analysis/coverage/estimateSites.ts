import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { pointsOf } from '../../../common/geo/Points'
import { Z_95 } from '../../../common/maths/statistics'
import { airTimeMs } from '../../../common/radio/RadioModel'
import { LORAWAN_FRAMING } from '../../../common/results/linkPresets'
import type { NetworkSummary, StationLink } from '../../../common/results/Network'
import type { SiteEstimate } from '../../../common/results/planning'
import type { Site } from '../../../common/stored/planning'
import { distancesToNearest } from '../geostat/kriging/PointTree'
import type { Footprints } from '../propagation/buildings/Footprints'
import { crossedOnPaths } from '../propagation/buildings/metresCrossed'
import { Links } from '../reception/Links'
import type { MapArea } from './MapArea'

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
    label: stations[station]!.label,
    planned: stations[station]!.status === 'planned',
    distanceM: distanceM(stations[station]!.position!, place),
    level: links.level(station, at),
    sd: links.sd(station, at),
    marginDb: links.marginDb(station, at),
    heard: links.heard(station, at),
  }))
}

const SPREADING_FACTORS = [7, 8, 9, 10, 11, 12]
/** Maps have faded out this many of their reaches from the nearest cell. */
const FAR_REACHES = 2

interface SitesRequest {
  area: MapArea
  /** In metres from the area's origin. */
  footprints: Footprints
  confidence: number
  payloadBytes: number
}

/** `links` are to the sites. */
export function estimateSites(
  links: Links,
  network: NetworkSummary,
  sites: Site[],
  { area, footprints, confidence, payloadBytes }: SitesRequest,
): SiteEstimate[] {
  const { origin } = area
  const { preset, bandwidthKhz } = links.budget
  const allowed = SPREADING_FACTORS.filter((sf) => sf <= (preset?.highestSf ?? Infinity))
  const ranked = sites.map((place, at) => linksFrom(links, network, { at, place }, 2))
  const places = pointsOf(sites, origin)
  const crossedM = new Map(
    Array.from(new Set(footprints.length > 0 ? ranked.map(([best]) => best!.station) : []), (station) => [
      station,
      crossedOnPaths(footprints, places, { origin, station: network.stations[station]!.position! }),
    ]),
  )
  const measuredM = area.measured ? distancesToNearest(area.cells, places) : null
  return sites.map((site, at) => {
    const [best, second = null] = ranked[at] as [StationLink, StationLink?]
    const { level, sd, marginDb } = best
    const probability = links.anyCovered(at)
    const lowestSf = allowed.find((sf) => links.anyCovered(at, 'both', sf) >= confidence) ?? null
    return {
      ...site,
      distanceM: best.distanceM,
      crossedM: crossedM.get(best.station)?.[at] ?? null,
      rssi: level,
      sd,
      low: level - Z_95 * sd,
      high: level + Z_95 * sd,
      marginDb,
      probability,
      uplink: links.anyCovered(at, 'up'),
      downlink: links.anyCovered(at, 'down'),
      served: probability >= confidence,
      lowestSf,
      airTimeMs:
        lowestSf &&
        airTimeMs(preset?.framing ?? LORAWAN_FRAMING, { sf: lowestSf, bandwidthKhz }, payloadBytes),
      device: links.device(at),
      measuredM: measuredM?.[at] ?? null,
      far: measuredM !== null && measuredM[at]! > FAR_REACHES * area.reachM,
      anyHeard: links.anyHeard(at),
      best,
      second,
    }
  })
}
