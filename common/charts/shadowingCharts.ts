import * as Plot from '@observablehq/plot'
import { formatNumber } from '../format'
import { exceedance, mean, rangeOf } from '../maths/statistics'
import { roundStep } from '../colour/scales'
import { domainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { PATCH_OPACITY } from './key'
import { curve, line, pairsOf, scatter } from './marks'

/** The cells' residuals about the trend, and their standard deviation, in dB. */
export interface Shadowing {
  residualsDb: Float64Array
  sigma: number
}

const MOST_BARS = 40

export const shadowingChart: ChartOf<Shadowing> = ({ residualsDb, sigma }, t, style) => {
  const { length } = residualsDb
  const [least, most] = rangeOf(residualsDb)
  // Scott's rule.
  const width = roundStep(Math.max((3.5 * sigma) / Math.cbrt(length), (most - least) / MOST_BARS))
  const counts = new Map<number, number>()
  for (const bar of residualsDb.map((residual) => Math.round(residual / width)))
    counts.set(bar, (counts.get(bar) ?? 0) + 1)
  const bars = Array.from(counts, ([bar, count]) => ({
    x1: (bar - 0.5) * width,
    x2: (bar + 0.5) * width,
    y: count / length / width,
  }))
  const centre = mean(residualsDb)
  const density = (db: number) =>
    Math.exp(-(((db - centre) / sigma) ** 2) / 2) / (sigma * Math.sqrt(2 * Math.PI))
  const domain: [number, number] = [Math.min(least - width, -3 * sigma), Math.max(most + width, 3 * sigma)]
  const { colour } = seriesLook(style, 0)
  const normal = { colour: style.ink, dash: 'none' }
  return {
    description: t('shadowing.histogram'),
    x: { label: t('map.legend.shadowing'), domain },
    y: {
      label: t('shadowing.density'),
      domain: domainOf(
        [0, density(centre)],
        bars.map(({ y }) => y),
      ),
    },
    marks: [
      Plot.rect(bars, {
        x1: 'x1',
        x2: 'x2',
        y1: 0,
        y2: 'y',
        fill: colour,
        fillOpacity: PATCH_OPACITY,
        stroke: colour,
        strokeWidth: 0.6,
        clip: true,
      }),
      curve(density, domain, normal),
    ],
    key: [
      { label: t('chart.key.cells', { count: length }), colour, fill: colour },
      { label: t('shadowing.normal', { sigma: formatNumber(sigma, 1) }), ...normal },
    ],
  }
}

/** The value that a share of a standard normal lies under, by bisection. */
export function normalQuantile(share: number): number {
  let [low, high] = [-8, 8]
  while (high - low > 1e-5) {
    const middle = (low + high) / 2
    if (exceedance(middle, 1, 0) < share) low = middle
    else high = middle
  }
  return (low + high) / 2
}

/** More dots than this only thicken the line, so the middle of a large survey is thinned and its tails are kept. */
const [MOST_DOTS, TAIL_DOTS] = [600, 50]

export const quantileChart: ChartOf<Shadowing> = ({ residualsDb, sigma }, t, style) => {
  const sorted = residualsDb.toSorted()
  const { length } = sorted
  const stride = Math.ceil(length / MOST_DOTS)
  const ranks = [...sorted.keys()].filter(
    (rank) => rank % stride === 0 || Math.min(rank, length - rank) < TAIL_DOTS,
  )
  const centre = mean(sorted)
  const expected = ranks.map((rank) => centre + sigma * normalQuantile((rank + 0.5) / length))
  const measured = ranks.map((rank) => sorted[rank]!)
  const domain = domainOf(expected)
  const { colour, symbol } = seriesLook(style, 0)
  const normal = { colour: style.ink, dash: 'none' }
  return {
    description: t('shadowing.quantiles'),
    x: { label: t('shadowing.normalQuantile'), domain },
    y: { label: t('map.legend.shadowing'), domain: domainOf(expected, measured) },
    marks: [line(pairsOf(domain, domain), normal), scatter(pairsOf(expected, measured), { colour, symbol })],
    key: [
      { label: t('chart.key.cells', { count: length }), colour, symbol },
      { label: t('shadowing.normal', { sigma: formatNumber(sigma, 1) }), ...normal },
    ],
    aspect: 1,
  }
}
