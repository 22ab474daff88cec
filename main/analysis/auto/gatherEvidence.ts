import type { Cells } from '../../../common/data/Cells'
import { rowsWhere } from '../../../common/data/columns'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Progress } from '../../../common/Progress'
import type { ModelSettings } from '../../../common/stored/model'
import { pick } from '../cells/selectCells'
import type { Training } from '../model/Training'
import type { Departures } from './field/ShapeSpace'
import { allowForLosses } from './losses/allowForLosses'
import type { DeliveryCurve } from './losses/DeliveryCurve'
import { tallyCells } from './losses/tallyCells'
import { observationsOf, selectObservations, wellSampled, type Observations } from './Observations'
import { mean, sum } from './statistics'

/** Fewer lost packets than this cannot place a threshold. */
const LEAST_LOSSES = 10
/** Below this many cells, nothing but the plainest model can be fitted, and nothing can be chosen. */
export const FEW_CELLS = 60

/** Everything that the candidates learn from. */
export interface Evidence {
  observations: Observations
  /** The same cells, each with the best estimate of its level and no stand-ins. */
  estimated: Observations
  /** The cells that candidates are judged on: well sampled, and mostly heard. */
  scored: Observations
  cellM: number
  /** The mean of `1 / packets` over the well-sampled cells. */
  fadingShare: number
  delivery: DeliveryCurve | null
  start?: Departures
  notes: Notice[]
}

/** `cells` are those of the training that have enough packets. */
export function gatherEvidence(
  training: Training,
  cells: Cells,
  settings: ModelSettings,
  progress: Progress,
): Evidence {
  const heard = observationsOf(cells)
  const scored = selectObservations(heard, wellSampled(heard.packets))
  const asHeard = {
    observations: heard,
    estimated: heard,
    scored,
    cellM: cells.sizeM,
    fadingShare: fadingShareOf(heard),
    delivery: null,
  }
  if (!settings.useLosses || !training.losses) return { ...asHeard, notes: [] }

  const sent = tallyCells(training, training.losses, settings.minPackets)
  const lost = sum(sent.lost)
  if (lost === 0) return { ...asHeard, notes: [] }
  const freedom = cells.rssi.length < FEW_CELLS ? 'plain' : 'radial'
  const allowance = lost >= LEAST_LOSSES && allowForLosses(sent, { cellM: cells.sizeM, freedom }, progress)
  if (!allowance) return { ...asHeard, notes: [notice('auto.lossesUnused', { lost })] }

  const { observations, levels, curve, departures } = allowance
  const estimated = { ...observations, level: levels }
  const arrived = observations.packets.map((each, i) => each - sent.lost[i]!)
  const mostlyHeard = rowsWhere(levels.length, (i) => arrived[i]! >= sent.lost[i]!)
  const judged = selectObservations(observations, mostlyHeard)
  return {
    observations,
    estimated,
    scored: selectObservations(judged, wellSampled(judged.packets)),
    cellM: cells.sizeM,
    fadingShare: fadingShareOf(observations),
    delivery: curve,
    start: departures,
    notes: [notice('auto.lossesUsed', { lost, threshold: curve.thresholdDbm.toFixed(0) })],
  }
}

function fadingShareOf({ packets }: Observations): number {
  return mean(pick(packets, wellSampled(packets)).map((count) => 1 / count))
}
