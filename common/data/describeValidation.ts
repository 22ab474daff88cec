import { notice, type Notice } from '../messages/Notice'
import { scoredMethods, type Validation } from './Validation'

/** Intervals that hold less often than this mislead. */
const LEAST_COVERAGE = 0.9
/** With fewer cells, a small difference between methods is chance. */
const FEW_CELLS = 100

/** What a validation found, in a sentence or two. */
export function describeValidation(validation: Validation): Notice[] {
  const [best] = scoredMethods(validation).sort((a, b) => a.rmse - b.rmse)
  if (!best) return []
  const cells = validation.cells.rssi.length
  return [
    notice('validate.best', {
      method: notice(`validate.method.${best.method}`),
      rmse: best.rmse.toFixed(2),
      percent: Math.round(100 * best.coverage95),
    }),
    ...(best.coverage95 < LEAST_COVERAGE ? [notice('validate.overconfident')] : []),
    ...(cells < FEW_CELLS ? [notice('validate.fewScored', { cells })] : []),
  ]
}

/** Why each method that has no score has none. */
export function failuresOf({ results }: Validation): Notice[] {
  return results.flatMap(({ method, failure }) =>
    failure ? [notice('validate.about', { method: notice(`validate.method.${method}`), text: failure })] : [],
  )
}
