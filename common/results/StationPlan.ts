import type { LatLon } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { Antenna } from '../stored/stations'
import type { PlacementSettings } from '../stored/terrain'
import type { PlanBasis } from './Coverage'
import type { LinkBudget } from './LinkBudget'

/** Shares are from 0 to 1. */
export interface CoveredShares {
  /** Of the area or the sites, the part that is covered with at least the chosen probability. */
  share: number
  /** The same with every place counted by its chance. */
  expectedShare: number
}

/** Its shares are with this station and all that come before it. */
export interface Proposal extends LatLon, CoveredShares {
  /** Empty unless it is a candidate that the user named. */
  name: string
  /** Of the antenna above the ground. */
  heightM: number
  label?: string
  /** What a planned station needs to give these shares. */
  antenna: Antenna
  /** The names of the sites that it gains. Empty for an area. */
  serves: string[]
}

export interface StationPlan extends PlanBasis {
  serve: PlacementSettings['serve']
  budget: LinkBudget
  confidence: number
  /** With the built stations and those already planned. */
  before: CoveredShares
  places: Proposal[]
  /** How many sites or pixels the shares are of. */
  targets: number
  warnings: Notice[]
}

/** The headline of a plan for sites. */
export function describeServed({ serve, before, places, targets: count }: StationPlan): Notice[] {
  if (serve !== 'sites' || (places.length === 0 && before.share === 1)) return []
  const enough = [before, ...places].findIndex(({ share }) => share === 1)
  const more = enough < 0 ? places.length : enough
  const served = ({ share }: CoveredShares) => Math.round(share * count)
  const facts = { count, before: served(before), after: served(places.at(-1) ?? before), more }
  return [notice('placement.served', facts)]
}
