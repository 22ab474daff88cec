import { fromStation } from '../../../common/geo/Points'
import { rangeOf } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Cells } from '../../../common/results/Cells'
import type { Variogram } from '../../../common/results/ModelSummary'
import type { ModelSettings } from '../../../common/stored/model'
import { strayWarnings } from '../cells/extent'
import { countPackets, usableCells } from '../cells/selectCells'
import { chooseNeighbourhood, createKriging, type Neighbourhood } from '../geostat/kriging/createKriging'
import { binVariogram } from '../geostat/variogram/binVariogram'
import { chooseVariogram } from '../geostat/variogram/chooseVariogram'
import { fitTrend, shadowingOf, trendAt } from '../propagation/trend'
import { receptionOfHeard, type ModelBase, type Predictor } from './StationModel'
import type { Training } from './Training'

/** Differences this small are rounding, not signal. */
const LEVEL_DB = 1e-6

export interface ThesisModel extends ModelBase {
  kind: 'thesis'
  /** Each cell's value less the trend, in dB. */
  shadowing: Float64Array
  neighbourhood: Neighbourhood
}

/** Fits the trend by least squares, then a variogram to the binned pairs of what is left. */
export function fitThesis(
  training: Training,
  settings: ModelSettings,
  progress: Progress = noProgress,
): ThesisModel {
  const cells = usableCells(training.cells, settings.minPackets)
  const neighbourhood = chooseNeighbourhood(settings.neighbours, cells.rssi.length)
  const around = fromStation(cells, training)
  const { trend, warnings: trendWarnings } = fitTrend(around)
  const shadowing = shadowingOf(around, trend)
  const bins = settings.fixedVariogram ? [] : binVariogram(cells, shadowing, settings, progress)
  const strays = settings.fixedVariogram || settings.cutoffM ? [] : strayWarnings(cells)
  const flat = whyFlat(cells, shadowing)
  const none: Variogram = { model: settings.variogramModel, nugget: 0, sill: 0, range: 0 }
  const { variogram, warnings } =
    flat && !settings.fixedVariogram
      ? { variogram: none, warnings: [] }
      : chooseVariogram(cells, bins, settings)
  return {
    kind: 'thesis',
    origin: training.origin,
    station: training.station,
    cells,
    shadowing,
    neighbourhood,
    reception: receptionOfHeard(cells),
    summary: {
      method: 'thesis',
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { ...variogram, bins },
      neighbours: neighbourhood.size,
      explanation: null,
      holdOut: null,
      warnings: [...training.warnings, ...strays, ...trendWarnings, ...(flat ? [flat] : []), ...warnings],
    },
  }
}

/** Why there is no shadowing to krige, if there is none. */
function whyFlat({ rssi }: Cells, shadowing: Float64Array): Notice | null {
  const isLevel = (values: Float64Array) => rangeOf(values).reduce((min, max) => max - min) < LEVEL_DB
  if (isLevel(rssi)) return notice('model.constantRssi', { rssi: rssi[0]! })
  return isLevel(shadowing) ? notice('model.noShadowing') : null
}

const SKETCH_NEIGHBOURS = 16

/** The trend plus the ordinary kriging of the shadowing. */
export function thesisPredictor(model: ThesisModel, progress: Progress = noProgress): Predictor {
  const { trend, variogram } = model.summary
  // A variogram of zero has no system to solve. Its limit is a vanishing nugget: equal weights and no error.
  const certain = variogram.nugget + variogram.sill === 0
  const kriging = createKriging(
    {
      points: model.cells,
      values: model.shadowing,
      variogram: certain ? { model: 'nugget', nugget: 1, sill: 0, range: 0 } : variogram,
    },
    model.neighbourhood,
    progress,
  )
  return {
    predict(targets, options) {
      const { estimate, sd } = kriging.predict(targets, options)
      if (certain) sd?.fill(0)
      return {
        rssi: trendAt(trend, fromStation(targets, model)).map((level, i) => level + estimate[i]!),
        shadowing: estimate,
        sd,
      }
    },
    weightsAt: (eastM, northM) => kriging.weightsAt(eastM, northM),
  }
}

/** Nearly the same map from a few neighbours, with nothing to factor first. */
export function sketchPredictor(model: ThesisModel): Predictor {
  return thesisPredictor({ ...model, neighbourhood: { size: SKETCH_NEIGHBOURS, tapered: true } })
}
