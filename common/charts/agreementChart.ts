import { domainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { line, pairsOf, scatter, type Pair } from './marks'

export interface Agreement {
  measured: ArrayLike<number>
  /** Each has a value for every measured one. `series` keeps its look when it is shown alone. */
  estimates: { label: string; rssi: ArrayLike<number>; series?: number }[]
  /** Estimates that are not drawn but that the axes hold too, so that charts side by side share them. */
  others?: ArrayLike<number>[]
}

/** Estimates against what was measured, on equal axes. */
export const agreementChart: ChartOf<Agreement> = ({ measured, estimates, others = [] }, t, style) => {
  const domain = domainOf(measured, ...others, ...estimates.map(({ rssi }) => rssi))
  const equal = { colour: style.muted, dash: '6,3' }
  const looks = estimates.map(({ label, series }, index) => {
    const { colour, symbol } = seriesLook(style, series ?? index)
    return { label, colour, symbol }
  })
  const diagonal = domain.map((level): Pair => [level, level])
  return {
    description: t('chart.agreement'),
    x: { label: t('figure.measuredRssi'), domain },
    y: { label: t('figure.estimatedRssi'), domain },
    aspect: 1,
    marks: [
      line(diagonal, equal),
      ...estimates.map(({ rssi }, index) => scatter(pairsOf(measured, rssi), looks[index]!)),
    ],
    key: [...looks, { label: t('chart.key.equal'), ...equal }],
  }
}
