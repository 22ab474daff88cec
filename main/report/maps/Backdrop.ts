import type { Rgb } from '../../../common/colour/ColourScale'
import { roundRange } from '../../../common/colour/scales'
import { gridOver, sampleGrid, sumsAround, type Grid } from '../../../common/geo/Grid'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Vertex } from '../../../common/geo/polygons'
import type { ImageMark } from '../../../common/map/MapDescription'
import { clamp, sum } from '../../../common/maths/statistics'
import { isDarkColour, lumaAt } from './printColours'
import type { Viewport } from './Viewport'

/** About 300 dpi in one column. */
const PIXELS_PER_UNIT = 3
const MAX_SIDE = 1600
/** Detail is what differs from the mean within this many units. */
const DETAIL_REACH = 2.3
/** Of 255. A basemap that is lighter than this on average is a drawing, and any other a photograph or relief. */
const DRAWING_LUMA = 195
/** Contrast, of 255: below `noise` nothing is traced, and a faint basemap is strengthened no further than `least`. */
const CONTRAST = { noise: 2, least: 24 }
/** The opacity of a drawing's boldest lines, and the most that a photograph lightens or darkens, of 255. */
const TRACE = { lines: 0.55, texture: 46 }
/** How far a basemap is mixed with white, so that it stands back from the data. */
const PALENESS = { drawing: 0.3, other: 0.5 }

/** The pixels that a basemap needs to fill a frame. */
export function basemapGrid(view: Viewport, origin: LatLon): Grid {
  const perUnit = Math.min(PIXELS_PER_UNIT, MAX_SIDE / Math.max(view.width, view.height))
  const [westM, northM] = view.unproject([0, 0])
  const [eastM, southM] = view.unproject([view.width, view.height])
  return gridOver([westM, southM, eastM, northM], origin, 1 / (perUnit * view.unitsPerM))
}

/**
 * A basemap as it is printed. A see-through surface would have colours that are on no colour bar, so the
 * surface stays opaque, and only the basemap's fine detail is traced onto it.
 */
export class Backdrop {
  private readonly meanLuma: number
  private readonly isDrawing: boolean
  /** From −1, much darker than its surroundings, to 1. */
  private readonly detail: Float32Array

  constructor(
    private readonly image: ImageMark,
    view: Viewport,
  ) {
    const { grid, rgba } = image
    const known = Float32Array.from({ length: rgba.length / 4 }, (_, pixel) =>
      Number(rgba[4 * pixel + 3] === 255),
    )
    const lumas = known.map((each, pixel) => each * lumaAt(rgba, pixel))
    this.meanLuma = sum(lumas) / sum(known)
    this.isDrawing = this.meanLuma >= DRAWING_LUMA
    const reach = Math.ceil(DETAIL_REACH / (grid.stepM * view.unitsPerM))
    const [around, counts] = [sumsAround(lumas, grid, reach), sumsAround(known, grid, reach)]
    const contrasts = lumas.map((luma, pixel) => (known[pixel] ? luma - around[pixel]! / counts[pixel]! : 0))
    const bold = Math.max(CONTRAST.least, ...roundRange(contrasts, 1, 0.02).map(Math.abs))
    this.detail = contrasts.map(
      (each) => Math.sign(each) * clamp((Math.abs(each) - CONTRAST.noise) / bold, 0, 1),
    )
  }

  /** What fills the frame. In greyscale it is only lines or shadows on bare paper, because a flat grey would read as a value. */
  under(greyscale: boolean): ImageMark {
    const { image, isDrawing } = this
    const paleness = isDrawing ? PALENESS.drawing : PALENESS.other
    const rgba = image.rgba.map((byte, at) => {
      if (at % 4 === 3) return 255
      if (!greyscale) return byte + paleness * (255 - byte)
      if (isDrawing) return this.traced(255, this.detail[at >> 2]!, false)
      return 255 - (1 - paleness) * (this.meanLuma - lumaAt(image.rgba, at >> 2))
    })
    return { ...image, rgba }
  }

  /** A surface's colour with the detail of that place on it. */
  trace(colour: Rgb, place: Vertex): Rgb {
    const detail = sampleGrid(this.image.grid, this.detail, ...place)
    if (!detail) return colour
    const dark = isDarkColour(colour)
    return colour.map((byte) => Math.round(this.traced(byte, detail, dark))) as Rgb
  }

  /** A drawing's lines are black, or white on a dark colour. Other detail lightens as much as it darkens. */
  private traced(byte: number, detail: number, dark: boolean): number {
    if (!this.isDrawing) return clamp(byte + TRACE.texture * detail, 0, 255)
    return byte + TRACE.lines * Math.max(0, -detail) * ((dark ? 255 : 0) - byte)
  }
}
