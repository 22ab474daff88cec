import type { Variogram, VariogramBin } from '../results/ModelSummary'
import type { Translator } from '../messages/translate'
import { VARIOGRAM_MODELS } from '../stored/model'
import type { Domain } from './axis'
import { seriesLook, type ChartStyle } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { symbols } from './marks'
import { meansOf, variogramAxes, variogramCurve } from './variogramChart'

/** Every model's own fit to the same bins. */
export const modelsChart: ChartOf<{ bins: VariogramBin[]; variograms: Variogram[] }> = (
  { bins, variograms },
  t,
  style,
) => {
  const { x, y } = variogramAxes(bins, variograms, t, 1.15)
  const { marks, key } = modelCurves(variograms, x.domain, t, style)
  const binLook = { colour: style.ink, symbol: 'circle' as const }
  return {
    description: t('chart.compared'),
    x,
    y,
    marks: [...marks, symbols(meansOf(bins), binLook, style)],
    key: [...key, { label: t('chart.key.bins'), ...binLook }],
  }
}

const TEXTBOOK: Variogram[] = [
  { model: 'exponential', nugget: 0, sill: 1, range: 1 },
  { model: 'gaussian', nugget: 0, sill: 1, range: 1 },
  { model: 'power', nugget: 0, sill: 1 / 3 ** 1.5, range: 1.5 },
  { model: 'linear', nugget: 0, sill: 1 / 3, range: 0 },
  { model: 'nugget', nugget: 1, sill: 0, range: 0 },
]

/** The shapes of the thesis's five models, with no data. */
export const shapesChart: ChartOf<null> = (_, t, style) => {
  const x = { label: t('chart.axis.relativeLag'), domain: [0, 4] as Domain }
  const y = { label: t('chart.axis.relativeGamma'), domain: [0, 1.4] as Domain }
  return { description: t('chart.shapes'), x, y, ...modelCurves(TEXTBOOK, x.domain, t, style) }
}

/** A model looks the same in every chart, whichever others are shown. */
function modelCurves(variograms: Variogram[], domain: Domain, t: Translator, style: ChartStyle) {
  const key = variograms.map(({ model }) => {
    const { colour, dash } = seriesLook(style, VARIOGRAM_MODELS.indexOf(model))
    return { label: t(`chart.model.${model}`), colour, dash }
  })
  return { key, marks: variograms.map((variogram, index) => variogramCurve(variogram, domain, key[index]!)) }
}
