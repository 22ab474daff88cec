import { quantile } from '../maths/statistics'
import { isStandard, methodName, seriesOf } from '../results/methods'
import type { SurveyCurve } from '../results/SurveyErrors'
import { chartedMethods, type Validation } from '../results/Validation'
import type { Method } from '../stored/model'
import { domainOf, logDomainOf } from './axis'
import { seriesLook, type ChartStyle } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { line, series, type Pair } from './marks'

/** The palette has no colour left for a standard model. */
function methodLook(style: ChartStyle, method: Method) {
  const look = seriesLook(style, seriesOf(method))
  return isStandard(method) ? { ...look, colour: style.muted } : look
}

/** Each method's RMSE against the distance from a hidden cell to the nearest that was not. */
export const errorByDistanceChart: ChartOf<Validation> = (validation, t, style) => {
  const lines = chartedMethods(validation).map(({ method, outsideRange, byDistance }) => ({
    look: { label: t.of(methodName(method, outsideRange)), ...methodLook(style, method) },
    pairs: byDistance.map(({ meanM, rmse }): Pair => [meanM, rmse]),
  }))
  return {
    description: t('validation.byDistance'),
    x: { label: t('validation.axis.nearest'), domain: domainOf([0], along(lines, 0)) },
    y: { label: t('experiments.column.rmse'), domain: domainOf([0], along(lines, 1)) },
    marks: lines.map(({ pairs, look }) => series(pairs, look, style)),
    key: lines.map(({ look }) => look),
  }
}

const along = (lines: { pairs: Pair[] }[], axis: 0 | 1) =>
  lines.flatMap(({ pairs }) => pairs.map((pair) => pair[axis]))

const CDF_STEPS = 200
/** The axis ends where every method has this share of its errors. */
const SHOWN_SHARE = 0.97

/** The share of hidden cells that each method estimated to within an error. */
export const errorCdfChart: ChartOf<Validation> = (validation, t, style) => {
  const lines = chartedMethods(validation).map(({ method, outsideRange, estimates }) => {
    const errors = estimates.map((estimate, cell) => Math.abs(estimate - validation.cells.rssi[cell]!)).sort()
    const { colour, dash } = methodLook(style, method)
    return {
      look: { label: t.of(methodName(method, outsideRange)), colour, dash },
      pairs: Array.from({ length: CDF_STEPS + 1 }, (_, step): Pair => [
        quantile(errors, step / CDF_STEPS),
        step / CDF_STEPS,
      ]),
    }
  })
  const reach = lines.map(({ pairs }) => pairs[Math.round(SHOWN_SHARE * CDF_STEPS)]![0])
  return {
    description: t('errorCdf.title'),
    x: { label: t('errorCdf.error'), domain: domainOf([0], reach) },
    y: { label: t('errorCdf.share'), domain: [0, 1], ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    marks: lines.map(({ pairs, look }) => line(pairs, look)),
    key: lines.map(({ look }) => look),
  }
}

export const surveyCurveChart: ChartOf<SurveyCurve[]> = (curves, t, style) => {
  const lines = curves.map(({ method, outsideRange, points }) => ({
    look: { label: t.of(methodName(method, outsideRange)), ...methodLook(style, method) },
    pairs: points.map(({ cells, rmse }): Pair => [cells, rmse]),
  }))
  return {
    description: t('surveyCurve.title'),
    x: { label: t('chart.axis.count'), type: 'log', domain: logDomainOf(along(lines, 0)) },
    y: { label: t('experiments.column.rmse'), domain: domainOf(along(lines, 1)) },
    marks: lines.map(({ pairs, look }) => series(pairs, look, style)),
    key: lines.map(({ look }) => look),
  }
}
