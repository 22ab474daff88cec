import { methodName, seriesOf } from '../results/methods'
import { chartedMethods, type Validation } from '../results/Validation'
import { domainOf } from './axis'
import { framedChart, type ChartOf } from './framedChart'
import { series, type Pair } from './marks'
import { seriesLook } from './seriesLook'

/** Each method's RMSE against the distance from a hidden cell to the nearest that was not. */
export const errorByDistanceChart: ChartOf<Validation> = (validation, t, style) => {
  const lines = chartedMethods(validation).map(({ method, outsideRange, byDistance }) => ({
    look: { label: t.of(methodName(method, outsideRange)), ...seriesLook(style, seriesOf(method)) },
    pairs: byDistance.map(({ meanM, rmse }): Pair => [meanM, rmse]),
  }))
  const along = (axis: 0 | 1) => lines.flatMap(({ pairs }) => pairs.map((pair) => pair[axis]))
  return framedChart(
    {
      description: t('validation.byDistance'),
      x: { label: t('validation.axis.nearest'), domain: domainOf([0], along(0)) },
      y: { label: t('chart.axis.rmse'), domain: domainOf([0], along(1)) },
      marks: lines.map(({ pairs, look }) => series(pairs, look, style)),
      key: lines.map(({ look }) => look),
    },
    style,
  )
}
