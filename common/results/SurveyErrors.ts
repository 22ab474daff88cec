import type { Method } from '../stored/model'
import type { Limit } from './methods'
import type { ErrorSummary, Interval } from './Validation'

/** The validation's error when each fold learns from ever more of its cells. */
export interface SurveyCurve {
  method: Method
  outsideRange: Limit[]
  /** `cells` is the number learnt from, on average over the folds. The last point is the validation itself. */
  points: { cells: number; rmse: number; rmseInterval: Interval | null }[]
}

/** A wall farther than this neither shadows a cell nor stands beside it. */
export const NEAR_WALL_M = 40

export type NearPlace = 'behind' | 'beside'

/** One method's errors in validation, by where the hidden cell lies among the buildings. */
export interface NearBuildings {
  method: Method
  /** Those that hold any cell. */
  bands: (ErrorSummary & { place: NearPlace; fromM: number; toM: number })[]
  /** `versusOpen` is the interval of its RMSE less that on open ground. */
  places: (ErrorSummary & { place: NearPlace; versusOpen: Interval | null })[]
  open: ErrorSummary | null
  /** Cells inside a footprint, which are left out. */
  inside: number
}
