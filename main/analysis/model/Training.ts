import type { Cells } from '../../../common/data/Cells'
import type { Packets } from '../../../common/data/Packets'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Notice } from '../../../common/messages/Notice'
import { makeCells } from '../cells/makeCells'
import { placePackets } from '../cells/placePackets'

/** What a method may learn from, in metres from the station. */
export interface Training {
  station: LatLon
  /** Every occupied cell. A method applies the minimum count itself. */
  cells: Cells
  warnings: Notice[]
}

/** Everything that a `Training` depends on. It is plain data, so it can be posted to a worker. */
export interface TrainingSource {
  packets: Packets
  station: LatLon
  cellM: number
}

export function makeTraining({ packets, station, cellM }: TrainingSource): Training {
  const placed = placePackets(packets, station)
  return { station, cells: makeCells(placed, placed.rssi, cellM), warnings: placed.warnings }
}
