import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { verticesOf } from '../../../common/geo/Points'
import type { Polygon } from '../../../common/geo/polygons'
import type { Mark } from '../../../common/map/MapDescription'
import { placesOf } from './boundsOfMap'
import { drawBuildings } from './drawBuildings'
import { contoursOf, drawContours, labelContours } from './drawContours'
import { drawMark } from './drawMark'
import { drawStations } from './drawStations'
import type { DrawnStation } from './FigureContext'
import { drawFurniture } from './furniture'
import { Labeller, type Label } from './Labeller'
import type { MapCanvas } from './printColours'

/** Labels keep off the cells of a map that has no more than this. */
const FEW_CELLS = 1000
/** More are set in small letters. */
const FEW_LABELS = 20

interface FrameContent {
  marks: Mark[]
  stations: DrawnStation[]
  buildings: Polygon[]
  filledBuildings: boolean
  contoured: boolean
  /** Whether it has the scale bar and the north arrow. */
  furnished: boolean
}

/** All that lies within one frame of a map. Buildings stand above any raster and below everything else. */
export function drawFrame(content: FrameContent, labeller: Labeller, canvas: MapCanvas): SvgNode[] {
  const { marks } = content
  const { view, style } = canvas
  const contours = content.contoured ? contoursOf(marks, canvas) : []
  const draw = (rasters: boolean) =>
    marks.flatMap((mark) =>
      mark.kind === 'labels' || 'grid' in mark !== rasters ? [] : drawMark(mark, canvas),
    )

  return [
    svgNode(
      'g',
      { 'clip-path': 'url(#frame)' },
      ...draw(true),
      ...drawBuildings(content.buildings, content.filledBuildings, canvas),
      ...drawContours(contours, canvas),
      ...draw(false),
    ),
    ...drawAnnotations(content, labeller, canvas),
    ...labelContours(contours, labeller, canvas),
    svgNode('rect', {
      width: view.width,
      height: view.height,
      fill: 'none',
      stroke: style.ink,
      'stroke-width': 0.8,
    }),
  ]
}

function drawAnnotations(
  { marks, stations, furnished }: FrameContent,
  labeller: Labeller,
  canvas: MapCanvas,
): SvgNode[] {
  const { view, style, t } = canvas
  for (const mark of marks) {
    if (mark.kind === 'points' && mark.symbol)
      for (const place of verticesOf(mark.at)) labeller.reserveSymbol(view.project(place), 4)
    if (mark.kind === 'cells' && mark.values.length <= FEW_CELLS)
      for (const place of verticesOf(mark.at)) labeller.spareCell(view.project(place))
  }
  const station = drawStations(stations, labeller, canvas)
  // A lone station's arrow has one place, and the scale bar has four.
  const [first, later] = stations.length === 1 ? [station.labels, []] : [[], station.labels]
  const pointer = labeller.labelAll(first)
  const furniture = furnished ? drawFurniture(view, marks.flatMap(placesOf), labeller, style) : []
  const labelsOf = (optional: boolean) =>
    marks.flatMap((mark): Label[] => {
      if (mark.kind !== 'labels' || Boolean(mark.optional) !== optional) return []
      const shown = (mark.inPrint ?? mark.labels).filter(({ at }) => view.shows([at]))
      const small = shown.length > FEW_LABELS
      return shown.map(({ text, at }) => ({
        text: t.of(text),
        at: view.project(at),
        beside: mark.beside,
        small,
      }))
    })
  return [
    ...furniture,
    ...station.marks,
    ...pointer,
    ...labeller.labelAll([...later, ...labelsOf(false)]),
    ...labelsOf(true).flatMap((label) => labeller.labelArea(label)),
  ]
}
