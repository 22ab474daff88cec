import { formatNumber } from '../../../../common/format'
import { mean, pick, sum } from '../../../../common/maths/statistics'
import { notice, type Notice } from '../../../../common/messages/Notice'
import type { Progress } from '../../../../common/Progress'
import type { Level, ModelSettings } from '../../../../common/stored/model'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { DeliveryCurve } from '../../propagation/DeliveryCurve'
import { pathColumns, type Surroundings } from '../../propagation/pathTerms'
import type { Training } from '../Training'
import type { Departures } from './field/ShapeSpace'
import { allowForLosses, type LossOptions } from './losses/allowForLosses'
import { tallyCells } from './losses/tallyCells'
import { selectObservations, WELL_SAMPLED_PACKETS, wellSampled, type Observations } from './Observations'

/** Fewer lost packets than this cannot place a threshold. */
const LEAST_LOSSES = 10
/** Below this many cells, nothing but the plainest model can be fitted, and nothing can be chosen. */
export const FEW_CELLS = 60
/** The share of the packets that the well-sampled cells must hold, to stand for the survey. */
const BULK_SHARE = 0.75

/** For one station of many. */
const SHARED_EFFORT = 0.25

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
  /** The share of the packets sent that were lost, and put down to no weak signal. */
  strayLoss: number
  /** The share of the usual work to do. */
  effort: number
  level: Level
  start?: Departures
  notes: Notice[]
}

/** `heard` are the training's cells, with their paths. */
export function gatherEvidence(
  training: Training,
  heard: Observations,
  { surroundings, ...prior }: { surroundings: Surroundings } & Pick<LossOptions, 'usual' | 'curve'>,
  settings: ModelSettings,
  progress: Progress,
): Evidence {
  const effort = training.oneOfMany ? SHARED_EFFORT : 1
  const { minPackets } = settings
  const cellM = training.cells.sizeM
  function from(observations: Observations, judged: Observations) {
    const full = typicalCells(observations.packets, minPackets)
    const shares = pick(observations.packets, full).map((count) => 1 / count)
    const fadingShare = shares.length > 0 ? mean(shares) : 1 / WELL_SAMPLED_PACKETS
    const scored = selectObservations(judged, typicalCells(judged.packets, minPackets))
    return { observations, full, scored, cellM, fadingShare, effort, level: training.level ?? 'rssi' }
  }
  const heardOnly = (strayLoss = 0, ...notes: Notice[]): Evidence => ({
    ...from(heard, heard),
    estimated: heard,
    delivery: null,
    strayLoss,
    notes,
  })
  if (!settings.useLosses || !training.losses?.lost.length || heard.level.length === 0) return heardOnly()

  const sent = tallyCells(training, training.losses, minPackets)
  const lost = sum(sent.lost)
  const cells = { ...sent.observations, path: pathColumns(surroundings, sent.observations) }
  const allowance =
    lost >= LEAST_LOSSES &&
    allowForLosses({ ...sent, observations: cells }, { cellM, effort, ...prior }, progress)
  if (!allowance)
    return heardOnly(lost / (sum(cells.packets) - sum(sent.untallied)), notice('auto.lossesUnused', { lost }))

  const { observations, levels, curve, departures } = allowance
  const mostlyHeard = rowsWhere(levels.length, (i) => 2 * sent.lost[i]! <= observations.packets[i]!)
  return {
    ...from(observations, selectObservations(observations, mostlyHeard)),
    estimated: { ...observations, level: levels },
    delivery: curve,
    strayLoss: curve.strayLoss,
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
