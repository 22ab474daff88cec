import { fromStation } from '../../../../common/geo/Points'
import { mean, meanSquare, rangeOf } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { stepOf, type Progress } from '../../../../common/Progress'
import type { Trend, Variogram } from '../../../../common/results/ModelSummary'
import type { Reception } from '../../../../common/results/Network'
import type { ModelSettings } from '../../../../common/stored/model'
import { cellsWithAtLeast, countPackets, whyTooFew } from '../../cells/selectCells'
import { pathColumns, type Surroundings } from '../../propagation/pathTerms'
import { fitTrend, shadowingOf } from '../../propagation/trend'
import { curveOf } from '../StationModel'
import { fitThesis, type ThesisModel } from '../thesis'
import { surroundingsOf, type Training } from '../Training'
import type { AutoModel, Candidate } from './AutoModel'
import { neighbourhoodFor } from './autoPredictor'
import { blendCandidates, makeTrial } from './blendCandidates'
import { explainBlend } from './explainBlend'
import { FieldKriging } from './field/FieldKriging'
import { layOut } from './field/FieldShape'
import { fitCandidates } from './fitCandidates'
import { fitFromPrior, priorShape, type SharedPrior } from './fitFromPrior'
import { FEW_CELLS, gatherEvidence, type Evidence } from './gatherEvidence'
import { cellsOf, observationsOf } from './Observations'

/** Differences this small are rounding, not signal. */
const LEVEL_DB = 1e-6
/** With less of the variance than this shared between neighbouring cells, the map is little but the trend. */
const LEAST_CORRELATION = 0.2

/** The distances over which a model with too few cells for a line of its own is summed up by one. */
const SUMMARY_M = [100, 200, 500, 1000, 2000]

/**
 * Fits candidates by likelihood, averages them, and checks the result on hidden blocks. With few cells or none, or
 * with a `shared` prior, it leans on the prior instead. See docs/method.md.
 */
export function fitAuto(
  training: Training,
  settings: ModelSettings,
  progress: Progress,
  shared: SharedPrior | null = null,
): AutoModel | ThesisModel {
  const { minPackets } = settings
  const cells = cellsWithAtLeast(training.cells, minPackets)
  const around = fromStation(cells, training)
  const tooFew = whyTooFew(training.cells, minPackets)
  const nothingToChoose = whyThesis(
    settings,
    tooFew || shared ? null : shadowingOf(around, fitTrend(around).trend),
  )
  if (nothingToChoose) {
    const model = fitThesis(training, settings, progress)
    return { ...model, summary: { ...model.summary, explanation: nothingToChoose } }
  }

  const { evidence, blend, surroundings } = fitBlend(training, settings, shared, progress)
  const { candidates, weights, varianceScale, holdOut } = blend
  const plain = candidates[0]!
  const { trend, warnings } = tooFew
    ? { trend: lineThrough(plain, surroundings), warnings: [] }
    : fitTrend(evidence.delivery ? cellsOf(evidence.estimated) : around)
  const variogram = typicalVariogram(plain, evidence.fadingShare)
  const occupied = training.cells.rssi.length
  if (tooFew && occupied > 0 && !shared) warnings.push(notice('auto.mostlyPrior', { cause: tooFew }))
  else if (surroundings.fromPrior && occupied > 0)
    warnings.push(notice('auto.fewCellsWarning', { cells: occupied }))
  const correlated = variogram.sill * Math.exp(-cells.sizeM / variogram.range)
  if (!tooFew && !shared && correlated < LEAST_CORRELATION * (variogram.sill + variogram.nugget))
    warnings.push(notice('auto.noStructure'))

  const thin = occupied - cells.rssi.length
  const notes = [
    ...(thin > 0 ? [notice('auto.thinCells', { cells: thin, minPackets })] : []),
    ...evidence.notes,
  ]
  const neighbours = settings.neighbours === 'auto' && training.oneOfMany ? 'few' : settings.neighbours
  return {
    kind: 'auto',
    origin: training.origin,
    station: training.station,
    cells,
    candidates,
    weights,
    varianceScale,
    neighbours,
    surroundings,
    taught: shared !== null,
    reception: receptionOf(training, settings, evidence, plain, shared),
    summary: {
      method: 'auto',
      packets: countPackets(training.cells),
      cells: cells.rssi.length,
      trend,
      variogram: { ...variogram, bins: [] },
      neighbours: neighbourhoodFor(neighbours, plain).size,
      explanation: occupied > 0 ? explainBlend(blend, plain, notes) : null,
      holdOut,
      warnings: [...training.warnings, ...warnings],
    },
  }
}

function fitBlend(
  training: Training,
  settings: ModelSettings,
  shared: SharedPrior | null,
  progress: Progress,
) {
  const cells = observationsOf(fromStation(training.cells, training), settings.minPackets)
  const split = settings.useLosses && training.losses ? 0.5 : 0
  const fitting = stepOf(progress, split, 1)
  function gather(fromPrior: boolean) {
    const surroundings = { ...surroundingsOf(training, settings), fromPrior }
    const heard = { ...cells, path: pathColumns(surroundings, cells) }
    const usual = fromPrior ? priorShape(heard, training.cells.sizeM, surroundings, shared) : null
    const prior = { surroundings, usual, curve: shared && curveOf(shared.reception) }
    return {
      ...prior,
      evidence: gatherEvidence(training, heard, prior, settings, stepOf(progress, 0, split)),
    }
  }
  const own = !shared && cells.level.length >= FEW_CELLS ? gather(false) : null
  if (own && own.evidence.scored.level.length >= FEW_CELLS / 2) {
    const entrants = fitCandidates(own.evidence, stepOf(fitting, 0, 0.7))
    const trial = training.estimatesOnly ? null : makeTrial(own.evidence)
    return { ...own, blend: blendCandidates(entrants, trial, stepOf(fitting, 0.7, 1)) }
  }
  const leaning = gather(true)
  return {
    ...leaning,
    blend: fitFromPrior(
      leaning.evidence,
      { ...leaning, usual: leaning.usual!, taught: shared !== null },
      fitting,
    ),
  }
}

function receptionOf(
  { cells, losses }: Training,
  { useLosses }: ModelSettings,
  { delivery, fadingShare, strayLoss }: Evidence,
  { shape }: Candidate,
  shared: SharedPrior | null,
): Reception {
  if (delivery) return { ...delivery, fadingShare, heardOnly: false }
  if (shared && cells.rssi.length === 0) return { ...shared.reception, fadingShare }
  const heardOnly = cells.rssi.length > 0 && !(useLosses && losses)
  return { thresholdDbm: null, fadingDb: Math.sqrt(shape.fading), strayLoss, fadingShare, heardOnly }
}

/** The least-squares line through a field's own levels, north of the station. */
function lineThrough(field: Candidate, surroundings: Surroundings): Trend {
  const places = { east: new Float64Array(SUMMARY_M.length), north: Float64Array.from(SUMMARY_M) }
  const path = pathColumns(surroundings, places)
  const { mean: rssi } = new FieldKriging(field, { size: 'all' }).predict({ ...places, path }, 0)
  return fitTrend({ ...places, rssi, sizeM: NaN, packets: new Uint32Array() }).trend
}

/** A variogram that the user chose is kriged with as it stands, and cells with no shadowing need no model. */
function whyThesis(
  { fixedVariogram, variogramModel }: ModelSettings,
  shadowing: Float64Array | null,
): Notice | null {
  if (fixedVariogram) return notice('auto.fixedVariogram')
  if (variogramModel !== 'exponential') return notice('auto.chosenVariogram')
  if (!shadowing) return null
  const [least, most] = rangeOf(shadowing)
  return most - least < LEVEL_DB ? notice('auto.nothingToChoose') : null
}

/** The stationary variogram nearest to a candidate with no floor: its variances, averaged over its cells. */
function typicalVariogram({ shape, observations }: Candidate, fadingShare: number): Variogram {
  const layout = layOut(shape, observations)
  return {
    model: 'exponential',
    nugget: (mean(layout.noiseScale) || 1) * (shape.nugget + shape.fading * fadingShare),
    sill: (meanSquare(layout.spread) || 1) * shape.sill,
    // At the pivot the range is `rangeM` across a ray and `rangeM / stretch` along it.
    range: shape.rangeM / Math.sqrt(shape.stretch),
  }
}
