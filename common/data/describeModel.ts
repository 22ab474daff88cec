import { notice, type Notice } from '../messages/Notice'
import type { ModelSummary, Variogram } from './ModelSummary'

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
