import type { Area } from '../../../../common/geo/Area'
import { stationVertex, type StationFrame } from '../../../../common/geo/Points'
import { concatColumns } from '../../../../common/maths/statistics'
import { userError } from '../../../../common/messages/UserError'
import { noProgress, stepOf, type Progress } from '../../../../common/Progress'
import {
  BUILDING_REGIONS,
  HIDDEN_DEPTH_M,
  OBSERVED_DEPTH_M,
  type BuildingRegion,
  type BuildingResult,
  type BuildingResults,
} from '../../../../common/results/BuildingResults'
import type { ModelSettings } from '../../../../common/stored/model'
import { rowsWhere } from '../../../../common/survey/Packets'
import {
  distanceToBoxM,
  distanceToWallM,
  isInside,
  type Footprint,
} from '../../propagation/buildings/Footprints'
import { aroundStation, crossingAt } from '../../propagation/buildings/metresCrossed'
import { cellsWithAtLeast } from '../../cells/selectCells'
import type { Training } from '../../estimators/Training'
import { errorsOf, summariseErrors } from '../accuracyOf'
import { compareRegions, runRegion, withInterval } from './runRegion'
import { holdOut } from './Holdout'

const MIN_HIDDEN_CELLS = 8
const BAND_M = 10

/** Hides the area behind each building in turn, and predicts it from the shadowed, the clear and both regions. */
export function buildingExperiment(
  training: Training,
  settings: ModelSettings,
  progress: Progress = noProgress,
): BuildingResults {
  const { footprints = [] } = training
  if (footprints.length === 0) throw userError('buildings.needed')
  const cells = cellsWithAtLeast(training.cells, settings.minPackets)
  const eligible = footprints.filter((footprint) => {
    progress(0)
    const { behind } = areasOf(footprint, training)
    return cells.east.filter((eastM, cell) => behind(eastM, cells.north[cell]!)).length >= MIN_HIDDEN_CELLS
  })
  if (eligible.length === 0)
    throw userError('buildings.noneEligible', { cells: MIN_HIDDEN_CELLS, metres: HIDDEN_DEPTH_M })
  const buildings = eligible.map((footprint, at, { length }) =>
    runBuilding(training, footprint, settings, stepOf(progress, at / length, (at + 1) / length)),
  )
  return {
    origin: training.origin,
    cellM: cells.sizeM,
    buildings,
    skipped: footprints.length - eligible.length,
    ...poolBuildings(buildings),
  }
}

function areasOf(footprint: Footprint, frame: StationFrame): Record<BuildingRegion | 'behind', Area> {
  let crossing: ReturnType<typeof crossingAt> | undefined
  const [stationX, stationY] = stationVertex(frame)
  const inShadow: Area = (x, y) =>
    (crossing ??= crossingAt(aroundStation([footprint], frame)))(x - stationX, y - stationY) > 0
  const within = (depthM: number, x: number, y: number) =>
    distanceToBoxM(footprint, x, y) <= depthM &&
    distanceToWallM(footprint, x, y) <= depthM &&
    !isInside(footprint, x, y)
  return {
    behind: (x, y) => within(HIDDEN_DEPTH_M, x, y) && inShadow(x, y),
    shadowed: (x, y) => within(OBSERVED_DEPTH_M, x, y) && inShadow(x, y),
    clear: (x, y) => within(OBSERVED_DEPTH_M, x, y) && !inShadow(x, y),
    combined: (x, y) => within(OBSERVED_DEPTH_M, x, y),
  }
}

function runBuilding(
  training: Training,
  footprint: Footprint,
  settings: ModelSettings,
  progress: Progress,
): BuildingResult {
  const areas = areasOf(footprint, training)
  const holdout = holdOut(training, areas.behind, settings.minPackets)
  const { east, north, rssi } = holdout.hidden
  const run = (name: BuildingRegion, from: number, to: number) =>
    withInterval(
      runRegion(holdout, { name, area: areas[name] }, settings, stepOf(progress, from, to)),
      holdout.hidden,
    )
  return {
    id: footprint.id,
    name: footprint.name,
    hidden: {
      east,
      north,
      rssi,
      wallM: east.map((eastM, cell) => distanceToWallM(footprint, eastM, north[cell]!)),
    },
    regions: {
      shadowed: run('shadowed', 0, 0.2),
      clear: run('clear', 0.2, 0.6),
      combined: run('combined', 0.6, 1),
    },
  }
}

/** The regions are compared on the same buildings: those where all three could be fitted, if there are any. */
function poolBuildings(all: BuildingResult[]): Pick<BuildingResults, 'byWall' | 'differences'> {
  const complete = all.filter(({ regions }) => BUILDING_REGIONS.every((name) => !regions[name].failure))
  const buildings = complete.length > 0 ? complete : all
  const column = (name: keyof BuildingResult['hidden']) =>
    concatColumns(buildings.map(({ hidden }) => hidden[name]))
  const [places, wallM] = [{ east: column('east'), north: column('north') }, column('wallM')]
  const pooled = BUILDING_REGIONS.map((region) => ({
    region,
    errors: concatColumns(
      buildings.map(({ hidden, regions: { [region]: result } }) =>
        result.failure ? hidden.rssi.map(() => NaN) : errorsOf(result.estimates, hidden.rssi),
      ),
    ),
  }))
  const byWall = pooled.flatMap(({ region, errors }) =>
    Array.from({ length: HIDDEN_DEPTH_M / BAND_M }, (_, band) => band * BAND_M).flatMap((fromM) => {
      const toM = fromM + BAND_M
      const rows = rowsWhere(
        wallM.length,
        (i) => wallM[i]! > fromM && wallM[i]! <= toM && !Number.isNaN(errors[i]),
      )
      return rows.length === 0 ? [] : { region, fromM, toM, ...summariseErrors(errors, places, rows) }
    }),
  )
  return { byWall, differences: complete.length > 0 ? compareRegions(pooled, places) : [] }
}
