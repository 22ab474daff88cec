import type { LatLon } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { Cells } from './Cells'

export const VALIDATED_METHODS = ['trend', 'idw', 'thesis', 'auto'] as const
export type ValidatedMethod = (typeof VALIDATED_METHODS)[number]

/** An error is the estimate less the measured mean, in dB. */
export interface Accuracy {
  rmse: number
  bias: number
  /** The share of cells, from 0 to 1, within 1.96 standard deviations of their estimate. */
  coverage95: number
}

/** The cells that lay about this far from the nearest cell that was not hidden. */
export interface DistanceBand {
  meanM: number
  cells: number
  rmse: number
}

export interface ScoredMethod extends Accuracy {
  method: ValidatedMethod
  failure: null
  byDistance: DistanceBand[]
  /** Optimistic: each cell is hidden alone, from a model fitted to them all. Null where that model failed. */
  leaveOneOut: Accuracy | null
  /** For each scored cell, from the fold that hid it. */
  estimates: Float64Array
}

/** Two harder tasks: far wider blocks, and learning from one fold to predict the other four. */
export const HARDER_TASKS = ['gaps', 'shortWalk'] as const
export type HarderTask = (typeof HARDER_TASKS)[number]

export type Unscored = { method: ValidatedMethod; failure: Notice }

export interface TaskResult {
  task: HarderTask
  blockM: number
  results: ((Accuracy & { method: ValidatedMethod; failure: null }) | Unscored)[]
}

export interface Validation {
  origin: LatLon
  blockM: number
  /** The folds that hid any scored cell. */
  folds: number
  /** The cells that were scored, and the fewest packets that one holds. */
  cells: Cells
  leastPackets: number
  results: (ScoredMethod | Unscored)[]
  /** Those that the survey is large enough for. */
  tasks: TaskResult[]
  warnings: Notice[]
}

export function scoredMethods({ results }: Validation): ScoredMethod[] {
  return results.filter((result) => result.failure === null)
}

/** A method keeps its colour and symbol in every chart. Auto has the first. */
export const seriesOf = (method: ValidatedMethod) => VALIDATED_METHODS.toReversed().indexOf(method)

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
    notice('validation.best', {
      method: notice(`validation.method.${best.method}`),
      rmse: best.rmse.toFixed(2),
      percent: Math.round(100 * best.coverage95),
    }),
    ...(best.coverage95 < LEAST_COVERAGE ? [notice('validation.overconfident')] : []),
    ...(cells < FEW_CELLS ? [notice('validation.fewScored', { cells })] : []),
  ]
}

/** Why each method that has no score has none. */
export function failuresOf({ results }: Validation): Notice[] {
  return results.flatMap(({ method, failure }) =>
    failure
      ? [notice('validation.about', { method: notice(`validation.method.${method}`), text: failure })]
      : [],
  )
}
