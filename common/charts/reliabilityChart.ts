import type { NetworkValidation } from '../results/Network'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { line, series, type Pair } from './marks'

/** How many of the hidden packets were heard, against the chance that they were given. */
export const reliabilityChart: ChartOf<NetworkValidation> = ({ reliability }, t, style) => {
  const look = seriesLook(style, 0)
  const perfect = { colour: style.muted, dash: '6,3' }
  const diagonal = [0, 100].map((percent): Pair => [percent, percent])
  const points = reliability.map(({ called, heard }): Pair => [100 * called, 100 * heard])
  return {
    description: t('network.reliability'),
    x: { label: t('network.column.called'), domain: [0, 100] },
    y: { label: t('network.column.wasHeard'), domain: [0, 100] },
    aspect: 1,
    marks: [line(diagonal, perfect), series(points, look, style)],
    key: [
      { label: t('network.key.hidden'), ...look },
      { label: t('network.key.perfect'), ...perfect },
    ],
  }
}
