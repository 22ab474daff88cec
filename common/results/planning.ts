import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
import type { Level } from '../stored/model'
import type { Site } from '../stored/planning'
import type { LinkBudget } from './LinkBudget'
import type { StationLink } from './Network'

/** The figures are of the site's best station, but for the two chances, which are of any. */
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
  /** Of exceeding the threshold. */
  probability: number
  /** That one packet gets through, from 0 to 1. */
  anyHeard: number
  best: StationLink
  second: StationLink | null
}

export interface SiteEstimates {
  sites: SiteEstimate[]
  budget: LinkBudget
  level: Level
  warnings: Notice[]
}

/** Places to measure, best first. Each `sd` is the root mean square over the area, in dB. */
export interface NextPlaces {
  sdBefore: number
  places: (LatLon & { sdAfter: number })[]
}
