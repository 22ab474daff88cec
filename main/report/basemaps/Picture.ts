import { imageType } from '../../../common/basemaps/tileUrl'
import { svgNode, type Attributes, type SvgNode } from '../../../common/charts/svgNode'
import type { Grid } from '../../../common/geo/Grid'
import type { Vertex } from '../../../common/geo/polygons'
import { clamp } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import { rasterise } from '../../runtime/Rasteriser'
import { toMarkup } from '../toMarkup'

/** RGBA bytes with their colours multiplied by their opacity, and how they lie on the ground. */
export interface Picture {
  rgba: Uint8Array
  width: number
  height: number
  /** From metres in the map's frame to pixels from the picture's top left corner. */
  pixelOf: (place: Vertex) => Vertex
}

const MEDIA_TYPES: Record<string, string> = { png: 'image/png', jpg: 'image/jpeg', gif: 'image/gif' }

/** A picture file, stretched over a box. resvg would draw a WebP or an AVIF as nothing, so those are refused. */
export function imageOf(bytes: Uint8Array, box: Attributes): SvgNode {
  const type = imageType(bytes)
  const media = MEDIA_TYPES[type ?? '']
  if (!media) throw userError('printed.unreadable')
  const href = `data:${media};base64,${Buffer.from(bytes).toString('base64')}`
  return svgNode('image', { ...box, preserveAspectRatio: 'none', href })
}

/** Decodes and joins images. Where there is none, or a damaged one, the pixels stay clear. */
export async function compose(images: SvgNode[], width: number, height: number) {
  const svg = toMarkup(svgNode('svg', { xmlns: 'http://www.w3.org/2000/svg', width, height }, ...images))
  const rgba =
    images.length > 0 ? await rasterise({ svg, width, raw: true }) : new Uint8Array(4 * width * height)
  return { rgba, width, height }
}

/** Along a row, the projection is exact at every so many pixels, and straight between them. */
const EXACT_EVERY = 16
const MOST_SAMPLES_ALONG_SIDE = 4

/** The picture at the pixels of a grid, on white paper, and the share of the grid that it covers. */
export function resample({ rgba, width, height, pixelOf }: Picture, grid: Grid) {
  const { westM, northM, stepM, columns, rows } = grid
  const exact = (column: number, row: number) => pixelOf([westM + column * stepM, northM - row * stepM])
  const [[x0, y0], [x1, y1]] = [exact(0, 0), exact(1, 0)]
  const shrink = Math.hypot(x1 - x0, y1 - y0)
  // Several samples to a pixel keep the hairlines of a large plan.
  const count = clamp(Math.round(shrink), 1, MOST_SAMPLES_ALONG_SIDE)
  const offsets = Array.from({ length: count }, (_, at) => shrink * ((at + 0.5) / count - 0.5))
  const sum = new Float64Array(4)

  function addSample(across: number, down: number): void {
    if (!(across >= 0 && across <= width && down >= 0 && down <= height)) return
    const [x, y] = [clamp(across - 0.5, 0, width - 1), clamp(down - 0.5, 0, height - 1)]
    for (let corner = 0; corner < 4; corner++) {
      const at =
        4 *
        ((corner & 2 ? Math.ceil(y) : Math.floor(y)) * width + (corner & 1 ? Math.ceil(x) : Math.floor(x)))
      const weight =
        ((corner & 2 ? y % 1 : 1 - (y % 1)) * (corner & 1 ? x % 1 : 1 - (x % 1))) / (count * count)
      for (let channel = 0; channel < 4; channel++) sum[channel]! += weight * rgba[at + channel]!
    }
  }

  const pixels = new Uint8ClampedArray(4 * columns * rows)
  let covered = 0
  for (let row = 0; row < rows; row++) {
    for (let first = 0; first < columns; first += EXACT_EVERY) {
      const [fromX, fromY] = exact(first + 0.5, row + 0.5)
      const [toX, toY] = exact(first + EXACT_EVERY + 0.5, row + 0.5)
      for (let column = first; column < Math.min(columns, first + EXACT_EVERY); column++) {
        const share = (column - first) / EXACT_EVERY
        sum.fill(0)
        for (const down of offsets)
          for (const across of offsets)
            addSample(fromX + share * (toX - fromX) + across, fromY + share * (toY - fromY) + down)
        const at = 4 * (row * columns + column)
        for (let channel = 0; channel < 3; channel++) pixels[at + channel] = sum[channel]! + 255 - sum[3]!
        pixels[at + 3] = sum[3]!
        if (sum[3]! > 0) covered++
      }
    }
  }
  return { rgba: pixels, share: covered / (columns * rows) }
}
