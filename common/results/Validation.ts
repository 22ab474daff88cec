import type { StationFrame } from '../geo/Points'
import { notice, type Notice } from '../messages/Notice'
import type { Method, StandardModel } from '../stored/model'
import type { Cells } from './Cells'
import { isStandard, listOf, methodName, type Limit, type StandardLink } from './methods'

/** What `kagemap validate` scores, unless it is told otherwise. */
export const USUAL_METHODS = ['trend', 'idw', 'thesis', 'auto'] as const

/** What the window and a report compare. */
export function comparedMethods(models: readonly StandardModel[]): Method[] {
  const standard = models.flatMap((model) => [model, `${model}-offset`] as const)
  return [...standard, 'trend', 'nearest', 'idw', 'idw-residual', 'thesis', 'auto']
}

/** A 95% interval, in dB. Where a field is null, there were too few cells for one. */
export interface Interval {
  low: number
  high: number
}

/** Whether the interval of a difference leaves its sign in doubt. */
export const isTie = (difference: Interval | null) =>
  !difference || (difference.low <= 0 && difference.high >= 0)

/** An error is the estimate less the measured mean, in dB. */
export interface Accuracy {
  rmse: number
  bias: number
  /** The share of cells, from 0 to 1, within 1.96 standard deviations of their estimate. */
  coverage95: number
}

export interface ErrorSummary {
  cells: number
  rmse: number
  bias: number
  rmseInterval: Interval | null
}

/** The cells that lay about this far from the nearest cell that was not hidden. */
export interface DistanceBand extends ErrorSummary {
  meanM: number
}

/** A row for each time that a cell was hidden: its index among the scored cells, and the fold from 0. */
export interface HiddenCells {
  cell: Uint32Array
  fold: Uint32Array
}

/** One method at one task. */
export interface Score extends Accuracy {
  method: Method
  failure: null
  rmseInterval: Interval | null
  /** Of its RMSE less auto's. */
  versusAuto: Interval | null
  /** Its RMSE is the lowest, or cannot be told from it. */
  tiesBest: boolean
  /** For each row of the task's hidden cells. */
  estimates: Float64Array
  sd: Float64Array
}

export interface ScoredMethod extends Score {
  /** Empty unless it is a standard model. */
  outsideRange: Limit[]
  byDistance: DistanceBand[]
  /** Optimistic: each cell is hidden alone, from a model fitted to them all. Null where that model failed. */
  leaveOneOut: (Accuracy & { rmseInterval: Interval | null }) | null
}

/** Two harder tasks: far wider blocks, and learning from one fold to predict the other four. */
export const HARDER_TASKS = ['gaps', 'shortWalk'] as const
export type HarderTask = (typeof HARDER_TASKS)[number]

export type Unscored = { method: Method; failure: Notice }

export interface TaskResult {
  task: HarderTask
  blockM: number
  hidden: HiddenCells
  results: (Score | Unscored)[]
}

export interface Validation extends StationFrame {
  blockM: number
  /** The folds that hid any scored cell. */
  folds: number
  /** The cells that were scored, and the fewest packets that one holds. */
  cells: Cells
  leastPackets: number
  /** Each cell once, in order. */
  hidden: HiddenCells
  link: StandardLink
  results: (ScoredMethod | Unscored)[]
  /** Those that the survey is large enough for. */
  tasks: TaskResult[]
  warnings: Notice[]
}

export function scoredMethods({ results }: Validation): ScoredMethod[] {
  return results.filter((result) => result.failure === null)
}

const byRmse = (a: Accuracy, b: Accuracy) => a.rmse - b.rmse

/** Of the standard models, a chart has room for the best alone. */
export function chartedMethods(validation: Validation): ScoredMethod[] {
  const scored = scoredMethods(validation)
  const [best] = scored.filter(({ method }) => isStandard(method)).sort(byRmse)
  return scored.filter((result) => result === best || !isStandard(result.method))
}

/** Intervals that hold less often than this mislead. */
const LEAST_COVERAGE = 0.9
/** With fewer cells, a small difference between methods is chance. */
const FEW_CELLS = 100

/** What a validation found, in a few sentences. No method is called the best unless it is clear of every other. */
export function describeValidation(validation: Validation): Notice[] {
  const scored = scoredMethods(validation).sort(byRmse)
  const [best] = scored
  if (!best) return []
  const tied = scored.filter(({ tiesBest }) => tiesBest)
  const cells = validation.cells.rssi.length
  const nameOf = ({ method, outsideRange }: ScoredMethod) => methodName(method, outsideRange)
  const { rmse, rmseInterval, coverage95 } = best
  const error = rmseInterval
    ? notice('validation.withInterval', {
        rmse: rmse.toFixed(2),
        low: rmseInterval.low.toFixed(2),
        high: rmseInterval.high.toFixed(2),
      })
    : notice('validation.withoutInterval', { rmse: rmse.toFixed(2) })
  const verdict =
    tied.length > 1
      ? notice('validation.tie', {
          methods: listOf(tied.map(nameOf)),
          least: rmse.toFixed(2),
          most: tied.at(-1)!.rmse.toFixed(2),
        })
      : notice('validation.best', { method: nameOf(best) })
  return [
    ...(scored.length > 1 ? [verdict] : []),
    notice('validation.missed', { method: nameOf(best), error, percent: Math.round(100 * coverage95) }),
    ...(coverage95 < LEAST_COVERAGE ? [notice('validation.overconfident')] : []),
    ...(cells < FEW_CELLS ? [notice('validation.fewScored', { cells })] : []),
  ]
}

/** Why each method that has no score has none. */
export function failuresOf({ results }: Validation): Notice[] {
  return results.flatMap(({ method, failure }) =>
    failure ? [notice('validation.about', { method: methodName(method), text: failure })] : [],
  )
}
