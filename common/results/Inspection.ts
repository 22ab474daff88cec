import type { Cells } from './Cells'
import type { ModelSummary, Variogram, VariogramBin } from './ModelSummary'

/** One variogram model fitted to the bins. */
export interface ModelFit {
  variogram: Variogram
  /** The root mean square of its misfit to the bins, in dB². */
  misfit: number
}

/** A bin of the levels less the model's own trend, with the mean semivariance in dB² that it expects of those pairs. */
export interface ExpectedBin extends VariogramBin {
  expected: number
}

/** What the charts of a fitted model show. The trend, the bins and the variogram in use are in `summary`. */
export interface Inspection {
  summary: ModelSummary
  /** What the fit used besides the levels: lost packets, and what is known of the paths. */
  fittedWith: { losses: boolean; paths: ('beam' | 'terrain' | 'buildings')[] }
  /** Those that the model was fitted to, in metres from the station. */
  cells: Cells
  /** `½(Wi − Wj)²` in dB² for each pair of cells: all `total` of them, or a seeded sample. */
  cloud: { distanceM: Float64Array; gamma: Float64Array; total: number }
  /** Pairs farther apart than this are in no bin. */
  cutoffM: number
  /** Every model that has enough bins, in the order of `VARIOGRAM_MODELS`. */
  fits: ModelFit[]
  /** All the pairs, and those that lie within 30° of a ray from the station or of a right angle to it. */
  byDirection: Record<'all' | 'along' | 'across', ExpectedBin[]>
}
