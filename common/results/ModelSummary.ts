import { notice, type Notice } from '../messages/Notice'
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
  /** A fit leaves out the bins unless it needs them. An inspection always has them. */
  variogram: Variogram & { bins: VariogramBin[] }
  /** The neighbourhood in use, after any automatic choice. */
  neighbours: number | 'all'
  /** A sentence on how the method chose, where it did. */
  explanation: Notice | null
  /** The error in dB to expect in an unwalked square `gapM` wide, from hiding such squares. Null where none were. */
  holdOut: { rmse: number; gapM: number } | null
  warnings: Notice[]
}

/** A fitted model in a few lines of text. */
export function describeModel(summary: ModelSummary): Notice[] {
  const { method, packets, cells, trend, variogram, neighbours, explanation } = summary
  return [
    notice('model.line.data', { method, packets, cells }),
    notice('model.line.trend', { pc: trend.pc.toFixed(2), eta: trend.eta.toFixed(3) }),
    describeVariogram(variogram),
    neighbours === 'all' ? notice('model.line.allCells') : notice('model.line.nearest', { neighbours }),
    ...(explanation ? [explanation] : []),
  ]
}

function describeVariogram({ model, ...parameters }: Variogram): Notice {
  const shown = (value: number) => String(Number(value.toPrecision(4)))
  const [nugget, sill, range] = [shown(parameters.nugget), shown(parameters.sill), shown(parameters.range)]
  if (model === 'nugget') return notice('model.line.nugget', { nugget })
  if (model === 'linear') return notice('model.line.linear', { nugget, sill })
  if (model === 'power') return notice('model.line.power', { nugget, sill, range })
  return notice('model.line.bounded', { model, nugget, sill, range })
}
