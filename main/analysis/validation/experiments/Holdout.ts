import { areaOf, type Area } from '../../../../common/geo/Area'
import { squareOf } from '../../../../common/geo/mesh'
import { toLocal } from '../../../../common/geo/Points'
import { userError } from '../../../../common/messages/UserError'
import { polygonsWithRole } from '../../../../common/regions/regions'
import type { Cells } from '../../../../common/results/Cells'
import type { Experiment } from '../../../../common/stored/experiments'
import type { ModelSettings } from '../../../../common/stored/model'
import { rowsWhere, selectRows, type Losses } from '../../../../common/survey/Packets'
import { cellsWithAtLeast } from '../../cells/selectCells'
import { makeTraining, restrictTraining, type Training, type TrainingSource } from '../../estimators/Training'

/** A survey split in two: what a fit may see, and the cells that it is scored on. */
export interface Holdout {
  training: Training
  hidden: Cells
}

/** Hides the cells in an area. Those with too few packets are hidden too, but are not scored. */
export function holdOut(training: Training, area: Area, minPackets: number): Holdout {
  const inside = restrictTraining(training, area).cells
  return {
    training: restrictTraining(training, clearOf(area, inside)),
    hidden: cellsWithAtLeast(inside, minPackets),
  }
}

/** As `holdOut`, for an area whose edge cuts through cells: no value measured inside it is left to train on. */
export function holdOutPackets(source: TrainingSource, area: Area, minPackets: number): Holdout {
  const whole = makeTraining(source)
  const inside = restrictTraining(whole, area).cells
  const hidden = cellsWithAtLeast(inside, minPackets)
  const clear = clearOf(area, inside)
  const { packets, untallied } = maskPackets(source, area, areaOfCells(inside))
  if (packets.rssi.length === 0) return { hidden, training: restrictTraining(whole, () => false) }
  const losses = source.losses && lossesIn(source.losses, source, clear)
  return {
    hidden,
    training: restrictTraining(makeTraining({ ...source, packets, untallied, losses }), clear),
  }
}

function lossesIn(losses: Losses, { origin }: TrainingSource, area: Area): Losses {
  const { east, north } = toLocal(losses, origin)
  return selectRows(
    losses,
    rowsWhere(east.length, (row) => area(east[row]!, north[row]!)),
  )
}

/** Outside both an area and the squares of its cells, which may reach beyond it. */
function clearOf(area: Area, cells: Cells): Area {
  const squares = areaOfCells(cells)
  return (eastM, northM) => !area(eastM, northM) && !squares(eastM, northM)
}

/**
 * The packets of the cells that are not hidden. One inside the area takes the mean of its cell's packets outside, so the
 * cell keeps its position and its count, and with them the regions that it belongs to.
 */
function maskPackets(
  { packets, untallied, origin, cellM }: TrainingSource,
  area: Area,
  hidden: Area,
): Pick<TrainingSource, 'packets' | 'untallied'> {
  const { east, north } = toLocal(packets, origin)
  const squareAt = (row: number) => squareOf(east[row]!, north[row]!, cellM)
  const rows = rowsWhere(east.length, (row) => !hidden(east[row]!, north[row]!))
  const inside = new Set(rows.filter((row) => area(east[row]!, north[row]!)))
  const outside = new Map(Array.from(inside, (row) => [squareAt(row), { sum: 0, count: 0 }]))
  for (const row of rows) {
    const tally = inside.has(row) ? undefined : outside.get(squareAt(row))
    if (!tally) continue
    tally.sum += packets.rssi[row]!
    tally.count++
  }

  const rssi = packets.rssi.slice()
  for (const row of inside) {
    const { sum, count } = outside.get(squareAt(row))!
    rssi[row] = sum / count
  }
  const kept = rows.filter((row) => !Number.isNaN(rssi[row]))
  const isUntallied = new Set(untallied)
  return {
    packets: selectRows({ ...packets, rssi }, kept),
    untallied: rowsWhere(kept.length, (at) => isUntallied.has(kept[at]!)),
  }
}

/** The squares of some cells, so that a set of indices can stand wherever a drawn region can. */
export function areaOfCells({ east, north, sizeM }: Cells, indices: Iterable<number> = east.keys()): Area {
  const squares = new Set(Array.from(indices, (cell) => squareOf(east[cell]!, north[cell]!, sizeM)))
  return (eastM, northM) => squares.has(squareOf(eastM, northM, sizeM))
}

/** Everything that an experiment depends on. It is plain data, so it can be posted to a worker. */
export interface ExperimentInput {
  source: TrainingSource
  settings: ModelSettings
  experiment: Pick<Experiment, 'regions' | 'seed'>
}

/** Hides the evaluation area, or says why the experiment cannot run. */
export function holdoutOf({ source, settings: { minPackets }, experiment }: ExperimentInput): Holdout {
  const { regions } = experiment
  if (!regions.some(({ role }) => role === 'evaluation')) throw userError('experiments.noEvaluation')
  if (!regions.some(({ role }) => role === 'observation')) throw userError('experiments.noObservation')
  const area = areaOf(polygonsWithRole('evaluation', regions), source.origin)
  const holdout = holdOutPackets(source, area, minPackets)
  if (holdout.hidden.rssi.length === 0) throw userError('experiments.emptyEvaluation', { minPackets })
  return holdout
}
