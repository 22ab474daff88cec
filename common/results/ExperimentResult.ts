import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
import type { Region } from '../stored/experiments'
import type { ModelSettings } from '../stored/model'
import type { Cells } from './Cells'
import type { ModelSummary } from './ModelSummary'
import type { Interval } from './Validation'

/** An error is the estimate less the measured value. All are in dB, unless named otherwise. */
export interface Scores {
  rmse: number
  /** Per cent, on dBm values. */
  rmspe: number
  bias: number
  mae: number
  /** The RMSE of the trend alone, without kriging. */
  trendRmse: number
  /** From an evaluation cell to the nearest observation, on average. */
  meanNearestM: number
}

interface RegionRow {
  region: string
  /** Its cells that have enough packets and lie outside the evaluation area. */
  cells: number
  /** Of those cells, in dBm. Null where there are none. */
  meanRssi: number | null
}

export interface ScoredRegion extends RegionRow, Scores {
  failure: null
  rmseInterval: Interval | null
  /** dBm, for each evaluation cell. */
  estimates: Float64Array
  /** The fit to this region alone, with its warnings. */
  summary: ModelSummary
}

export type RegionResult = ScoredRegion | (RegionRow & { failure: Notice })

/** The RMSE from one region less that from another, on the same hidden cells. */
export interface RegionDifference<Name extends string = string> {
  region: Name
  against: Name
  difference: number
  interval: Interval | null
}

/** How well each observation region predicts the hidden cells. */
export interface ExperimentResult {
  /** What it was run with. */
  origin: LatLon
  settings: ModelSettings
  regions: Region[]
  /** The hidden cells, with their measured values. */
  evaluation: { cells: Cells; meanRssi: number }
  results: RegionResult[]
  differences: RegionDifference[]
}

export function scoredRegions({ results }: Pick<ExperimentResult, 'results'>): ScoredRegion[] {
  return results.filter((result) => result.failure === null)
}
