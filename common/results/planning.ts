import type { LatLon } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import type { Site } from '../stored/planning'
import type { Device, LinkBudget } from './LinkBudget'
import type { StationLink } from './Network'

/** The figures are of the site's best station, but for the chances, which are of any. */
export interface SiteEstimate extends Site {
  distanceM: number
  /** Metres of building on the path from the station; null where no buildings are known. */
  crossedM: number | null
  rssi: number
  sd: number
  /** The 95% interval. */
  low: number
  high: number
  /** The estimate less the sensitivity. */
  marginDb: number
  /** That the link to some station exceeds its threshold both ways, and in each direction alone. */
  probability: number
  uplink: number
  downlink: number
  /** `probability` reaches the chosen one. */
  served: boolean
  /** The lowest at which it would be served, and one packet's time on the air there. Null if there is none. */
  lowestSf: number | null
  airTimeMs: number | null
  device: Device
  /** To the nearest place that was measured. Null with no survey. */
  measuredM: number | null
  /** It lies where the maps have faded out, so that its level rests on the trend or on physics alone. */
  far: boolean
  /** That one packet gets through, from 0 to 1. */
  anyHeard: number
  best: StationLink
  second: StationLink | null
}

export interface SiteEstimates {
  sites: SiteEstimate[]
  budget: LinkBudget
  level: Level
  confidence: number
  /** What the verdicts rest on. */
  notes: Notice[]
  warnings: Notice[]
}

export function describeVerdict({ sites, confidence, budget }: SiteEstimates): Notice {
  const served = sites.filter((site) => site.served).length
  return notice('sites.verdict', {
    served,
    count: sites.length,
    sf: budget.sf,
    confidence: Math.round(100 * confidence),
  })
}

/** What a list of sites or stations is written as. */
export const PLACE_FORMATS = ['csv', 'xlsx', 'geojson', 'kmz'] as const
export type PlaceFormat = (typeof PLACE_FORMATS)[number]

/** Places to measure, best first. Each `sd` is the root mean square over the area, in dB. */
export interface NextPlaces {
  sdBefore: number
  places: (LatLon & { sdAfter: number })[]
}
