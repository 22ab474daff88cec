import { FONT_SIZE } from '../../../common/charts/ChartStyle'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { formatNumber } from '../../../common/format'
import { meshCentreM, squareOf } from '../../../common/geo/mesh'
import { verticesOf } from '../../../common/geo/Points'
import type { CellsMark } from '../../../common/map/MapDescription'
import { roundTo } from '../../../common/maths/statistics'
import { hex, isDarkColour, lumaOf, type MapCanvas } from './printColours'

/** The side from which a cell prints at all, has an outline that saves the palest, and holds a value. */
const SIDES = { least: 1.8, outline: 4, value: 23 }
const VALUE_SIZE = 0.78 * FONT_SIZE
/** A sign needs a square of this side to be read. */
const SIGN_ROOM = 5
/** In smaller cells, only errors beyond this share of the range get one. */
const SIGNED_SHARE = 0.5
/** So few cells seldom overlap, and may print larger. */
const SPARSE = { cells: 1500, side: 2.6 }
/** Of 255. A paler cell needs an outline, however small it is. */
const PALE_LUMA = 225

interface Square {
  x: number
  y: number
  value: number
}

export function drawCells({ at, sizeM, values }: CellsMark, canvas: MapCanvas): SvgNode[] {
  const { view, style, scale, colourOf } = canvas
  const least = values.length <= SPARSE.cells ? SPARSE.side : SIDES.least
  const side = roundTo(Math.max(least, sizeM * view.unitsPerM), 2)
  const squares = verticesOf(at).flatMap(([eastM, northM], cell): Square[] => {
    const [x, y] = view.project([meshCentreM(eastM, sizeM), meshCentreM(northM, sizeM)])
    return Number.isNaN(values[cell]) ? [] : [{ x, y, value: values[cell]! }]
  })

  // One path for each colour, so that a hundred thousand cells still make a small file.
  const paths = new Map<string, { d: string; pale: boolean }>()
  for (const { x, y, value } of squares) {
    const colour = colourOf(value)
    const fill = hex(colour)
    const path = paths.get(fill) ?? paths.set(fill, { d: '', pale: lumaOf(colour) > PALE_LUMA }).get(fill)!
    path.d += `M${(x - side / 2).toFixed(2)},${(y - side / 2).toFixed(2)}h${side}v${side}h${-side}Z`
  }
  function outline(fill: string, pale: boolean) {
    if (side >= SIDES.outline) return { stroke: '#555555', 'stroke-width': 0.3 }
    return { stroke: pale && side >= SPARSE.side ? '#999999' : fill, 'stroke-width': 0.2 }
  }
  const signed = style.greyscale && 'ramp' in scale && scale.ramp === 'diverging'
  return [
    ...Array.from(paths, ([fill, { d, pale }]) => svgNode('path', { d, fill, ...outline(fill, pale) })),
    ...(signed ? [drawSigns(squares, side, scale.high, canvas)] : []),
  ]
}

/** Grey cannot show a sign, so it is written in. Where cells are too small for one each, the largest errors get one. */
function drawSigns(squares: Square[], side: number, limit: number, { style, colourOf }: MapCanvas): SvgNode {
  const room = Math.max(side, 0.7 * SIGN_ROOM)
  const byError = squares
    .filter(({ value }) => Math.abs(value) >= SIGNED_SHARE * limit)
    .sort((a, b) => Math.abs(a.value) - Math.abs(b.value))
  const spaced = new Map(byError.map((square) => [squareOf(square.x, square.y, 1.5 * room), square]))
  const size = Math.min(VALUE_SIZE, 1.45 * room)
  const texts = (side < SIGN_ROOM ? [...spaced.values()] : squares).map(({ x, y, value }) => {
    const fill = isDarkColour(colourOf(value)) ? style.paper : style.ink
    const text = side >= SIDES.value ? formatNumber(value, 1) : value < 0 ? '−' : '+'
    return svgNode('text', { x, y: y + 0.33 * size, fill }, text)
  })
  return svgNode('g', { 'font-size': size, 'text-anchor': 'middle' }, ...texts)
}
