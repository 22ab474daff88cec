import { fromStation } from '../../../common/geo/Points'
import type { Inspection, ModelFit } from '../../../common/results/Inspection'
import type { VariogramBin } from '../../../common/results/ModelSummary'
import { semivariance } from '../../../common/results/variogram'
import { VARIOGRAM_MODELS, type ModelSettings } from '../../../common/stored/model'
import type { AutoModel } from '../estimators/auto/AutoModel'
import { largestDistanceM } from '../cells/extent'
import type { ModelBase } from '../estimators/StationModel'
import { shadowingOf } from '../propagation/trend'
import { fitVariogram, PARAMETER_COUNT } from '../geostat/variogram/fitVariogram'
import { binByDirection } from './binByDirection'
import { sampleCloud } from './sampleCloud'

/** The data behind a model's charts. */
export function inspectModel(model: ModelBase | AutoModel, settings: ModelSettings): Inspection {
  const { summary } = model
  const cells = fromStation(model.cells, model)
  const cutoffM = settings.cutoffM ?? largestDistanceM(cells) / 2
  return {
    summary,
    cells,
    cloud: sampleCloud(cells, shadowingOf(cells, summary.trend)),
    cutoffM,
    fits: fitEveryModel(summary.variogram.bins),
    byDirection: binByDirection(model, settings.bins, cutoffM),
  }
}

function fitEveryModel(bins: VariogramBin[]): ModelFit[] {
  return VARIOGRAM_MODELS.filter((model) => bins.length >= PARAMETER_COUNT[model]).map((model) => {
    const { variogram } = fitVariogram(bins, model)
    const squares = bins.reduce((sum, { lag, gamma }) => sum + (semivariance(variogram, lag) - gamma) ** 2, 0)
    return { variogram, misfit: Math.sqrt(squares / bins.length) }
  })
}
