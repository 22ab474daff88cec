import * as Plot from '@observablehq/plot'
import { Random } from '../maths/random'
import type { Domain } from './axis'
import type { ChartStyle, SeriesLook } from './ChartStyle'

export type Pair = [x: number, y: number]

export const MAX_DOTS = 6000
const CURVE_STEPS = 200

export function pairsOf(x: ArrayLike<number>, y: ArrayLike<number>): Pair[] {
  return Array.from(x, (value, index) => [value, y[index]!])
}

/** Many points. They shrink and pale as they crowd, and a seeded sample stands for more than a page can show. */
export function scatter(pairs: Pair[], { colour, symbol }: Omit<SeriesLook, 'dash'>): Plot.Markish {
  const shown =
    pairs.length > MAX_DOTS
      ? Array.from(new Random(1).sample(pairs.length, MAX_DOTS), (i) => pairs[i]!)
      : pairs
  const [r, fillOpacity] = shown.length > 2000 ? [1, 0.4] : shown.length > 250 ? [1.5, 0.5] : [2.2, 0.75]
  return Plot.dot(shown, { r, symbol, fill: colour, fillOpacity, ariaHidden: 'true' })
}

/** A function drawn over a domain, and cut off at the frame. */
export function curve(
  valueAt: (x: number) => number,
  [low, high]: Domain,
  { colour, dash }: Omit<SeriesLook, 'symbol'>,
): Plot.Markish {
  const pairs = Array.from({ length: CURVE_STEPS + 1 }, (_, step): Pair => {
    const x = low + ((high - low) * step) / CURVE_STEPS
    return [x, valueAt(x)]
  })
  return line(pairs, { colour, dash })
}

export function line(pairs: Pair[], { colour, dash }: Omit<SeriesLook, 'symbol'>): Plot.Markish {
  return Plot.line(pairs, { stroke: colour, strokeDasharray: dash, strokeLinecap: 'butt', clip: true })
}

/** A few points, each with a rim that parts it from the lines beneath. */
export function symbols(pairs: Pair[], look: Omit<SeriesLook, 'dash'>, style: ChartStyle): Plot.Markish {
  return Plot.dot(pairs, {
    r: 3,
    symbol: look.symbol,
    fill: look.colour,
    stroke: style.paper,
    strokeWidth: 0.6,
  })
}

/** A series as a line through its symbols. */
export function series(pairs: Pair[], look: SeriesLook, style: ChartStyle): Plot.Markish {
  return [line(pairs, look), symbols(pairs, look, style)]
}

/** Text options for a label that must stay readable over data. */
export function halo(style: ChartStyle) {
  return { stroke: style.paper, strokeWidth: 3 }
}
