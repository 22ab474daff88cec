import { formatNumber } from '../../../../common/format'
import { fromStation } from '../../../../common/geo/Points'
import { mean, pick, sum } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import type { Progress } from '../../../../common/Progress'
import type { Level, ModelSettings } from '../../../../common/stored/model'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { Training } from '../Training'
import type { Departures } from './field/ShapeSpace'
import { allowForLosses } from './losses/allowForLosses'
import type { DeliveryCurve } from './losses/DeliveryCurve'
import { tallyCells } from './losses/tallyCells'
import { observationsOf, selectObservations, wellSampled, type Observations } from './Observations'
import { pathColumns, type Surroundings } from '../../propagation/pathTerms'

/** Fewer lost packets than this cannot place a threshold. */
const LEAST_LOSSES = 10
/** Below this many cells, nothing but the plainest model can be fitted, and nothing can be chosen. */
export const FEW_CELLS = 60
/** The share of the packets that the well-sampled cells must hold, to stand for the survey. */
const BULK_SHARE = 0.75

/** Everything that the candidates learn from. */
export interface Evidence {
  observations: Observations
  /** The same cells, each with the best estimate of its level and no stand-ins. */
  estimated: Observations
  /** The indices of the typical ones: as a rule, the well-sampled. */
  full: Uint32Array
  /** The cells that candidates are judged on: typical, and mostly heard. */
  scored: Observations
  cellM: number
  /** The mean of `1 / packets` over the typical cells. */
  fadingShare: number
  delivery: DeliveryCurve | null
  level: Level
  start?: Departures
  notes: Notice[]
}

export function gatherEvidence(
  training: Training,
  surroundings: Surroundings,
  settings: ModelSettings,
  progress: Progress,
): Evidence {
  const { minPackets } = settings
  const cellM = training.cells.sizeM
  function from(observations: Observations, judged: Observations) {
    const full = typicalCells(observations.packets, minPackets)
    const fadingShare = mean(pick(observations.packets, full).map((count) => 1 / count))
    const scored = selectObservations(judged, typicalCells(judged.packets, minPackets))
    return { observations, full, scored, cellM, fadingShare, level: training.level ?? 'rssi' }
  }
  const withPaths = (cells: Observations) => ({ ...cells, path: pathColumns(surroundings, cells) })
  function heardOnly(...notes: Notice[]): Evidence {
    const heard = withPaths(observationsOf(fromStation(training.cells, training), minPackets))
    return { ...from(heard, heard), estimated: heard, delivery: null, notes }
  }
  if (!settings.useLosses || !training.losses?.lost.length) return heardOnly()

  const sent = tallyCells(training, training.losses, minPackets)
  const lost = sum(sent.lost)
  const freedom = training.cells.rssi.length < FEW_CELLS ? 'plain' : 'radial'
  const allowance =
    lost >= LEAST_LOSSES &&
    allowForLosses({ ...sent, observations: withPaths(sent.observations) }, { cellM, freedom }, progress)
  if (!allowance) return heardOnly(notice('auto.lossesUnused', { lost }))

  const { observations, levels, curve, departures } = allowance
  const mostlyHeard = rowsWhere(levels.length, (i) => 2 * sent.lost[i]! <= observations.packets[i]!)
  return {
    ...from(observations, selectObservations(observations, mostlyHeard)),
    estimated: { ...observations, level: levels },
    delivery: curve,
    start: departures,
    notes: [notice('auto.lossesUsed', { lost, threshold: formatNumber(curve.thresholdDbm, 0) })],
  }
}

/** The well-sampled cells, if they hold the bulk of the packets. On a drive they are only where the car stood still. */
function typicalCells(packets: Float64Array, minPackets: number): Uint32Array {
  const full = wellSampled(packets, minPackets)
  if (sum(pick(packets, full)) >= BULK_SHARE * sum(packets)) return full
  const usable = rowsWhere(packets.length, (i) => packets[i]! >= minPackets)
  return usable.length > full.length ? usable : full
}
