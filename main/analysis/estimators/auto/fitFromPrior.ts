import { mean } from '../../../../common/maths/statistics'
import type { Progress } from '../../../../common/Progress'
import type { Reception } from '../../../../common/results/Network'
import { clutteredLossDb } from '../../propagation/empirical'
import {
  expectedLevels,
  PATH_PRIORS,
  type NormalPrior,
  type PathColumns,
  type PathTerm,
  type Surroundings,
} from '../../propagation/pathTerms'
import type { Blend, Candidate } from './AutoModel'
import type { FieldShape } from './field/FieldShape'
import { ShapeFitter } from './field/ShapeFitter'
import { residualVariance, spaceAround, spanOf, usualShape } from './field/ShapeSpace'
import { CONSTANT_TERM, DISTANCE_TERM, priorsOf, type FittedTrend } from './field/trendTerms'
import type { Evidence } from './gatherEvidence'
import type { Observations } from './Observations'

/** How far the environment's level is usually out at one site, in dB, and its exponent. */
const PHYSICS = { levelSd: 9, etaSd: 0.9 }
/** Of the levels about their trend in a town, in dB². It counts as this many cells beside a survey's own. */
const USUAL = { variance: 49, cells: 2 }
/** With no cells, the environment's level is surest at this distance. */
const USUAL_M = 1000
/** Usual in real surveys. No signal falls more slowly than in free space. */
const [SURVEYED_ETA, FREE_SPACE_ETA] = [2.7, 2]
/** A constant that lies some dB from its prior gets a standard deviation of this many times that. */
const CONFLICT_WIDTHS = 2
/** Of the exponent outside the distances measured, where it is the station's own and where the others'. */
const OUTER_ETA_SD = { own: 0.7, taught: 0.4 }
/** The variance is widened by this many parts in the number of cells, for what the fit itself has wrong. */
const FIT_UNCERTAINTY = 10

/** What measured stations say of any other. Their levels are taken less what the environment gives. */
export interface SharedPrior {
  shape: FieldShape
  /** Of the trend's smooth terms in order, and of the path's by name. */
  smooth: NormalPrior[]
  path: Partial<Record<PathTerm, NormalPrior>>
  reception: Reception
  /** The height that was assumed for them. Null if every one's is known. */
  assumedHeightM: number | null
}

/** The priors of physics on a trend whose terms include `expectedDbm`. */
export function physicsPriors(shape: FieldShape, path: PathColumns): NormalPrior[] {
  const [, , ...rest] = priorsOf(shape, path)
  return [{ mean: 0, sd: PHYSICS.etaSd }, { mean: 0, sd: PHYSICS.levelSd }, ...rest]
}

/** A survey far from its prior, as one in uncalibrated dB is, shows that the prior does not apply to it. */
export function widenedFor({ level, path }: Observations, priors: NormalPrior[]): NormalPrior[] {
  const constant = priors[CONSTANT_TERM]!
  const offDb = level.length > 0 ? mean(level) - mean(path.expectedDbm!) - constant.mean : 0
  return priors.with(CONSTANT_TERM, {
    ...constant,
    sd: Math.max(constant.sd, CONFLICT_WIDTHS * Math.abs(offDb)),
  })
}

/** The shape and the priors that a station starts from. `heard` are its cells that heard anything, if any did. */
export function priorShape(
  heard: Observations,
  cellM: number,
  surroundings: Surroundings,
  shared: SharedPrior | null,
): FieldShape {
  const cells = heard.level.length
  if (shared) {
    const names = Object.keys(heard.path) as PathTerm[]
    const priors = [...shared.smooth, ...names.map((name) => shared.path[name] ?? PATH_PRIORS[name])]
    const constant = priors[CONSTANT_TERM]!
    // The measured masts may be higher than assumed, and this one then gains less on them.
    const sd = Math.hypot(constant.sd, heightGainDb(surroundings, shared) / 2)
    return { ...shared.shape, priors: widenedFor(heard, priors.with(CONSTANT_TERM, { ...constant, sd })) }
  }
  const freedom = Math.max(0, cells - 2)
  const squares = USUAL.cells * USUAL.variance + (freedom > 0 ? cells * residualVariance(heard) : 0)
  const span = cells > 0 ? spanOf(heard) : { nearM: USUAL_M, farM: USUAL_M, pivotM: USUAL_M }
  const shape = usualShape(span, squares / (USUAL.cells + freedom), cellM)
  // The levels that a survey holds fall more slowly than the models', which count the packets that are lost too.
  const change = (cells / (cells + 1)) * (environmentEta(surroundings, span.pivotM) - SURVEYED_ETA)
  const slope = { mean: change, sd: PHYSICS.etaSd }
  return { ...shape, priors: widenedFor(heard, physicsPriors(shape, heard.path).with(DISTANCE_TERM, slope)) }
}

function environmentEta(surroundings: Surroundings, distanceM: number): number {
  const [near, far] = expectedLevels(surroundings, {
    east: Float64Array.of(distanceM, 10 * distanceM),
    north: new Float64Array(2),
  })
  return (near! - far!) / 10
}

function heightGainDb(surroundings: Surroundings, { assumedHeightM, shape }: SharedPrior): number {
  const { link } = surroundings
  if (assumedHeightM === null || link.antenna.heightM === null) return 0
  const path = { ...link, distanceM: shape.pivotM, deviceHeightM: link.receiverHeightM }
  const lossAt = (stationHeightM: number) => clutteredLossDb(link.environment, { ...path, stationHeightM })
  return lossAt(assumedHeightM) - lossAt(link.antenna.heightM)
}

/** For too few cells to choose anything: one stationary field about the prior. With no cells, it is the prior. */
export function fitFromPrior(
  { observations }: Evidence,
  { usual, surroundings, taught }: { usual: FieldShape; surroundings: Surroundings; taught: boolean },
  progress: Progress,
): Blend {
  const cells = observations.level.length
  const { shape, trend } =
    cells > 0
      ? new ShapeFitter(spaceAround(usual), observations).fit(observations, 'plain', {}, progress)
      : { shape: usual, trend: trendOfPriors(usual.priors!) }
  const etaChange = Math.max(
    FREE_SPACE_ETA - environmentEta(surroundings, shape.pivotM),
    -trend.coefficients[DISTANCE_TERM]!,
  )
  const candidate: Candidate = {
    name: 'all',
    shape,
    trend,
    innerEta: etaChange,
    // Other stations' levels may fall slowly only because they lie on their receivers' floor.
    outerEta: taught ? Math.max(0, etaChange) : etaChange,
    outerEtaSd: taught ? OUTER_ETA_SD.taught : OUTER_ETA_SD.own,
    usualTerms: new Float64Array(trend.coefficients.length),
    observations,
  }
  // The first few cells move the shape too little to get it wrong.
  const varianceScale = 1 + (FIT_UNCERTAINTY * cells) / (cells * cells + FIT_UNCERTAINTY ** 2)
  return { candidates: [candidate], weights: [1], varianceScale, holdOut: null }
}

function trendOfPriors(priors: NormalPrior[]): FittedTrend {
  const covariance = new Float64Array(priors.length ** 2)
  priors.forEach(({ sd }, k) => (covariance[k * priors.length + k] = sd * sd))
  return { coefficients: Float64Array.from(priors, (prior) => prior.mean), covariance }
}
