import { selectPoints, toLocal, type Points, type StationFrame } from '../../../common/geo/Points'
import type { Terrain } from '../../../common/geo/Terrain'
import { pick } from '../../../common/maths/statistics'
import type { Notice } from '../../../common/messages/Notice'
import type { Cells } from '../../../common/results/Cells'
import type { Level } from '../../../common/stored/model'
import type { Building } from '../../../common/stored/planning'
import type { RadioLink } from '../../../common/stored/stations'
import { rowsWhere, selectRows, type Losses, type Packets } from '../../../common/survey/Packets'
import { makeFootprints, type Footprints } from '../propagation/buildings/Footprints'
import { makeCells } from '../cells/makeCells'
import { makeLostCells, type LostCells } from '../cells/makeLostCells'
import { placePackets } from '../cells/placePackets'
import { selectCells } from '../cells/selectCells'

/** What a method may learn from, in metres from the origin. */
export interface Training extends StationFrame {
  /** Every occupied cell. A method applies the minimum count itself. */
  cells: Cells
  /** Absent where the survey cannot know what was lost. */
  losses?: LostCells
  /** Where only some surveys know their losses, the cells of the others. They are looked up, never fitted. */
  untallied?: Cells
  footprints?: Footprints
  terrain?: Terrain | null
  link?: RadioLink
  /** What the cells hold. SNR stops rising at a ceiling. */
  level?: Level
  warnings: Notice[]
}

/** Everything that a `Training` depends on. It is plain data, so it can be posted to a worker. */
export interface TrainingSource extends StationFrame {
  packets: Packets
  losses?: Losses | null
  /** The runs of packets, each from one index up to another, whose surveys cannot know their losses. */
  untallied?: [from: number, to: number][]
  buildings?: Building[]
  terrain?: Terrain | null
  link?: RadioLink
  level?: Level
  cellM: number
}

export function makeTraining(source: TrainingSource): Training {
  const { packets, losses, buildings = [], origin, station, cellM } = source
  const placed = placePackets(packets, source)
  const cells = makeCells(placed, placed.rssi, cellM)
  const training = {
    terrain: source.terrain,
    link: source.link,
    level: source.level,
    origin,
    station,
    cells,
    footprints: makeFootprints(buildings, origin),
    warnings: placed.warnings,
  }
  if (!losses) return training
  return {
    ...training,
    losses: makeLostCells(toLocal(losses, origin), cells),
    untallied: untalliedCells(source),
  }
}

function untalliedCells({ packets, untallied = [], origin, cellM }: TrainingSource): Cells {
  const rows = rowsWhere(packets.rssi.length, (row) =>
    untallied.some(([from, to]) => row >= from && row < to),
  )
  const selected = selectRows(packets, rows)
  return makeCells(toLocal(selected, origin), selected.rssi, cellM)
}

/** What was measured at the places that pass a test, as for a fold or a region. A cell stays or goes whole. */
export function restrictTraining(
  training: Training,
  keep: (eastM: number, northM: number) => boolean,
): Training {
  const kept = ({ east, north }: Points) => rowsWhere(east.length, (i) => keep(east[i]!, north[i]!))
  const restricted = { ...training, cells: selectCells(training.cells, kept(training.cells)) }
  const { losses } = training
  if (!losses) return restricted
  const indices = kept(losses)
  const lost = new Uint32Array(pick(losses.lost, indices))
  return { ...restricted, losses: { ...selectPoints(losses, indices), lost } }
}
