import { methodName } from '../results/methods'
import { describeTrendFit, type PathLoss } from '../results/PathLoss'
import { domainOf, logDomainOf } from './axis'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { line, pairsOf, scatter, type Pair } from './marks'

/** Path loss in dB against distance, with the fit and the standard models. */
export const lossChart: ChartOf<PathLoss> = ({ trend, link, distancesM, lossDb, standard }, t, style) => {
  const domain = logDomainOf(distancesM)
  const fitted = domain.map((metres): Pair => [
    metres,
    link.sourceDbm - trend.pc + 10 * trend.eta * Math.log10(metres),
  ])
  const { colour, symbol } = seriesLook(style, 0)
  const fitLook = { colour: style.ink, dash: 'none' }
  const models = standard.map(({ method, outsideRange, curve }, index) => {
    // The cells have the first colour, and the fit has the solid line.
    const look = seriesLook(style, 1 + index + Math.floor(index / 5))
    return {
      curve,
      label: t.of(methodName(method, outsideRange)),
      colour: look.colour,
      dash: seriesLook(style, 1 + (index % 6)).dash,
    }
  })
  return {
    description: t('pathLoss.title'),
    x: { label: t('chart.axis.stationDistance'), type: 'log', domain },
    y: {
      label: t('pathLoss.axis'),
      domain: domainOf(lossDb, ...models.map(({ curve }) => curve.map(([, db]) => db))),
    },
    marks: [
      scatter(pairsOf(distancesM, lossDb), { colour, symbol }),
      ...models.map((model) => line(model.curve, model)),
      line(fitted, fitLook),
    ],
    key: [
      { label: t.of(describeTrendFit(trend)), ...fitLook },
      { label: t('chart.key.cells', { count: lossDb.length }), colour, symbol },
      ...models,
    ],
  }
}
