import { stepOf, type Progress } from '../../../../common/Progress'
import type { Blend, Candidate } from './AutoModel'
import { doubtOutliers } from './field/doubtOutliers'
import { ShapeFitter, type FittedShape } from './field/ShapeFitter'
import { ShapeSpace } from './field/ShapeSpace'
import { DISTANCE_TERM, meanTerms } from './field/trendTerms'
import { FEW_CELLS, type Evidence } from './gatherEvidence'
import { selectObservations, type Observations } from './Observations'

/** A floor bounds every estimate from below, so it must raise the log likelihood by this much to take part. */
const FLOOR_EVIDENCE = 6
/** The well-sampled cells make a candidate of their own unless they are nearly all the cells. */
const DISTINCT_SHARE = 0.95
/** Levels on a noise floor fall more slowly than this, but the signal does not. */
const FREE_SPACE_ETA = 2

/** A candidate, with the means to fit its trend again. */
export interface Entrant {
  candidate: Candidate
  fitter: ShapeFitter
}

function candidateOf(
  name: Candidate['name'],
  { shape, trend }: FittedShape,
  observations: Observations,
  unfloored = trend,
): Candidate {
  const outerEta = Math.max(FREE_SPACE_ETA, -unfloored.coefficients[DISTANCE_TERM]!)
  return { name, shape, trend, outerEta, usualTerms: meanTerms(shape, observations), observations }
}

/** Models that err in different ways, so that their blend errs less. The first is from every cell, with no floor. */
export function fitCandidates(evidence: Evidence, progress: Progress): Entrant[] {
  const { observations, full, delivery, start = {} } = evidence
  const space = new ShapeSpace(evidence.estimated, evidence.cellM, evidence.level, delivery)
  const part = (k: number) => stepOf(progress, k / 8, (k + 1) / 8)
  const everyCell = new ShapeFitter(space, observations)
  const radial = everyCell.fit(observations, 'radial', start, part(0))

  function enter(
    name: Candidate['name'],
    fit: FittedShape,
    step: Progress,
    fitter = everyCell,
    cells = observations,
  ): Entrant {
    const doubted = { ...cells, doubt: doubtOutliers(cells, fit, step) }
    const trend = fitter.trendOf(cells, fit.shape, (i) => doubted.doubt[i]!)
    const unfloored = fit.shape.floor ? radial.trend : trend
    return { fitter, candidate: candidateOf(name, { ...fit, trend }, doubted, unfloored) }
  }

  const entrants = [
    enter('displaced', everyCell.fit(observations, 'displaced', radial.departures, part(1)), part(2)),
  ]
  // Where losses are allowed for, they account for a floor, though not for a ceiling.
  const capped = evidence.level === 'snr'
  const floored =
    delivery && !capped ? null : everyCell.fit(observations, 'floored', radial.departures, part(3))
  const hasFloor = floored && floored.cost < radial.cost - FLOOR_EVIDENCE
  entrants.push(
    hasFloor ? enter(capped ? 'capped' : 'floored', floored, part(4)) : enter('all', radial, part(4)),
  )

  // Thin cells help some surveys and hurt others.
  if (full.length >= FEW_CELLS && full.length <= DISTINCT_SHARE * observations.level.length) {
    const cells = selectObservations(observations, full)
    const fitter = new ShapeFitter(space, cells)
    const fit = fitter.fit(cells, 'radial', radial.departures, part(6))
    entrants.push(enter('wellSampled', fit, part(7), fitter, cells))
  }
  return entrants
}

/** The variance is widened by this many parts in the number of cells, for what the fit itself has wrong. */
const FIT_UNCERTAINTY = 10

/** For too few cells to choose anything: one stationary field, which leans on the priors. */
export function fitPlain(
  { observations, estimated, cellM, level, delivery }: Evidence,
  progress: Progress,
): Blend {
  const fit = new ShapeFitter(new ShapeSpace(estimated, cellM, level, delivery), observations).fit(
    observations,
    'plain',
    {},
    progress,
  )
  return {
    candidates: [candidateOf('all', fit, observations)],
    weights: [1],
    varianceScale: 1 + FIT_UNCERTAINTY / observations.level.length,
    holdOut: null,
  }
}
