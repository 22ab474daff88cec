import { rangeOf } from '../../../common/data/rangeOf'
import { notice, type Notice } from '../../../common/messages/Notice'
import { stepOf, type Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import { countPackets } from '../cells/selectCells'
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
import { neighbourhoodFor } from './neighbourhoodFor'
import { cellsOf } from './Observations'
import { typicalVariogram } from './typicalVariogram'

/** Differences this small are rounding, not signal. */
const LEVEL_DB = 1e-6
/** With less of the variance than this shared between neighbouring cells, the map is little but the trend. */
const LEAST_CORRELATION = 0.15

/** Fits candidates by likelihood and blends them by block cross-validation. docs/accuracy.md has the method. */
export function fitAuto(
  training: Training,
  settings: ModelSettings,
  progress: Progress,
): AutoModel | ThesisModel {
  const cells = usableCells(training.cells, settings.minPackets)
  const nothingToChoose = whyThesis(settings, shadowingOf(cells, fitTrend(cells).trend))
  if (nothingToChoose) {
    const model = fitThesis(training, settings, progress)
    return { ...model, summary: { ...model.summary, explanation: nothingToChoose } }
  }

  const split = settings.useLosses && training.losses ? 0.5 : 0
  const evidence = gatherEvidence(training, settings, stepOf(progress, 0, split))
  const { estimated, delivery, fadingShare } = evidence
  const offered = (settings.useBuildings && training.footprints) || []
  const fitting = stepOf(progress, split, 0.95)
  const occupied = training.cells.rssi.length
  const few = occupied < FEW_CELLS || evidence.scored.level.length < FEW_CELLS / 2
  const choice = few ? null : chooseBlend(evidence, offered, fitting)
  const { candidates, weights, varianceScale }: Blend = choice?.blend ?? fitPlain(evidence, fitting)

  const { trend, warnings } = fitTrend(delivery ? cellsOf(estimated) : cells)
  const variogram = typicalVariogram(choice?.plain ?? candidates[0]!, fadingShare)
  const shared = variogram.sill * Math.exp(-cells.sizeM / variogram.range)
  if (few) warnings.push(notice('auto.fewCellsWarning', { cells: occupied }))
  if (shared < LEAST_CORRELATION * (variogram.sill + variogram.nugget))
    warnings.push(notice('auto.noStructure'))
  const thin = occupied - cells.rssi.length
  const notes = [...evidence.notes, ...(choice?.notes ?? [])]
  if (thin > 0) notes.unshift(notice('auto.thinCells', { cells: thin, minPackets: settings.minPackets }))
  const bins = binVariogram(cells, shadowingOf(cells, trend), settings, stepOf(progress, 0.95, 1))
  return {
    kind: 'auto',
    station: training.station,
    cells,
    candidates,
    weights,
    varianceScale,
    neighbours: settings.neighbours,
    fadingShare,
    footprints: choice?.footprints ?? [],
    delivery,
    summary: {
      method: 'auto',
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { ...variogram, bins },
      neighbours: neighbourhoodFor(settings.neighbours, candidates[0]!).size,
      explanation: explainBlend(choice?.blend ?? null, notes),
      warnings: [...training.warnings, ...warnings],
    },
  }
}

/** A variogram that the user chose is kriged with as it stands, and cells with no shadowing need no model. */
function whyThesis(
  { fixedVariogram, variogramModel }: ModelSettings,
  shadowing: Float64Array,
): Notice | null {
  if (fixedVariogram) return notice('auto.fixedVariogram')
  if (variogramModel !== 'exponential') return notice('auto.chosenVariogram')
  const [least, most] = rangeOf(shadowing)
  return most - least < LEVEL_DB ? notice('auto.nothingToChoose') : null
}
