import type { Cells } from '../results/Cells'
import type { Trend } from '../results/ModelSummary'
import { formatNumber } from '../format'
import type { RangeTest } from '../survey/RangeTest'
import { domainOf, logDomainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { line, pairsOf, scatter, type Pair } from './marks'

export const pathLossChart: ChartOf<{ cells: Cells; trend: Trend }> = ({ cells, trend }, t, style) => {
  const distancesM = cells.east.map((eastM, cell) => Math.max(1, Math.hypot(eastM, cells.north[cell]!)))
  const label = t('chart.key.cells', { count: cells.rssi.length })
  return levelsChart({ distancesM, rssi: cells.rssi, trend, label }, t, style)
}

export const rangeTestChart: ChartOf<RangeTest> = ({ readings: { distanceM, rssi }, trend }, t, style) =>
  levelsChart(
    { distancesM: distanceM, rssi, trend, label: t('importing.rangeKey', { count: rssi.length }) },
    t,
    style,
  )

type Levels = { distancesM: Float64Array; rssi: Float64Array; trend: Trend; label: string }

const levelsChart: ChartOf<Levels> = ({ distancesM, rssi, trend, label }, t, style) => {
  const domain = logDomainOf(distancesM)
  const ends = domain.map((metres): Pair => [metres, trend.pc - 10 * trend.eta * Math.log10(metres)])
  const { colour, symbol } = seriesLook(style, 0)
  const trendLook = { colour: style.ink, dash: 'none' }
  const fitted = { pc: formatNumber(trend.pc, 1), eta: formatNumber(trend.eta, 2) }
  return {
    description: t('chart.pathLoss'),
    x: { label: t('chart.axis.stationDistance'), type: 'log', domain },
    y: { label: t('chart.axis.rssi'), domain: domainOf(rssi) },
    marks: [scatter(pairsOf(distancesM, rssi), { colour, symbol }), line(ends, trendLook)],
    key: [
      { label, colour, symbol },
      { label: t('chart.key.trend', fitted), ...trendLook },
    ],
  }
}
