import type { VariogramBin } from '../results/ModelSummary'
import { domainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { MAX_DOTS, pairsOf, scatter, symbols, type Pair } from './marks'

/** `½(Wi − Wj)²` for all `total` pairs of cells, or for a sample of them. */
export interface Cloud {
  distanceM: ArrayLike<number>
  gamma: ArrayLike<number>
  total: number
}

export const cloudChart: ChartOf<{ cloud: Cloud; bins: VariogramBin[] }> = ({ cloud, bins }, t, style) => {
  const pairs = pairsOf(cloud.distanceM, cloud.gamma)
  const [count, total] = [Math.min(pairs.length, MAX_DOTS), cloud.total]
  const pairLook = {
    colour: style.greyscale ? '#808080' : seriesLook(style, 0).colour,
    symbol: 'circle' as const,
  }
  const binLook = { colour: style.ink, symbol: 'square' as const }
  const means = bins.map(({ lag, gamma }): Pair => [lag, gamma])
  return {
    description: t('chart.cloud'),
    x: { label: t('chart.axis.lag'), domain: domainOf([0], cloud.distanceM) },
    y: { label: t('chart.axis.gamma'), domain: domainOf([0], cloud.gamma) },
    marks: [scatter(pairs, pairLook), symbols(means, binLook, style)],
    key: [
      {
        label:
          count < total ? t('chart.key.sampledPairs', { count, total }) : t('chart.key.pairs', { count }),
        ...pairLook,
      },
      ...(means.length > 0 ? [{ label: t('chart.key.bins'), ...binLook }] : []),
    ],
  }
}
