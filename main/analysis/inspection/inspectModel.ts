import { fromStation } from '../../../common/geo/Points'
import type { Cells } from '../../../common/results/Cells'
import type { Inspection, ModelFit } from '../../../common/results/Inspection'
import type { ModelSummary, VariogramBin } from '../../../common/results/ModelSummary'
import { semivariance } from '../../../common/results/variogram'
import { KRIGING_METHODS, VARIOGRAM_MODELS, type ModelSettings } from '../../../common/stored/model'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { largestDistanceM } from '../cells/extent'
import type { ModelBase } from '../estimators/StationModel'
import { shadowingOf } from '../propagation/trend'
import { binVariogram } from '../geostat/variogram/binVariogram'
import { fitVariogram, PARAMETER_COUNT } from '../geostat/variogram/fitVariogram'
import { binByDirection } from './binByDirection'
import { sampleCloud } from './sampleCloud'

/** The data behind a model's charts. */
export function inspectModel(model: ModelBase | AutoModel, settings: ModelSettings): Inspection {
  const cells = fromStation(model.cells, model)
  const summary = withBins(model.summary, cells, settings)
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

/** A baseline needs no bins, so its fit spends no time on them. */
function withBins(summary: ModelSummary, cells: Cells, settings: ModelSettings): ModelSummary {
  if (KRIGING_METHODS.some((method) => method === summary.method)) return summary
  const bins = binVariogram(cells, shadowingOf(cells, summary.trend), settings)
  return { ...summary, variogram: { ...summary.variogram, bins } }
}

function fitEveryModel(bins: VariogramBin[]): ModelFit[] {
  return VARIOGRAM_MODELS.filter((model) => bins.length >= PARAMETER_COUNT[model]).map((model) => {
    const { variogram } = fitVariogram(bins, model)
    const squares = bins.reduce((sum, { lag, gamma }) => sum + (semivariance(variogram, lag) - gamma) ** 2, 0)
    return { variogram, misfit: Math.sqrt(squares / bins.length) }
  })
}
