import type { ChartStyle } from './ChartStyle'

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
