import { verticesOf, type Points } from '../../../../common/geo/Points'
import { meanSquare, quantile, rootMeanSquare, thinned, Z_95 } from '../../../../common/maths/statistics'
import { stepOf, type Progress } from '../../../../common/Progress'
import { rowsWhere } from '../../../../common/survey/Packets'
import { defaultBlockM, foldOf, FOLDS } from '../../cells/blockFolds'
import { NearestPoints } from '../../geostat/NearestPoints'
import { mixMoments, type Blend } from './AutoModel'
import { FieldKriging, type FittedField, type Moments } from './field/FieldKriging'
import { layOut } from './field/FieldShape'
import type { Entrant } from './fitCandidates'
import type { Evidence } from './gatherEvidence'
import { selectObservations, type Observations } from './Observations'

/** How far the variance moves towards what the trial asks for, on a log scale. */
const TRUST_IN_TRIAL = 0.75
/** The trial is a little too kind, since the shapes were fitted to the cells that it hides. */
const OPTIMISM = 1.08

/**
 * Averages the candidates, and scales their variance by how the average predicts the hidden blocks of a trial. The
 * weights are equal: one survey's blocks cannot tell good candidates apart, and weights fitted to them do no better.
 */
export function blendCandidates(entrants: Entrant[], trial: Trial | null, progress: Progress): Blend {
  const candidates = entrants.map(({ candidate }) => candidate)
  const weights = entrants.map(() => 1 / entrants.length)
  if (!trial) return { candidates, weights, varianceScale: OPTIMISM, holdOut: null }
  const predictions = entrants.map((entrant, k, { length }) =>
    holdOutBlocks(entrant, trial, stepOf(progress, k / length, (k + 1) / length)),
  )
  const { mean, variance } = mixMoments({ weights, varianceScale: 1 }, predictions)
  const errors = mean.map((each, i) => each - trial.levels[i]!)
  return {
    candidates,
    weights,
    varianceScale: scaleFor(errors.map((error, i) => Math.abs(error) / Math.sqrt(variance[i]!))),
    holdOut: { rmse: Math.sqrt(OPTIMISM) * rootMeanSquare(errors), gapM: trial.blockM },
  }
}

/** `scores` are errors in standard deviations. Their mean square is steadier, and their 95th centile truer. */
function scaleFor(scores: Float64Array): number {
  const asked = (meanSquare(scores) + (quantile(scores, 0.95) / Z_95) ** 2) / 2
  return OPTIMISM * asked ** TRUST_IN_TRIAL
}

/** The blocks are laid down at each of these offsets, as shares of a block, so that their edges matter less. */
const OFFSETS = [
  [0.25, 0.25],
  [0.75, 0.58],
] as const
/** With this many cells to score, the first offset is enough. */
const ONE_LAYOUT_CELLS = 300
const NEIGHBOURHOOD = { size: 32, tapered: true }
const MAX_SCORED = 2000
const MIN_TRAINING_CELLS = 3
/** Multiplied by this, a cell's noise drowns it. */
const HIDDEN_NOISE_FACTOR = 1e6

/** The cells that candidates are judged on, fold by fold. Each appears once for every offset of the blocks. */
export interface Trial {
  blockM: number
  /** That of the cells that are predicted. */
  fadingShare: number
  folds: { holds: (eastM: number, northM: number) => boolean; hidden: Observations }[]
  /** The levels of all the folds' hidden cells, end to end. */
  levels: Float64Array
}

export function makeTrial({ scored, cellM, fadingShare, effort }: Evidence): Trial {
  const blockM = defaultBlockM(scored, cellM)
  const sample = selectObservations(
    scored,
    thinned(
      scored.level.map((_, i) => i),
      effort * MAX_SCORED,
    ),
  )
  const folds = OFFSETS.slice(0, sample.level.length < ONE_LAYOUT_CELLS ? 2 : 1)
    .flatMap(([across, up]) =>
      Array.from({ length: FOLDS }, (_, fold) => {
        const holds = (eastM: number, northM: number) =>
          foldOf(eastM + across * blockM, northM + up * blockM, blockM) === fold
        const inside = rowsWhere(sample.level.length, (i) => holds(sample.east[i]!, sample.north[i]!))
        return { holds, hidden: selectObservations(sample, inside) }
      }),
    )
    .filter(
      ({ hidden: { level } }) => level.length > 0 && sample.level.length - level.length >= MIN_TRAINING_CELLS,
    )
  return {
    blockM,
    fadingShare,
    folds,
    levels: Float64Array.from(folds.flatMap(({ hidden }) => [...hidden.level])),
  }
}

/** Predicts each fold from the other folds' cells. The trend is fitted again for each, and the shape is not. */
function holdOutBlocks(entrant: Entrant, { folds, levels, fadingShare }: Trial, progress: Progress): Moments {
  const field = entrant.candidate
  const { east, north } = field.observations
  const all = { mean: new Float64Array(levels.length), variance: new Float64Array(levels.length) }
  const usedFor = cellsUsed(field, levels.length)
  let filled = 0
  for (const { holds, hidden } of folds) {
    progress(filled / levels.length)
    const isKept = (i: number) => !holds(east[i]!, north[i]!)
    const kept = usedFor(hidden, isKept)
    const observations = selectObservations(field.observations, kept)
    const trend = trendFrom(entrant, isKept)
    const { mean, variance } = new FieldKriging({ ...field, trend, observations }, NEIGHBOURHOOD).predict(
      hidden,
      fadingShare,
    )
    all.mean.set(mean, filled)
    all.variance.set(variance, filled)
    filled += mean.length
  }
  return all
}

/** A candidate's trend, from some of its observations alone. */
export function trendFrom(
  { candidate: { observations, shape }, fitter }: Entrant,
  isKept: (i: number) => boolean,
) {
  return fitter.trendOf(observations, shape, (i) =>
    isKept(i) ? observations.noiseFactor[i]! : HIDDEN_NOISE_FACTOR,
  )
}

/** Gives the kept cells that some targets are kriged from. In a city, those are few enough to be worth picking out. */
function cellsUsed({ shape, observations }: FittedField, targets: number) {
  const count = observations.level.length
  // One more marks the edge of the taper, and another keeps the kriging local.
  const wanted = NEIGHBOURHOOD.size + 2
  if (count < (wanted * targets) / 2)
    return (_: Points, isKept: (i: number) => boolean) => rowsWhere(count, isKept)
  const nearest = new NearestPoints(layOut(shape, observations))
  return (hidden: Points, isKept: (i: number) => boolean) => {
    const places = verticesOf(layOut(shape, hidden))
    return Uint32Array.from(new Set(places.flatMap((place) => nearest.around(...place, wanted, isKept))))
  }
}
