import { selectPoints, toLocal, type Points, type StationFrame } from '../../../common/geo/Points'
import type { Terrain } from '../../../common/geo/Terrain'
import { pick } from '../../../common/maths/statistics'
import type { Notice } from '../../../common/messages/Notice'
import type { Cells } from '../../../common/results/Cells'
import type { Level, ModelSettings } from '../../../common/stored/model'
import type { Building } from '../../../common/stored/planning'
import { antennaSchema, type RadioLink } from '../../../common/stored/stations'
import { rowsWhere, selectRows, type Losses, type Packets } from '../../../common/survey/Packets'
import { makeCells, makeLostCells, type LostCells } from '../cells/makeCells'
import { placePackets } from '../cells/placePackets'
import { selectCells } from '../cells/selectCells'
import { makeFootprints, type Footprints } from '../propagation/buildings/Footprints'
import type { Surroundings } from '../propagation/pathTerms'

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
  /** It is one of many stations, which share the time that one would get. */
  oneOfMany?: boolean
  /** Nobody will read its standard deviations, so they need no trial. */
  estimatesOnly?: boolean
  warnings: Notice[]
}

/** Everything that a `Training` depends on. It is plain data, so it can be posted to a worker. */
export interface TrainingSource extends StationFrame {
  packets: Packets
  losses?: Losses | null
  /** The rows of the packets that could not have been counted as lost. */
  untallied?: Uint32Array
  buildings?: Building[]
  terrain?: Terrain | null
  link?: RadioLink
  level?: Level
  oneOfMany?: boolean
  estimatesOnly?: boolean
  cellM: number
}

const NO_FOOTPRINTS: Footprints = []

const USUAL_LINK: RadioLink = {
  antenna: antennaSchema.parse({}),
  receiverHeightM: 1.5,
  frequencyMhz: 920,
  environment: 'urban',
  sourceDbm: 13,
}

export function surroundingsOf(
  { origin, station, terrain, footprints, link }: Training,
  { useBuildings }: Pick<ModelSettings, 'useBuildings'>,
): Surroundings {
  return {
    origin,
    station,
    terrain: terrain ?? null,
    footprints: (useBuildings && footprints) || NO_FOOTPRINTS,
    link: { ...USUAL_LINK, ...link },
  }
}

export function makeTraining(source: TrainingSource): Training {
  const { packets, losses, buildings = [], origin, station, cellM } = source
  const placed = placePackets(packets, source)
  const cells = makeCells(placed, placed.rssi, cellM)
  const training = {
    terrain: source.terrain,
    link: source.link,
    level: source.level,
    oneOfMany: source.oneOfMany,
    estimatesOnly: source.estimatesOnly,
    origin,
    station,
    cells,
    footprints: makeFootprints(buildings, origin),
    warnings: placed.warnings,
  }
  if (!losses) return training
  return {
    ...training,
    losses: makeLostCells(toLocal(byWeight(losses), origin), cells),
    untallied: untalliedCells(source),
  }
}

/** Of losses whose places are doubtful, an even sample that is as large as their weights add up to. */
function byWeight(losses: Losses): Losses {
  const { weight } = losses
  if (!weight) return losses
  let total = 0.5
  const counts = (row: number) =>
    Math.floor(total) < Math.floor((total += weight[row]! < 1 ? weight[row]! : 1))
  return selectRows(losses, rowsWhere(weight.length, counts))
}

function untalliedCells({ packets, untallied = new Uint32Array(), origin, cellM }: TrainingSource): Cells {
  const selected = selectRows(packets, untallied)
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
