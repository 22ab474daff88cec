import { formatNumber } from '../format'
import type { RangeTest } from '../survey/RangeTest'
import { domainOf, logDomainOf } from './axis'
import { framedChart, type ChartOf } from './framedChart'
import { line, pairsOf, scatter, type Pair } from './marks'
import { seriesLook } from './seriesLook'

export const rangeTestChart: ChartOf<RangeTest> = ({ readings, trend }, t, style) => {
  const domain = logDomainOf(readings.distanceM)
  const ends = domain.map((metres): Pair => [metres, trend.pc - 10 * trend.eta * Math.log10(metres)])
  const { colour, symbol } = seriesLook(style, 0)
  const trendLook = { colour: style.ink, dash: 'none' }
  const fitted = { pc: formatNumber(trend.pc, 1), eta: formatNumber(trend.eta, 2) }
  return framedChart(
    {
      description: t('chart.pathLoss'),
      x: { label: t('chart.axis.stationDistance'), type: 'log', domain },
      y: { label: t('chart.axis.rssi'), domain: domainOf(readings.rssi) },
      marks: [scatter(pairsOf(readings.distanceM, readings.rssi), { colour, symbol }), line(ends, trendLook)],
      key: [
        { label: t('importing.rangeKey', { count: readings.rssi.length }), colour, symbol },
        { label: t('chart.key.trend', fitted), ...trendLook },
      ],
    },
    style,
  )
}
