import { fitText } from '../../../common/charts/textWidth'
import { formatNumber } from '../../../common/format'
import { boundsOf, insideTest, labelPoint, type Polygon, type Vertex } from '../../../common/geo/polygons'
import { regionErrorMap } from '../../../common/map/errorMaps'
import { measuredLegend } from '../../../common/map/layers/measuredLayers'
import type { Mark, PolygonsMark } from '../../../common/map/MapDescription'
import type { MapSettings } from '../../../common/map/MapLayer'
import { notice, type Notice } from '../../../common/messages/Notice'
import { observationRegions, polygonsWithRole } from '../../../common/regions/regions'
import type { Cells } from '../../../common/results/Cells'
import type { ExperimentResult, ScoredRegion } from '../../../common/results/ExperimentResult'
import { localPolygons } from '../maps/FigureContext'
import type { Figure } from '../ReportPart'

/** How far the maps of the evaluation area reach beyond it, as a share of its size. */
const SURROUNDINGS = 0.12
/** A longer name would push the score out of a one-column figure. */
const NAME_ROOM = 110
const PANEL_NAME_ROOM = 60

function evaluationArea({ regions, origin }: ExperimentResult): PolygonsMark {
  const polygons = localPolygons(polygonsWithRole('evaluation', regions), origin)
  return { kind: 'polygons', polygons, label: notice('figure.evaluation') }
}

/** Two corners of the box around some polygons, widened on each side by a share of its size. */
function around(polygons: Polygon[], share: number): Vertex[] {
  const [west, south, east, north] = boundsOf(polygons)
  const [acrossM, upM] = [share * (east - west), share * (north - south)]
  return [
    [west - acrossM, south - upM],
    [east + acrossM, north + upM],
  ]
}

/** A union has no outline of its own, so the caption lists its members. */
export function regionsMap(result: ExperimentResult, cells: Cells, station: Vertex): Figure {
  const { regions, origin } = result
  const observed = observationRegions(regions)
  const unions = observed
    .filter(({ union }) => union.length > 0)
    .map(({ name, union, polygons }) => `${name} ${polygons.length > 0 ? '⊃' : '='} ${union.join(' ∪ ')}`)
  const drawn = observed
    .map(({ name, polygons }) => ({ label: name, polygons: localPolygons(polygons, origin) }))
    .filter(({ polygons }) => polygons.length > 0)
  const area = evaluationArea(result)
  const all = [area, ...drawn].map(({ polygons }) => polygons)
  return {
    name: 'regions',
    title: notice('figure.regions'),
    caption: unions.length > 0 ? notice('figure.unions', { unions: unions.join('; ') }) : undefined,
    origin,
    marks: [
      { kind: 'points', at: cells, label: notice('figure.cells'), faint: true },
      ...drawn.map((region, series): Mark => ({ kind: 'polygons', ...region, series, fill: 'tint' })),
      { ...area, fill: 'hatch' },
      {
        kind: 'labels',
        labels: drawn.map(({ label, polygons }) => ({ text: label, at: labelPlace(polygons, all) })),
      },
    ],
    focus: around([...all.flat(), [[station]]], 0.02),
  }
}

export function evaluationMap(result: ExperimentResult, settings: MapSettings): Figure {
  const { cells, meanRssi } = result.evaluation
  const area = evaluationArea(result)
  return {
    name: 'evaluation-area',
    title: notice('figure.evaluation'),
    caption: notice('figure.evaluationCaption', {
      cells: cells.rssi.length,
      level: formatNumber(meanRssi, 1),
    }),
    origin: result.origin,
    marks: [{ kind: 'cells', at: cells, sizeM: cells.sizeM, values: cells.rssi }, area],
    legend: measuredLegend(cells, settings),
    focus: around(area.polygons, SURROUNDINGS),
  }
}

export function regionScore({ region, rmse }: ScoredRegion): Notice {
  return notice('figure.regionScore', { region: fitText(region, NAME_ROOM), rmse: formatNumber(rmse, 2) })
}

export function errorFigure(result: ExperimentResult, row: ScoredRegion, range: 'own' | 'shared'): Figure {
  const map = regionErrorMap(result, row, range)
  const area = evaluationArea(result)
  return {
    ...map,
    name: `${range === 'own' ? 'error' : 'error-shared'}-${row.region}`,
    heading: regionScore(row),
    marks: [area, ...map.marks],
    focus: around(area.polygons, SURROUNDINGS),
  }
}

export function errorPanels(result: ExperimentResult, rows: ScoredRegion[]): Figure {
  const area = evaluationArea(result)
  return {
    ...regionErrorMap(result, rows[0]!, 'shared'),
    name: 'errors-by-region',
    title: notice('figure.errorPanels'),
    caption: notice('figure.errorPanelsCaption'),
    marks: [area],
    panels: rows.map((row) => ({
      heading: notice('figure.panelScore', {
        region: fitText(row.region, PANEL_NAME_ROOM),
        rmse: formatNumber(row.rmse, 2),
      }),
      marks: regionErrorMap(result, row, 'shared').marks,
    })),
    // The scale bar takes more of a small frame.
    focus: around(area.polygons, 2 * SURROUNDINGS),
  }
}

const TRIALS_ALONG_SIDE = 24

/**
 * The place in an area that is farthest from every outline, and outside the other areas where it can be, so
 * that a label there belongs to one area beyond doubt. `all` includes the area itself.
 */
function labelPlace(area: Polygon[], all: Polygon[][]): Vertex {
  const [west, south, east, north] = boundsOf(area)
  const inside = insideTest(area)
  const inOther = insideTest(all.filter((other) => other !== area).flat())
  const rings = all.flat(2)
  let best = { place: labelPoint(area), score: 0 }
  for (let trial = 0; trial < TRIALS_ALONG_SIDE ** 2; trial++) {
    const eastM = west + ((east - west) * ((trial % TRIALS_ALONG_SIDE) + 0.5)) / TRIALS_ALONG_SIDE
    const northM =
      south + ((north - south) * (Math.floor(trial / TRIALS_ALONG_SIDE) + 0.5)) / TRIALS_ALONG_SIDE
    if (!inside(eastM, northM)) continue
    const clearanceM = Math.min(...rings.map((ring) => distanceToRing(ring, eastM, northM)))
    const score = clearanceM * (inOther(eastM, northM) ? 0.2 : 1)
    if (score > best.score) best = { place: [eastM, northM], score }
  }
  return best.place
}

function distanceToRing(ring: Vertex[], eastM: number, northM: number): number {
  return ring.slice(1).reduce((nearest, [toX, toY], index) => {
    const [fromX, fromY] = ring[index]!
    const [dx, dy] = [toX - fromX, toY - fromY]
    const share = Math.min(
      1,
      Math.max(0, ((eastM - fromX) * dx + (northM - fromY) * dy) / (dx * dx + dy * dy) || 0),
    )
    return Math.min(nearest, Math.hypot(fromX + share * dx - eastM, fromY + share * dy - northM))
  }, Infinity)
}
