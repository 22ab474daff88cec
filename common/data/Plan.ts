import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
import type { Site } from '../stored/planning'
import type { Points } from './Cells'

/** The levels that decisions are made against, in dBm. */
export interface LinkBudget {
  sf: number
  bandwidthKhz: number
  sensitivityDbm: number
  thresholdDbm: number
}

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
}

/** Places to measure, best first. Each `sd` is the root mean square over the area, in dB. */
export interface NextPlaces {
  sdBefore: number
  places: (LatLon & { sdAfter: number })[]
}

/** The centres of the cells in which beacons were due, and what became of them. */
export interface Delivery extends Points {
  station: LatLon
  sizeM: number
  received: Uint32Array
  lost: Uint32Array
}

/** A result, or why there is none. */
export type Outcome<Value> = { value: Value; failure: null } | { value: null; failure: Notice }
