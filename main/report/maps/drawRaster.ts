import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { areasFrom } from '../../../common/geo/contourLines'
import type { Grid } from '../../../common/geo/Grid'
import type { Vertex } from '../../../common/geo/polygons'
import type { ImageMark, RasterMark } from '../../../common/map/MapDescription'
import { clamp } from '../../../common/maths/statistics'
import { encodePng } from '../png'
import { lumaAt, type MapCanvas } from './printColours'
import type { Viewport } from './Viewport'

/** About 450 dpi in one column. Viewers differ in how they enlarge an image, so it is enlarged here. */
const PIXELS_PER_UNIT = 4.5
const MAX_SIDE = 1800

export function drawRaster(mark: RasterMark, canvas: MapCanvas): SvgNode {
  const { stepM, columns, rows } = mark.grid
  const wanted = PIXELS_PER_UNIT * stepM * canvas.view.unitsPerM
  const zoom = Math.max(1, Math.floor(Math.min(wanted, MAX_SIDE / Math.max(columns, rows))))
  return imageNode(mark.grid, encodePng(paintRaster(mark, canvas, zoom), columns * zoom), canvas.view)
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
  const opacities = Float32Array.from(values, (value, pixel) =>
    Number.isNaN(value) ? 0 : (given?.[pixel] ?? 1),
  )
  const pixels = new Uint8Array(4 * columns * rows * zoom * zoom).fill(255)
  const categorical = 'categories' in scale
  const source = (at: number, count: number) => clamp((at + 0.5) / zoom - 0.5, 0, count - 1)
  for (let down = 0, at = 0; down < rows * zoom; down++) {
    const y = source(down, rows)
    for (let across = 0; across < columns * zoom; across++, at += 4) {
      const x = source(across, columns)
      let sum = 0
      let known = 0
      let opacity = 0
      let nearest = 0
      let heaviest = 0
      for (let corner = 0; corner < 4; corner++) {
        const pixel =
          (corner & 2 ? Math.ceil(y) : Math.floor(y)) * columns + (corner & 1 ? Math.ceil(x) : Math.floor(x))
        if (Number.isNaN(values[pixel])) continue
        const weight = (corner & 2 ? y % 1 : 1 - (y % 1)) * (corner & 1 ? x % 1 : 1 - (x % 1))
        sum += weight * values[pixel]!
        known += weight
        opacity += weight * opacities[pixel]!
        if (weight > heaviest) {
          heaviest = weight
          nearest = values[pixel]!
        }
      }
      // Nothing lies between two categories.
      const value = categorical ? nearest : sum / known
      if (opacity < 0.5) pixels[at + 3] = 0
      else if (!backdrop) pixels.set(colourOf(value), at)
      else {
        const place: Vertex = [
          westM + ((across + 0.5) * stepM) / zoom,
          northM - ((down + 0.5) * stepM) / zoom,
        ]
        pixels.set(backdrop.trace(colourOf(value), place), at)
      }
    }
  }
  return pixels
}
