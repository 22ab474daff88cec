import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { areasFrom } from '../../../common/geo/contourLines'
import type { Grid } from '../../../common/geo/Grid'
import type { ImageMark, RasterMark } from '../../../common/map/MapDescription'
import { clamp } from '../../../common/maths/statistics'
import { encodePng } from '../../runtime/png'
import { FINE_IMAGE } from '../print/toPng'
import { lumaAt, type MapCanvas } from './printColours'
import type { Viewport } from './Viewport'

/** About 450 dpi in one column. Viewers differ in how they enlarge an image, so it is enlarged here. */
const PIXELS_PER_UNIT = 4.5
const MAX_SIDE = 1800
/** Little-endian. Some viewers blend a transparent pixel's colour into its neighbours. */
const CLEAR_WHITE = 0x00ffffff

export function drawRaster(mark: RasterMark, canvas: MapCanvas): SvgNode {
  const { stepM, columns, rows } = mark.grid
  const wanted = PIXELS_PER_UNIT * stepM * canvas.view.unitsPerM
  const zoom = Math.max(1, Math.floor(Math.min(wanted, MAX_SIDE / Math.max(columns, rows))))
  const node = imageNode(mark.grid, encodePng(paintRaster(mark, canvas, zoom), columns * zoom), canvas.view)
  return zoom > wanted / 2 ? { ...node, attributes: { ...node.attributes, class: FINE_IMAGE } } : node
}

/** Where the surface ends, which a pale colour would not show against a basemap, nor a pale grey on paper. */
export function drawRasterEdge({ grid, values, opacity }: RasterMark, { view, style }: MapCanvas): SvgNode {
  const shown = Array.from(values, (value, pixel) => (Number.isNaN(value) ? 0 : (opacity?.[pixel] ?? 1)))
  const d = view.path(areasFrom(grid, shown, 0.5).flat(), true)
  return svgNode('path', {
    d,
    fill: 'none',
    stroke: style.ink,
    'stroke-width': 0.4,
    'stroke-linejoin': 'round',
  })
}

export function drawImage({ grid, rgba }: ImageMark, { view, style }: MapCanvas): SvgNode {
  const pixels = style.greyscale
    ? rgba.map((byte, at) => (at % 4 === 3 ? byte : lumaAt(rgba, at >> 2)))
    : rgba
  return imageNode(grid, encodePng(pixels, grid.columns), view)
}

function imageNode({ westM, northM, stepM, columns, rows }: Grid, png: Buffer, view: Viewport): SvgNode {
  const [x, y] = view.project([westM, northM])
  const step = stepM * view.unitsPerM
  const size = { width: columns * step, height: rows * step, preserveAspectRatio: 'none' }
  return svgNode('image', { x, y, ...size, 'xlink:href': `data:image/png;base64,${png.toString('base64')}` })
}

/**
 * Interpolates the values, `zoom` pixels to one. Where the window fades, print ends at half opacity with a
 * clean edge: a paled colour is on no colour bar, and in greyscale it would read as another value.
 */
function paintRaster(
  { grid, values, opacity: given }: RasterMark,
  { scale, colourOf, backdrop }: MapCanvas,
  zoom: number,
): Uint8Array {
  const { westM, northM, stepM, columns, rows } = grid
  const width = columns * zoom
  const pixels = new Uint8Array(4 * width * rows * zoom)
  const source = (at: number, count: number) => clamp((at + 0.5) / zoom - 0.5, 0, count - 1)
  const categorical = 'categories' in scale
  const xs = Float64Array.from({ length: width }, (_, across) => source(across, columns))
  // Of one row, for each column and one more: the weighted sum of the known values, their weight and their opacity.
  const line = new Float64Array(3 * (columns + 1))

  function addRow(row: number, weight: number): void {
    for (let column = 0, pixel = row * columns; column < columns; column++, pixel++) {
      if (Number.isNaN(values[pixel])) continue
      line[3 * column]! += weight * values[pixel]!
      line[3 * column + 1]! += weight
      line[3 * column + 2]! += weight * (given ? given[pixel]! : 1)
    }
  }

  function paintRow(down: number, y: number): void {
    for (let across = 0, at = 4 * down * width; across < width; across++, at += 4) {
      const left = 3 * Math.floor(xs[across]!)
      const right = xs[across]! - left / 3
      if ((1 - right) * line[left + 2]! + right * line[left + 5]! < 0.5) continue
      const sum = (1 - right) * line[left]! + right * line[left + 3]!
      const known = (1 - right) * line[left + 1]! + right * line[left + 4]!
      // Nothing lies between two categories.
      let colour = colourOf(categorical ? nearestKnown(values, columns, xs[across]!, y) : sum / known)
      if (backdrop)
        colour = backdrop.trace(colour, [
          westM + ((across + 0.5) * stepM) / zoom,
          northM - ((down + 0.5) * stepM) / zoom,
        ])
      pixels[at] = colour[0]
      pixels[at + 1] = colour[1]
      pixels[at + 2] = colour[2]
      pixels[at + 3] = 255
    }
  }

  new Uint32Array(pixels.buffer).fill(CLEAR_WHITE)
  for (let down = 0; down < rows * zoom; down++) {
    const y = source(down, rows)
    line.fill(0)
    addRow(Math.floor(y), 1 - (y % 1))
    addRow(Math.ceil(y), y % 1)
    paintRow(down, y)
  }
  return pixels
}

/** Of the four pixels around a place. */
function nearestKnown(values: ArrayLike<number>, columns: number, x: number, y: number): number {
  let nearest = NaN
  let heaviest = 0
  for (let corner = 0; corner < 4; corner++) {
    const value =
      values[
        (corner & 2 ? Math.ceil(y) : Math.floor(y)) * columns + (corner & 1 ? Math.ceil(x) : Math.floor(x))
      ]!
    const weight = (corner & 2 ? y % 1 : 1 - (y % 1)) * (corner & 1 ? x % 1 : 1 - (x % 1))
    if (Number.isNaN(value) || weight <= heaviest) continue
    nearest = value
    heaviest = weight
  }
  return nearest
}
