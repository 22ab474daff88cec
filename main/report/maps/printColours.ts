import type { ChartStyle } from '../../../common/charts/ChartStyle'
import type { KeyEntry } from '../../../common/charts/key'
import {
  colourer,
  positioner,
  type CategoryScale,
  type Rgb,
  type Scale,
} from '../../../common/colour/ColourScale'
import { sampleGrid } from '../../../common/geo/Grid'
import type { Vertex } from '../../../common/geo/polygons'
import type { Mark } from '../../../common/map/MapDescription'
import type { Translator } from '../../../common/messages/translate'
import type { Backdrop } from './Backdrop'
import { isVisible } from './boundsOfMap'
import type { Viewport } from './Viewport'

export type Colouring = (value: number) => Rgb

/** The ramp stops this share short of black, because dark greys clog on paper. */
const INK_LIMIT = 0.16

/** Black borders and names must show on each. Beyond `most` they repeat. */
const CATEGORY_GREYS = { lightest: 224, darkest: 96, most: 7 }

/** In greyscale a high value is light, as on the colour ramps, and a high uncertainty stays dark. */
export function printColours(scale: Scale, greyscale: boolean): Colouring {
  if (!greyscale) return colourer(scale)
  if ('categories' in scale) {
    const count = Math.min(scale.categories.length, CATEGORY_GREYS.most)
    const { lightest, darkest } = CATEGORY_GREYS
    return (index) => {
      const grey = Math.round(lightest - ((lightest - darkest) * (index % count)) / Math.max(1, count - 1))
      return [grey, grey, grey]
    }
  }
  const [low, high] = scale.ramp === 'uncertainty' ? [scale.high, scale.low] : [scale.low, scale.high]
  const positionOf = positioner({ ...scale, low, high })
  const grey = colourer({ ramp: 'grey', low: -INK_LIMIT, high: 1 })
  return (value) => grey(Math.max(0, positionOf(value)))
}

/** Of 255. Below it, white stands out better than black. */
const DARK_LUMA = 115

/** Whether the map's raster, if it has one, prints dark at a place. */
export function darknessTest(marks: Mark[], colourOf: Colouring): (place: Vertex) => boolean {
  const raster = marks.findLast((mark) => mark.kind === 'raster')
  if (!raster) return () => false
  const shown = new Float32Array(raster.values)
  for (let pixel = 0; pixel < shown.length; pixel++) if (!isVisible(raster, pixel)) shown[pixel] = NaN
  return (place) => {
    const value = sampleGrid(raster.grid, shown, ...place)
    return value !== null && isDarkColour(colourOf(value))
  }
}

export function lumaOf([red, green, blue]: Rgb): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue
}

export function lumaAt(rgba: ArrayLike<number>, pixel: number): number {
  return lumaOf([rgba[4 * pixel]!, rgba[4 * pixel + 1]!, rgba[4 * pixel + 2]!])
}

export const isDarkColour = (colour: Rgb) => lumaOf(colour) < DARK_LUMA

export function hex(colour: Rgb): string {
  return `#${Buffer.from(colour).toString('hex')}`
}

/** What the marks of one map are drawn with. */
export interface MapCanvas {
  view: Viewport
  style: ChartStyle
  t: Translator
  /** That of the legend. */
  scale: Scale
  colourOf: Colouring
  /** Whether the raster is so dark at a place that fine marks on it must be white. */
  isDark: (place: Vertex) => boolean
  backdrop: Backdrop | null
}

export function categoryEntries(
  { categories }: CategoryScale,
  colourOf: Colouring,
  t: Translator,
): KeyEntry[] {
  return categories.map(({ label }, index) => ({
    label: t.of(label),
    colour: '#555555',
    fill: hex(colourOf(index)),
    solid: true,
  }))
}
