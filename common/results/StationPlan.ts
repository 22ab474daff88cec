import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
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
  /** That height is the usual one for its roof or ground, and so should follow the station if it is moved. */
  usualHeight: boolean
}

export interface StationPlan extends PlanBasis {
  serve: PlacementSettings['serve']
  budget: LinkBudget
  confidence: number
  /** With the built stations and those already planned. */
  before: CoveredShares
  places: Proposal[]
  warnings: Notice[]
}
