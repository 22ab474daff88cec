import type { LatLon } from '../geo/LatLon'
import type { Points } from '../geo/Points'
import type { Notice } from '../messages/Notice'
import type { RegionDifference, Scores } from './ExperimentResult'
import type { ErrorSummary, Interval } from './Validation'

/** The hidden area is a building's shadow, out to this distance from its wall. */
export const HIDDEN_DEPTH_M = 40
/** The observation regions end this far from the wall. */
export const OBSERVED_DEPTH_M = 200

export const BUILDING_REGIONS = ['shadowed', 'clear', 'combined'] as const
export type BuildingRegion = (typeof BUILDING_REGIONS)[number]

export interface BuildingResult {
  id: string
  name: string
  /** The hidden cells behind it. */
  hidden: Points & { wallM: Float64Array; rssi: Float64Array }
  regions: Record<
    BuildingRegion,
    { cells: number } & (
      | { failure: Notice }
      | (Scores & { failure: null; rmseInterval: Interval | null; estimates: Float64Array })
    )
  >
}

/** The thesis's experiment, repeated behind every building that has enough data. */
export interface BuildingResults {
  origin: LatLon
  cellM: number
  buildings: BuildingResult[]
  /** How many had too few cells behind them. */
  skipped: number
  /** The errors of all buildings together, in bands of distance from the wall. */
  byWall: (ErrorSummary & { region: BuildingRegion; fromM: number; toM: number })[]
  /** Over the buildings whose three regions could all be fitted. */
  differences: RegionDifference<BuildingRegion>[]
}

/** Every hidden cell, with its estimate from the combined region. */
export function hiddenCells({ buildings, cellM }: BuildingResults) {
  const scored = buildings.flatMap(({ hidden, regions: { combined } }) =>
    combined.failure ? [] : { ...hidden, estimates: combined.estimates },
  )
  const column = (name: 'east' | 'north' | 'rssi' | 'estimates') =>
    Float64Array.from(scored.flatMap((each) => Array.from(each[name])))
  const cells = { sizeM: cellM, east: column('east'), north: column('north'), rssi: column('rssi') }
  return { cells, estimates: column('estimates') }
}
