import { gridOfSide, gridPoints, type Grid } from '../../../common/geo/Grid'
import type { LatLon } from '../../../common/geo/LatLon'
import { ringAround } from '../../../common/geo/outlineAround'
import { boundsOfPoints, concatPoints, pointsOf, selectPoints } from '../../../common/geo/Points'
import { boundsOf, insideTest, widen, type Polygon } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import { concatColumns } from '../../../common/maths/statistics'
import type { Cells } from '../../../common/results/Cells'
import { surveyOutline } from '../../../common/results/Coverage'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import type { Reach } from '../../../common/results/Surface'
import type { VariogramModel } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { CITY_SPAN_M } from '../cells/chooseCellM'
import { spanM, withoutStrays } from '../cells/extent'
import { makeCells, matchCells } from '../cells/makeCells'
import type { ModelBase } from '../estimators/StationModel'
import { distancesToNearest, distancesToNeighbour } from '../geostat/kriging/PointTree'
import { Ground } from '../propagation/Ground'

/** What lays out a map. A model is one. */
export type Mapped = Pick<ModelBase, 'origin' | 'station' | 'cells'> & {
  summary: Pick<ModelSummary, 'method' | 'variogram'>
}

/** Where maps are drawn and coverage is counted. Planned stations do not move it once there is a survey. */
export interface MapArea extends Mapped, Reach {
  /** What is counted, in metres. */
  polygons: Polygon[]
  /** The pixels whose centres lie in those. */
  inside: Uint32Array
  /** The user chose it, so it need not be the outline of the cells. */
  chosen: boolean
  /** False where its cells only stand in for measured ones. */
  measured: boolean
  /** The share of what is counted for which the terrain has no height. */
  offTerrain: number
}

export interface AreaRequest {
  origin: LatLon
  /** Of the stations whose cells mark it out, the one with most packets first. */
  models: ModelBase[]
  /** With fewer cells than this, it is the ground within `radiusM` of the anchors. */
  leastCells: number
  anchors: LatLon[]
  radiusM: number
  /** Counted in place of the outline, and mapped alone. */
  region: Polygon[] | null
  side: number | undefined
  terrain?: Terrain | null
}

/** Pixels along the longer side, for up to so many stations. */
const SIDES = [
  [1, 256],
  [10, 200],
  [Infinity, 160],
] as const

export function mapAreaOf({
  origin,
  models,
  leastCells,
  anchors,
  radiusM,
  region,
  side: asked,
  terrain,
}: AreaRequest): MapArea {
  const cells = mergeCells(models.map((model) => model.cells))
  const measured = cells.rssi.length >= leastCells
  const outline = measured ? surveyOutline(cells) : ringAround(pointsOf(anchors, origin), radiusM)
  const mapped: Mapped = measured
    ? { origin, station: models[0]!.station, cells, summary: models[0]!.summary }
    : {
        origin,
        station: anchors[0]!,
        cells: standInCells([[outline]], origin, cells),
        summary: {
          method: 'auto',
          variogram: { model: 'exponential', nugget: 10, sill: 30, range: radiusM / 10, bins: [] },
        },
      }
  // A plan with no survey is of several stations as a rule, and its grid stays as they are added.
  const side = asked ?? SIDES.find(([most]) => (measured ? models.length : 2) <= most)![1]
  const grid = region ? gridOfSide(boundsOf(region), origin, side) : modelGrid(mapped, side)
  const polygons = region ?? [[outline]]
  const offTerrain = terrain ? shareOffTerrain(polygons, origin, terrain) : 0
  const reach = reachOver(mapped, grid)
  // With nothing measured, no part of a chosen area is better known than another.
  if (region && !measured) reach.nearestM.fill(0)
  const inside = pixelsInside(grid, polygons)
  return { ...mapped, ...reach, polygons, inside, chosen: region !== null, measured, offTerrain }
}

const TERRAIN_SAMPLES_ACROSS = 48

function shareOffTerrain(polygons: Polygon[], origin: LatLon, terrain: Terrain): number {
  const grid = gridOfSide(boundsOf(polygons), origin, TERRAIN_SAMPLES_ACROSS)
  const places = selectPoints(gridPoints(grid), pixelsInside(grid, polygons))
  return new Ground(origin, terrain).countFilled(places) / (places.east.length || 1)
}

/** Every place that any station heard from, with the strongest level there. */
function mergeCells(all: Cells[]): Cells {
  if (all.length === 1) return all[0]!
  const [points, rssi] = [concatPoints(all), concatColumns(all.map((cells) => cells.rssi))]
  const merged = makeCells(points, rssi, Math.max(1, ...all.map(({ sizeM }) => sizeM)))
  matchCells(points, merged).forEach(
    (cell, i) => (merged.rssi[cell] = Math.max(merged.rssi[cell]!, rssi[i]!)),
  )
  return merged
}

const STAND_INS_ACROSS = 48

/** Stand-ins for measured cells, all over some polygons and at the `few` that there are. */
function standInCells(polygons: Polygon[], origin: LatLon, few: Cells): Cells {
  const grid = gridOfSide(boundsOf(polygons), origin, STAND_INS_ACROSS)
  const places = concatPoints([selectPoints(gridPoints(grid), pixelsInside(grid, polygons)), few])
  const packets = new Uint32Array(places.east.length).fill(1)
  return { ...places, sizeM: grid.stepM, rssi: places.east.map(() => NaN), packets }
}

export function pixelsInside(grid: Grid, polygons: Polygon[]): Uint32Array {
  const [{ east, north }, inside] = [gridPoints(grid), insideTest(polygons)]
  return rowsWhere(east.length, (pixel) => inside(east[pixel]!, north[pixel]!))
}

export function reachOver(model: Mapped, grid: Grid): Reach {
  return {
    grid,
    nearestM: new Float32Array(distancesToNearest(model.cells, gridPoints(grid))),
    reachM: reachOf(model),
  }
}

const DEFAULT_GRID_SIDE = 256

/** A grid with room for a model's surface to fade out, and `side` pixels along its longer side. */
export function modelGrid(model: Mapped, side = DEFAULT_GRID_SIDE): Grid {
  const bounds = widen(boundsOfPoints(withoutStrays(model.cells)), 2 * reachOf(model))
  return gridOfSide(bounds, model.origin, side, 'centred')
}

/** The distance, in ranges, at which the correlation has fallen to a half. */
const HALF_CORRELATION: Partial<Record<VariogramModel, number>> = {
  exponential: 0.69,
  gaussian: 0.83,
  spherical: 0.35,
}
const LEAST_REACH_CELLS = 3
const MAX_SHARE_OF_SURVEY = 0.06
/** Any less, and a drive through a city prints as threads. */
const MIN_SHARE_OF_CITY = 0.025
const SPACING_SAMPLE = 2000

/** How far from a cell the estimate still owes much to it. Maps fade out between this and twice this. */
export function reachOf({ cells, summary: { method, variogram } }: Mapped): number {
  const ranges = variogram.sill > 0 ? HALF_CORRELATION[variogram.model] : undefined
  const correlatedM = ranges === undefined ? Infinity : ranges * variogram.range
  const extentM = method === 'auto' ? spanM(withoutStrays(cells)) : 0
  const legibleM = extentM > CITY_SPAN_M ? MIN_SHARE_OF_CITY * extentM : 0
  const leastM = Math.max(LEAST_REACH_CELLS * cells.sizeM, typicalSpacingM(cells), legibleM)
  return Math.max(leastM, Math.min(correlatedM, MAX_SHARE_OF_SURVEY * spanM(cells)))
}

/** A survey of scattered stops would otherwise be drawn as separate dots. */
function typicalSpacingM(cells: Cells): number {
  const every = Math.ceil(cells.rssi.length / SPACING_SAMPLE)
  const some = selectPoints(
    cells,
    rowsWhere(cells.rssi.length, (cell) => cell % every === 0),
  )
  const spacings = distancesToNeighbour(cells, some).sort()
  return spacings.length > 1 ? spacings[(spacings.length - 1) >> 1]! : 0
}
