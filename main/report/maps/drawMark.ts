import { seriesLook, type ChartStyle } from '../../../common/charts/ChartStyle'
import { PATCH_OPACITY, type KeyEntry } from '../../../common/charts/key'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { symbolPath } from '../../../common/charts/symbolPath'
import { squareOf } from '../../../common/geo/mesh'
import { verticesOf } from '../../../common/geo/Points'
import type { Polygon } from '../../../common/geo/polygons'
import type { LabelsMark, Mark, PointsMark, PolygonsMark } from '../../../common/map/MapDescription'
import { clamp } from '../../../common/maths/statistics'
import { drawCells } from './drawCells'
import { drawImage, drawRaster, drawRasterEdge } from './drawRaster'
import type { MapCanvas } from './printColours'
import type { Viewport } from './Viewport'

type DrawnMark = Exclude<Mark, LabelsMark>

export function drawMark(mark: DrawnMark, canvas: MapCanvas): SvgNode[] {
  const { view, style } = canvas
  if (mark.kind === 'raster') {
    const edged = canvas.backdrop || style.greyscale
    return [drawRaster(mark, canvas), ...(edged ? [drawRasterEdge(mark, canvas)] : [])]
  }
  if (mark.kind === 'image') return [drawImage(mark, canvas)]
  if (mark.kind === 'cells') return drawCells(mark, canvas)
  if (mark.kind === 'points') return (mark.symbol ? drawSymbols : drawDots)(mark, canvas)
  if (mark.kind === 'polygons') return drawPolygons(mark, canvas)
  if (mark.fine)
    return [
      svgNode('path', {
        d: view.path(mark.lines),
        fill: 'none',
        stroke: style.ink,
        'stroke-width': 0.45,
        'stroke-linecap': 'round',
      }),
    ]
  return casedLine(view.path(mark.lines), lookOf(mark, style), style)
}

export function keyEntryOf(mark: Mark, { style, t }: MapCanvas): KeyEntry[] {
  if (!('label' in mark) || !mark.label) return []
  if (('lines' in mark && mark.lines.length === 0) || ('polygons' in mark && mark.polygons.length === 0))
    return []
  const label = t.of(mark.label)
  const { colour, dash } = lookOf(mark, style)
  if (mark.kind === 'points') {
    const hollow = mark.hollow || (mark.bold && style.greyscale)
    return [
      {
        label,
        colour: hollow ? style.ink : colour,
        hollow,
        symbol: mark.symbol ?? 'circle',
        radius: mark.symbol ? undefined : 1.2 * boldnessOf(mark),
      },
    ]
  }
  if (mark.kind === 'lines' || !mark.fill) return [{ label, colour, dash }]
  return [
    {
      label,
      colour: style.greyscale ? style.ink : colour,
      dash,
      fill: mark.fill === 'tint' ? colour : 'hatch',
    },
  ]
}

function lookOf({ series, faint }: { series?: number; faint?: boolean }, style: ChartStyle) {
  return series === undefined
    ? { colour: faint ? '#8c8c8c' : style.ink, dash: 'none' }
    : seriesLook(style, series)
}

/** A pale casing keeps a line visible over the dark end of a ramp. */
function casedLine(d: string, look: { colour: string; dash: string }, style: ChartStyle) {
  const line = { d, fill: 'none', 'stroke-linejoin': 'round' }
  return [
    svgNode('path', { ...line, stroke: style.paper, 'stroke-opacity': 0.6, 'stroke-width': 2.1 }),
    svgNode('path', { ...line, stroke: look.colour, 'stroke-dasharray': look.dash, 'stroke-width': 1.2 }),
  ]
}

const CROWD_SQUARE = 12
/** Beyond this many, dots grow fainter, so that the surface shows through. */
const SOLID_DOTS = 600

/** Dots of a series are the map's subject. Their size tells them from the others in greyscale. */
const boldnessOf = ({ series }: PointsMark) => (series === undefined ? 1 : 1.9)

function drawDots(mark: PointsMark, { view, style, isDark }: MapCanvas): SvgNode[] {
  const places = verticesOf(mark.at).filter((place) => view.shows([place]))
  // Dots shrink where they would crowd, however much of the frame is empty.
  const squares = new Set(places.map((place) => squareOf(...view.project(place), CROWD_SQUARE)))
  const radius =
    boldnessOf(mark) * clamp(1.1 * Math.sqrt(squares.size / places.length), mark.faint ? 0.55 : 0.35, 1)
  return [false, true].map((dark) => {
    // A stroke of almost no length with round ends is a dot, at a fifth of a circle's bytes.
    const dots = places
      .filter((place) => isDark(place) === dark)
      .map((place) => `${view.path([[place]])}h0.01`)
    const stroke = dark ? style.paper : lookOf(mark, style).colour
    return svgNode('path', {
      d: dots.join(''),
      stroke,
      'stroke-width': 2 * radius,
      'stroke-opacity':
        mark.faint || mark.series !== undefined ? 1 : clamp(SOLID_DOTS / places.length, 0.5, 1),
      'stroke-linecap': 'round',
    })
  })
}

function drawSymbols(mark: PointsMark, { view, style }: MapCanvas): SvgNode[] {
  const rim = { fill: 'none', stroke: style.paper, 'stroke-width': 1.8, 'stroke-linejoin': 'round' }
  const outline = { stroke: style.ink, 'stroke-width': 0.7 }
  // Among greys, only bare paper stands out.
  const fill = mark.hollow || (mark.bold && style.greyscale) ? style.paper : lookOf(mark, style).colour
  const paint = { fill, ...((mark.hollow || mark.bold) && outline) }
  return verticesOf(mark.at).flatMap((place) => {
    const d = symbolPath(mark.symbol!, ...view.project(place), mark.bold ? 5 : mark.hollow ? 2.8 : 3.4)
    return [...(mark.hollow ? [] : [svgNode('path', { d, ...rim })]), svgNode('path', { d, ...paint })]
  })
}

function drawPolygons(mark: PolygonsMark, { view, style }: MapCanvas): SvgNode[] {
  const look = lookOf(mark, style)
  const insides = mark.polygons.flatMap((shape) => {
    if (mark.fill === 'hatch')
      return svgNode('path', { d: hatching(shape, view), stroke: look.colour, 'stroke-width': 0.5 })
    const tint = { fill: look.colour, 'fill-opacity': PATCH_OPACITY, 'fill-rule': 'evenodd' }
    return mark.fill === 'tint' ? svgNode('path', { d: view.path(shape, true), ...tint }) : []
  })
  // A grey outline would sink into a grey tint. The dashes tell areas apart.
  const outline = style.greyscale ? { ...look, colour: style.ink } : look
  return [...insides, ...casedLine(view.path(mark.polygons.flat(), true), outline, style)]
}

const SPACING = 5

/** Path data for diagonal strokes within a shape. Word would turn a pattern fill into a blurred bitmap. */
function hatching(shape: Polygon, view: Viewport): string {
  const edges = shape.flatMap((ring) => {
    const corners = ring.map((place) => view.project(place))
    return corners.map((from, index) => [from, corners[(index + 1) % corners.length]!] as const)
  })
  let path = ''
  // Along each stroke, x + y is constant.
  for (let sum = 0; sum < view.width + view.height; sum += SPACING) {
    const crossings = edges.flatMap(([[x1, y1], [x2, y2]]) => {
      const [before, after] = [x1 + y1 - sum, x2 + y2 - sum]
      return before < 0 === after < 0 ? [] : [x1 + ((x2 - x1) * before) / (before - after)]
    })
    for (const [index, x] of crossings.sort((a, b) => a - b).entries()) {
      path += `${index % 2 === 0 ? 'M' : 'L'}${x.toFixed(2)},${(sum - x).toFixed(2)}`
    }
  }
  return path
}
