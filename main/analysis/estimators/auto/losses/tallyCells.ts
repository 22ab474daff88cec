import { fromStation } from '../../../../../common/geo/Points'
import { concatColumns, pick } from '../../../../../common/maths/statistics'
import { rowsWhere } from '../../../../../common/survey/Packets'
import { matchCells, type LostCells } from '../../../cells/makeCells'
import type { Training } from '../../Training'
import { observationsOf, type Observations } from '../Observations'

/** Every cell that a packet was sent to. One that heard none has a level of NaN. */
export interface SentCells {
  observations: Observations
  lost: Float64Array
  /** Packets heard in surveys that cannot know their losses. They say nothing of the delivery rate. */
  untallied: Float64Array
}

/** Joins heard and lost packets by cell. */
export function tallyCells(training: Training, losses: LostCells, minPackets: number): SentCells {
  const occupied = training.cells
  const matches = matchCells(losses, occupied)
  const silent = rowsWhere(matches.length, (i) => matches[i]! < 0)
  const joined = (heard: ArrayLike<number>, rest: Float64Array) => concatColumns([heard, rest])
  const lost = joined(new Float64Array(occupied.rssi.length), pick(losses.lost, silent))
  matches.forEach((cell, i) => {
    if (cell >= 0) lost[cell] = losses.lost[i]!
  })
  const heard = joined(occupied.packets, new Float64Array(silent.length))
  const cells = {
    sizeM: occupied.sizeM,
    east: joined(occupied.east, pick(losses.east, silent)),
    north: joined(occupied.north, pick(losses.north, silent)),
    rssi: joined(occupied.rssi, new Float64Array(silent.length).fill(NaN)),
    packets: new Uint32Array(heard),
  }
  const others = training.untallied
  return {
    observations: {
      ...observationsOf(fromStation(cells, training), minPackets),
      packets: heard.map((count, i) => count + lost[i]!),
    },
    lost,
    untallied: others
      ? Float64Array.from(matchCells(cells, others), (cell) => others.packets[cell] ?? 0)
      : heard.map(() => 0),
  }
}
