import { stepOf, type Progress } from '../../../../common/Progress'
import type { Candidate } from './AutoModel'
import { downweightOutliers } from './field/expectFromNeighbours'
import { MAX_CLUSTERS, ShapeFitter, type FittedShape } from './field/ShapeFitter'
import { SurveyedSpace } from './field/ShapeSpace'
import { DISTANCE_TERM, meanTerms } from './field/trendTerms'
import { FEW_CELLS, type Evidence } from './gatherEvidence'
import { selectObservations, type Observations } from './Observations'

/** A floor bounds every estimate from below, so it must raise the log likelihood by this much to take part. */
const FLOOR_EVIDENCE = 6
/** The well-sampled cells make a candidate of their own unless they are nearly all the cells. */
const DISTINCT_SHARE = 0.95
/** Levels on a noise floor fall more slowly than this, but the signal does not. */
const FREE_SPACE_ETA = 2

/** Outside the distances measured, the path-loss exponent is taken to be known to within this share. */
const OUTER_SD_SHARE = 0.3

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
  const usualTerms = meanTerms(shape, observations)
  return {
    name,
    shape,
    trend,
    innerEta: outerEta,
    outerEta,
    outerEtaSd: OUTER_SD_SHARE * outerEta,
    usualTerms,
    observations,
  }
}

/** Models that err in different ways, so that their blend errs less. The first is from every cell, with no floor. */
export function fitCandidates(evidence: Evidence, progress: Progress): Entrant[] {
  const { observations, full, delivery, start = {} } = evidence
  const space = new SurveyedSpace(evidence.estimated, evidence.cellM, evidence.level, delivery)
  const part = (k: number) => stepOf(progress, k / 8, (k + 1) / 8)
  const clusters = evidence.effort * MAX_CLUSTERS
  const everyCell = new ShapeFitter(space, observations, clusters)
  const radial = everyCell.fit(observations, 'radial', start, part(0))

  function enter(
    name: Candidate['name'],
    fit: FittedShape,
    step: Progress,
    fitter = everyCell,
    cells = observations,
  ): Entrant {
    const weighted = { ...cells, noiseFactor: downweightOutliers(cells, fit, step) }
    const trend = fitter.trendOf(cells, fit.shape, (i) => weighted.noiseFactor[i]!)
    const unfloored = fit.shape.floor ? radial.trend : trend
    return { fitter, candidate: candidateOf(name, { ...fit, trend }, weighted, unfloored) }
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
    const fitter = new ShapeFitter(space, cells, clusters)
    const fit = fitter.fit(cells, 'radial', radial.departures, part(6))
    entrants.push(enter('wellSampled', fit, part(7), fitter, cells))
  }
  return entrants
}
