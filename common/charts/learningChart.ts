import * as Plot from '@observablehq/plot'
import { methodName } from '../results/methods'
import type { Method } from '../stored/model'
import { domainOf, logDomainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { PATCH_OPACITY, type KeyEntry } from './key'
import { series } from './marks'

/** The RMSE in dB over repeated draws at one size or distance. `low` and `high` bound their spread. */
export interface LearningStep {
  x: number
  rmse: number
  low: number
  high: number
}

export interface Learning {
  /** Whether `x` is a number of observed cells, or their distance in metres. */
  against: 'count' | 'distance'
  method: Method
  steps: LearningStep[]
  /** Says what the band is, such as the middle half of the draws. */
  spreadLabel: string
}

export const learningChart: ChartOf<Learning> = ({ against, method, steps, spreadLabel }, t, style) => {
  const look = seriesLook(style, 0)
  const band = { colour: 'none', fill: look.colour }
  const places = steps.map(({ x }) => x)
  const highs = steps.map(({ high }) => high)
  const key: KeyEntry[] = [
    { label: t.of(methodName(method)), ...look },
    { label: spreadLabel, ...band },
  ]
  return {
    description: t(against === 'count' ? 'chart.byCount' : 'chart.byDistance'),
    x:
      against === 'count'
        ? { label: t('chart.axis.count'), type: 'log', domain: logDomainOf(places) }
        : { label: t('chart.axis.nearest'), domain: domainOf([0], places) },
    y: { label: t('experiments.column.rmse'), domain: domainOf([0], highs) },
    marks: [
      Plot.areaY(steps, { x: 'x', y1: 'low', y2: 'high', fill: band.fill, fillOpacity: PATCH_OPACITY }),
      series(
        steps.map(({ x, rmse }) => [x, rmse]),
        look,
        style,
      ),
    ],
    key,
  }
}
