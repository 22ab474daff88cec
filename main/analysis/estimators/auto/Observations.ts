import type { Points } from '../../../../common/geo/Points'
import { pick } from '../../../../common/maths/statistics'
import type { Cells } from '../../../../common/results/Cells'
import { rowsWhere } from '../../../../common/survey/Packets'
import type { PathColumns } from '../../propagation/pathTerms'

/** A place in metres from the station, with what the trend needs to know of it. */
export interface Places extends Points {
  path: PathColumns
}

/** What auto fits: a level for each cell, and how far that level can be trusted. */
export interface Observations extends Places {
  /** dBm. */
  level: Float64Array
  /** Packets sent to the cell, heard or not. */
  packets: Float64Array
  /** The share of one packet's fading variance that is left in the level. */
  fadingShare: Float64Array
  /** A variance in dB² that is known beforehand, where the level was inferred from losses. */
  knownNoise: Float64Array
  /** What the noise is multiplied by: above 1 for a cell that its neighbours contradict. */
  noiseFactor: Float64Array
  /** Its index among the cells that heard the minimum of packets, or -1. */
  cell: Float64Array
}

/** Fading has mostly averaged out of a cell with this many packets. */
export const WELL_SAMPLED_PACKETS = 3
const MIN_WELL_SAMPLED_CELLS = 30

/** Means differ in their last bits with the order of the packets, which a search could magnify. */
const steadied = (values: Float64Array) => values.map(Math.fround)

export function observationsOf(cells: Cells, minPackets = 1): Observations {
  const count = cells.rssi.length
  const packets = Float64Array.from(cells.packets)
  let usable = 0
  return {
    east: steadied(cells.east),
    north: steadied(cells.north),
    path: {},
    level: steadied(cells.rssi),
    packets,
    fadingShare: packets.map((each) => 1 / each),
    knownNoise: new Float64Array(count),
    noiseFactor: new Float64Array(count).fill(1),
    cell: packets.map((each) => (each >= minPackets ? usable++ : -1)),
  }
}

/** Observations in the form that the thesis's steps take. None of those reads the size or the counts. */
export function cellsOf({ east, north, level, packets }: Observations): Cells {
  return { sizeM: NaN, east, north, rssi: level, packets: new Uint32Array(packets) }
}

export function selectObservations(
  { path, ...columns }: Observations,
  indices: ArrayLike<number>,
): Observations {
  const picked = <Columns extends Partial<Record<string, Float64Array>>>(all: Columns) =>
    Object.fromEntries(Object.entries(all).map(([name, column]) => [name, pick(column!, indices)])) as Columns
  return { ...picked(columns), path: picked(path) }
}

/** The well-sampled cells, by their packet counts. In a survey that has hardly any, every cell counts as one. */
export function wellSampled(packets: ArrayLike<number>, minPackets = 1): Uint32Array {
  const full = rowsWhere(packets.length, (i) => packets[i]! >= Math.max(minPackets, WELL_SAMPLED_PACKETS))
  const enough = full.length >= Math.min(MIN_WELL_SAMPLED_CELLS, packets.length / 2)
  return enough ? full : rowsWhere(packets.length, () => true)
}
