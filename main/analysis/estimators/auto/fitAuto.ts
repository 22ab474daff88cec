import { fromStation } from '../../../../common/geo/Points'
import { mean, meanSquare, rangeOf } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { stepOf, type Progress } from '../../../../common/Progress'
import type { Variogram } from '../../../../common/results/ModelSummary'
import type { ModelSettings } from '../../../../common/stored/model'
import { countPackets, usableCells } from '../../cells/selectCells'
import type { Training } from '../Training'
import { fitThesis, type ThesisModel } from '../thesis/fitThesis'
import { fitTrend, shadowingOf } from '../../propagation/trend'
import { binVariogram } from '../../geostat/variogram/binVariogram'
import type { AutoModel, Candidate } from './AutoModel'
import { neighbourhoodFor } from './autoPredictor'
import { blendCandidates } from './blend/blendCandidates'
import { makeTrial } from './blend/holdOutBlocks'
import { explainBlend } from './explainBlend'
import { layOut } from './field/FieldShape'
import { fitCandidates, fitPlain } from './fitCandidates'
import { FEW_CELLS, gatherEvidence } from './gatherEvidence'
import { cellsOf } from './Observations'
import { surroundingsOf } from '../../propagation/pathTerms'

/** Differences this small are rounding, not signal. */
const LEVEL_DB = 1e-6
/** With less of the variance than this shared between neighbouring cells, the map is little but the trend. */
const LEAST_CORRELATION = 0.2

/** Fits candidates by likelihood, averages them, and checks the result on hidden blocks. docs/auto.md has the method. */
export function fitAuto(
  training: Training,
  settings: ModelSettings,
  progress: Progress,
): AutoModel | ThesisModel {
  const cells = usableCells(training.cells, settings.minPackets)
  const around = fromStation(cells, training)
  const nothingToChoose = whyThesis(settings, shadowingOf(around, fitTrend(around).trend))
  if (nothingToChoose) {
    const model = fitThesis(training, settings, progress)
    return { ...model, summary: { ...model.summary, explanation: nothingToChoose } }
  }

  const split = settings.useLosses && training.losses ? 0.5 : 0
  const surroundings = surroundingsOf(training, settings)
  const evidence = gatherEvidence(training, surroundings, settings, stepOf(progress, 0, split))
  const { estimated, delivery, fadingShare } = evidence

  const fitting = stepOf(progress, split, 0.95)
  const occupied = training.cells.rssi.length
  const few = occupied < FEW_CELLS || evidence.scored.level.length < FEW_CELLS / 2
  const entrants = few ? null : fitCandidates(evidence, stepOf(fitting, 0, 0.7))
  const blend = entrants
    ? blendCandidates(entrants, makeTrial(evidence.scored, cells.sizeM, fadingShare), stepOf(fitting, 0.7, 1))
    : fitPlain(evidence, fitting)
  const { candidates, weights, varianceScale, holdOut } = blend
  const plain = entrants?.[0]!.candidate ?? candidates[0]!

  const { trend, warnings } = fitTrend(delivery ? cellsOf(estimated) : around)
  const variogram = typicalVariogram(plain, fadingShare)
  const shared = variogram.sill * Math.exp(-cells.sizeM / variogram.range)
  if (few) warnings.push(notice('auto.fewCellsWarning', { cells: occupied }))
  if (shared < LEAST_CORRELATION * (variogram.sill + variogram.nugget))
    warnings.push(notice('auto.noStructure'))
  const thin = occupied - cells.rssi.length
  const notes = [...evidence.notes]
  if (thin > 0) notes.unshift(notice('auto.thinCells', { cells: thin, minPackets: settings.minPackets }))
  const bins = binVariogram(cells, shadowingOf(around, trend), settings, stepOf(progress, 0.95, 1))
  return {
    kind: 'auto',
    origin: training.origin,
    station: training.station,
    cells,
    candidates,
    weights,
    varianceScale,
    neighbours: settings.neighbours,
    fadingShare,
    surroundings,
    delivery,
    summary: {
      method: 'auto',
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { ...variogram, bins },
      neighbours: neighbourhoodFor(settings.neighbours, candidates[0]!).size,
      explanation: explainBlend(blend, plain, notes),
      holdOut,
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

/** The stationary variogram nearest to a candidate with no floor: its variances, averaged over its cells. */
export function typicalVariogram({ shape, observations }: Candidate, fadingShare: number): Variogram {
  const layout = layOut(shape, observations)
  return {
    model: 'exponential',
    nugget: mean(layout.noiseScale) * (shape.nugget + shape.fading * fadingShare),
    sill: meanSquare(layout.spread) * shape.sill,
    // At the pivot the range is `rangeM` across a ray and `rangeM / stretch` along it.
    range: shape.rangeM / Math.sqrt(shape.stretch),
  }
}
