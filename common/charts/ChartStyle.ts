import type { Bounds } from '../geo/polygons'
import type { Axis } from './axis'

/**
 * Charts and maps are laid out in units of which a letter is this many high. The window shows a unit as a
 * pixel, and print scales the whole so that the letters come out at the chosen size.
 */
export const FONT_SIZE = 11

export interface ChartStyle {
  width: number
  /** Keeps a wide figure from filling a page. */
  maxFrameHeight: number
  /** Text, axes and the main line. */
  ink: string
  /** Reference lines and their labels. */
  muted: string
  grid: string
  /** What the chart stands on, for the rim of a symbol and the halo of a label. */
  paper: string
  /** Told apart by colour-blind readers too. Use `seriesLook`, which adds a dash and a symbol. */
  colours: readonly string[]
  greyscale: boolean
  /** What the user has changed in a printed figure. */
  edits?: {
    /** `slot` names the title of an axis or a colour bar. An entry of the key has none. */
    label(text: string, slot?: 'x' | 'y' | 'bar'): string
    axis(name: 'x' | 'y', axis: Axis): Axis
    crop(bounds: Bounds, closeUp: boolean): Bounds
  }
}

/** Okabe and Ito's palette, less its yellow, which is too faint for a line on white. */
const ON_WHITE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9']
const ON_DARK = ['#56b4e9', '#ff8f45', '#35cfa0', '#e69ac6', '#f0d442', '#b3bcff']
const GREYS = ['#4d4d4d', '#000000', '#7a7a7a', '#262626', '#666666', '#8c8c8c']

const ON_PAPER = { ink: '#000000', muted: '#595959', grid: '#e4e4e4', paper: '#ffffff' }

export function printStyle(width: number, maxFrameHeight: number, greyscale: boolean): ChartStyle {
  return { width, maxFrameHeight, ...ON_PAPER, colours: greyscale ? GREYS : ON_WHITE, greyscale }
}

const THEMES = {
  light: { ink: '#1a212b', muted: '#556070', grid: '#e6e9ee', paper: '#ffffff', colours: ON_WHITE },
  dark: { ink: '#e6eaf0', muted: '#a2adbc', grid: '#2b3440', paper: '#1a2029', colours: ON_DARK },
}

export function windowStyle(width: number, theme: keyof typeof THEMES): ChartStyle {
  return { width, maxFrameHeight: 340, ...THEMES[theme], greyscale: false }
}

const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const
export type SymbolName = (typeof SYMBOLS)[number]

const DASHES = ['none', '6,3', '1.5,2.5', '8,2.5,1.5,2.5', '3,2', '12,3', '6,2,1.5,2,1.5,2']

export interface SeriesLook {
  colour: string
  /** For `strokeDasharray`. */
  dash: string
  symbol: SymbolName
}

/** Series differ in dash and symbol as well as colour, so that a photocopy still tells them apart. */
export function seriesLook({ colours }: ChartStyle, index: number): SeriesLook {
  return {
    colour: colours[index % colours.length]!,
    dash: DASHES[index % DASHES.length]!,
    symbol: SYMBOLS[index % SYMBOLS.length]!,
  }
}
