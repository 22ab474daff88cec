import type { Notice } from '../messages/Notice'
import type { Method, VariogramModel } from '../stored/model'

/** `P = pc − 10·eta·log10(d)`, with `d` in metres. */
export interface Trend {
  pc: number
  eta: number
}

/** `sill` is the partial sill, and `range` follows gstat's convention. */
export interface Variogram {
  model: VariogramModel
  nugget: number
  sill: number
  range: number
}

export interface VariogramBin {
  lag: number
  gamma: number
  pairs: number
}

/** What is shown and printed of a fitted model. */
export interface ModelSummary {
  method: Method
  packets: number
  cells: number
  trend: Trend
  variogram: Variogram & { bins: VariogramBin[] }
  /** The neighbourhood in use, after any automatic choice. */
  neighbours: number | 'all'
  /** A sentence on how the method chose, where it did. */
  explanation: Notice | null
  warnings: Notice[]
}
