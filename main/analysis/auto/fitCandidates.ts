import { stepOf, type Progress } from '../../../common/Progress'
import type { Candidate } from './AutoModel'
import { doubtOutliers } from './field/doubtOutliers'
import { fitShape, type FittedShape, type ShapeSearch } from './field/fitShape'
import { FEW_CELLS, type Evidence } from './gatherEvidence'
import { selectObservations, wellSampled, type Observations } from './Observations'

/** A floor bounds every estimate from below, so it must raise the log likelihood by this much to be kept. */
const FLOOR_EVIDENCE = 4
/** The well-sampled cells make a candidate of their own unless they are nearly all the cells. */
const DISTINCT_SHARE = 0.95

export type LikelihoodFit = Candidate & Pick<FittedShape, 'departures'>

/** One candidate from every cell, and one from the well-sampled cells: thin ones help some surveys and hurt others. */
export function fitCandidates(evidence: Evidence, progress: Progress): LikelihoodFit[] {
  const { observations, space, delivery, start } = evidence
  // Where losses are allowed for, they account for the floor.
  const freedom = delivery ? 'radial' : 'floored'
  const all = fitOne(observations, { space, freedom, start, progress: stepOf(progress, 0, 0.7) })
  const full = wellSampled(observations.packets)
  if (full.length < FEW_CELLS || full.length > DISTINCT_SHARE * observations.level.length)
    return [{ ...all, name: 'all' }]
  const search = { space, freedom, start: all.departures, progress: stepOf(progress, 0.7, 1) } as const
  return [
    { ...all, name: 'all' },
    { ...fitOne(selectObservations(observations, full), search), name: 'wellSampled' },
  ]
}

function fitOne(observations: Observations, search: ShapeSearch): Omit<LikelihoodFit, 'name'> {
  const { progress } = search
  let fit = fitShape(observations, { ...search, progress: stepOf(progress, 0, 0.6) })
  if (search.freedom === 'floored') {
    const again = { ...search, start: fit.departures, progress: stepOf(progress, 0.6, 0.9) }
    const unfloored = fitShape(observations, { ...again, freedom: 'radial' })
    if (unfloored.cost < fit.cost + FLOOR_EVIDENCE) fit = unfloored
  }
  const { shape, coefficients, departures } = fit
  const doubted = doubtOutliers(observations, fit, stepOf(progress, 0.9, 1))
  return { shape, coefficients, departures, observations: doubted }
}
