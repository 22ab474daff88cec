import { fromStation, type Points } from '../../../common/geo/Points'
import { Random } from '../../../common/maths/random'
import type { Inspection, ModelFit } from '../../../common/results/Inspection'
import type { ModelSummary, VariogramBin } from '../../../common/results/ModelSummary'
import { semivariance } from '../../../common/results/variogram'
import { VARIOGRAM_MODELS, type ModelSettings } from '../../../common/stored/model'
import { largestDistanceM } from '../cells/extent'
import type { AutoModel } from '../estimators/auto/AutoModel'
import type { ModelBase } from '../estimators/StationModel'
import { binVariogram } from '../geostat/variogram/binVariogram'
import { fitVariogram, PARAMETER_COUNT } from '../geostat/variogram/fitVariogram'
import { shadowingOf } from '../propagation/trend'
import { binByDirection } from './binByDirection'

/** The data behind a model's charts. */
export function inspectModel(model: ModelBase | AutoModel, settings: ModelSettings): Inspection {
  const cells = fromStation(model.cells, model)
  const summary = summaryWithBins(model, settings)
  const cutoffM = settings.cutoffM ?? largestDistanceM(cells) / 2
  return {
    summary,
    fittedWith: evidenceOf(model),
    cells,
    cloud: sampleCloud(cells, shadowingOf(cells, summary.trend)),
    cutoffM,
    fits: fitEveryModel(summary.variogram.bins),
    byDirection: binByDirection(model, settings.bins, cutoffM),
  }
}

const PATH_TERMS = { beam: 'beamDb', terrain: 'groundDb', buildings: 'roofsDb' } as const

function evidenceOf(model: ModelBase | AutoModel): Inspection['fittedWith'] {
  if (!('candidates' in model)) return { losses: false, paths: [] }
  const { path } = model.candidates[0]!.observations
  const paths = (['beam', 'terrain', 'buildings'] as const).filter((name) => PATH_TERMS[name] in path)
  return { losses: model.reception.thresholdDbm !== null && model.cells.rssi.length > 0, paths }
}

/** Only a variogram that is fitted to bins needs them, so no other fit spends time on them. */
export function summaryWithBins(model: ModelBase, settings: ModelSettings): ModelSummary {
  const { summary, cells } = model
  if (summary.variogram.bins.length > 0) return summary
  const bins = binVariogram(cells, shadowingOf(fromStation(cells, model), summary.trend), settings)
  return { ...summary, variogram: { ...summary.variogram, bins } }
}

function fitEveryModel(bins: VariogramBin[]): ModelFit[] {
  return VARIOGRAM_MODELS.filter((model) => bins.length >= PARAMETER_COUNT[model]).map((model) => {
    const { variogram } = fitVariogram(bins, model)
    const squares = bins.reduce((sum, { lag, gamma }) => sum + (semivariance(variogram, lag) - gamma) ** 2, 0)
    return { variogram, misfit: Math.sqrt(squares / bins.length) }
  })
}

/** More dots than this only cover each other, and swell a vector figure. */
export const MAX_CLOUD_PAIRS = 4000
const SEED = 1

/** `½(Wi − Wj)²` against distance: every pair of a few cells, or a seeded sample of distinct pairs. */
export function sampleCloud({ east, north }: Points, values: Float64Array): Inspection['cloud'] {
  const total = (values.length * (values.length - 1)) / 2
  const size = Math.min(total, MAX_CLOUD_PAIRS)
  const random = new Random(SEED)
  const pairs = new Set<number>()
  while (pairs.size < size) pairs.add(size === total ? pairs.size : random.below(total))

  const cloud = { distanceM: new Float64Array(size), gamma: new Float64Array(size), total }
  Array.from(pairs).forEach((pair, dot) => {
    // Pairs are numbered along the rows of the lower triangle: (1, 0), (2, 0), (2, 1), (3, 0)…
    const i = Math.floor((1 + Math.sqrt(1 + 8 * pair)) / 2)
    const j = pair - (i * (i - 1)) / 2
    cloud.distanceM[dot] = Math.hypot(east[i]! - east[j]!, north[i]! - north[j]!)
    cloud.gamma[dot] = (values[i]! - values[j]!) ** 2 / 2
  })
  return cloud
}
