import { notice, type Notice } from '../../../common/messages/Notice'
import { stepOf, type Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import { rangeOf } from '../cells/extent'
import { countPackets } from '../cells/selectCells'
import { AUTO_NEIGHBOURS, chooseNeighbourhood, type Neighbourhood } from '../kriging/createKriging'
import type { Training } from '../model/Training'
import { fitThesis, type ThesisModel } from '../thesis/fitThesis'
import { usableCells } from '../thesis/usableCells'
import { fitTrend } from '../trend/fitTrend'
import { shadowingOf } from '../trend/trendAt'
import { binVariogram } from '../variogram/binVariogram'
import type { AutoModel, Blend } from './AutoModel'
import { chooseBlend } from './chooseBlend'
import { explainBlend } from './explainBlend'
import { fitPlain } from './fitPlain'
import { FEW_CELLS, gatherEvidence } from './gatherEvidence'
import { cellsOf, selectObservations, wellSampled } from './Observations'
import { mean } from './statistics'
import { typicalVariogram } from './typicalVariogram'

/** Up to this many cells, using them all costs about as much as using the nearest. */
const GLOBAL_CELLS = 500
/** Differences this small are rounding, not signal. */
const LEVEL_DB = 1e-6
/** With less of the variance than this shared between neighbouring cells, the map is little but the trend. */
const LEAST_CORRELATION = 0.15

/** Fits candidates by likelihood and blends them by block cross-validation. docs/accuracy.md has the method. */
export function fitAuto(training: Training, settings: ModelSettings, progress: Progress): AutoModel | ThesisModel {
  const cells = usableCells(training.cells, settings.minPackets)
  const nothingToChoose = whyThesis(settings, shadowingOf(cells, fitTrend(cells).trend))
  if (nothingToChoose) {
    const model = fitThesis(training, settings, progress)
    return { ...model, summary: { ...model.summary, explanation: nothingToChoose } }
  }

  const split = settings.useLosses && training.losses ? 0.5 : 0
  const evidence = gatherEvidence(training, cells, settings, stepOf(progress, 0, split))
  const { observations, estimated, delivery } = evidence
  const full = selectObservations(observations, wellSampled(observations.packets))
  const manner = {
    cellM: cells.sizeM,
    neighbourhood: neighbourhoodFor(settings, observations.level.length),
    fadingShare: mean(full.packets.map((packets) => 1 / packets)),
  }
  const offered = (settings.useBuildings && training.footprints) || []
  const fitting = stepOf(progress, split, 0.95)
  const few = cells.rssi.length < FEW_CELLS || evidence.scored.level.length < FEW_CELLS / 2
  const choice = few ? null : chooseBlend(evidence, offered, manner, fitting)
  const { candidates, weights, varianceScale }: Blend = choice?.blend ?? fitPlain(evidence, fitting)

  const { trend, warnings } = fitTrend(delivery ? cellsOf(estimated) : cells)
  const variogram = typicalVariogram(candidates[0]!, manner.fadingShare)
  const shared = variogram.sill * Math.exp(-cells.sizeM / variogram.range)
  if (few) warnings.push(notice('auto.fewCellsWarning', { cells: cells.rssi.length }))
  if (shared < LEAST_CORRELATION * (variogram.sill + variogram.nugget)) warnings.push(notice('auto.noStructure'))
  const bins = binVariogram(cells, shadowingOf(cells, trend), settings, stepOf(progress, 0.95, 1))
  return {
    kind: 'auto',
    station: training.station,
    cells,
    candidates,
    weights,
    varianceScale,
    neighbourhood: manner.neighbourhood,
    fadingShare: manner.fadingShare,
    footprints: choice?.footprints ?? [],
    delivery,
    summary: {
      method: 'auto',
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { ...variogram, bins },
      neighbours: manner.neighbourhood.size,
      explanation: explainBlend(choice?.blend ?? null, [...evidence.notes, ...(choice?.notes ?? [])]),
      warnings: [...training.warnings, ...warnings],
    },
  }
}

/** A variogram that the user chose is kriged with as it stands, and cells with no shadowing need no model. */
function whyThesis({ fixedVariogram, variogramModel }: ModelSettings, shadowing: Float64Array): Notice | null {
  if (fixedVariogram) return notice('auto.fixedVariogram')
  if (variogramModel !== 'exponential') return notice('auto.chosenVariogram')
  const [least, most] = rangeOf(shadowing)
  return most - least < LEVEL_DB ? notice('auto.nothingToChoose') : null
}

function neighbourhoodFor({ neighbours }: ModelSettings, cells: number): Neighbourhood {
  if (neighbours !== 'auto') return chooseNeighbourhood(neighbours, cells)
  return cells <= GLOBAL_CELLS ? { size: 'all' } : { size: AUTO_NEIGHBOURS, tapered: true }
}
