import { lossChart } from '../../../common/charts/lossChart'
import { quantileChart, shadowingChart } from '../../../common/charts/shadowingCharts'
import { surveyCurveChart } from '../../../common/charts/validationCharts'
import { nearBuildingsChart } from '../../../common/charts/wallChart'
import { formatNumber } from '../../../common/format'
import { notice } from '../../../common/messages/Notice'
import { describeStandardModels, paragraphOf } from '../../../common/results/methods'
import type { PathLoss } from '../../../common/results/PathLoss'
import { describePlaces, nearBuildingsTable, versusOpenTables } from '../../../common/tables/buildingTables'
import { surveyCurveTable } from '../../../common/tables/experimentTable'
import { chosenHasPackets, hasBuildings, type Figure, type ReportPart } from '../ReportPart'

/** Under this, the residuals are rounding. */
const LEAST_SIGMA_DB = 1e-3

/** Path loss against distance, and the distribution of the shadowing where there is any. */
export function pathLossFigures(pathLoss: PathLoss): Figure[] {
  const { trend, link, standard, residualsDb } = pathLoss
  const loss: Figure = {
    name: 'path-loss-db',
    title: notice('pathLoss.title'),
    caption: paragraphOf([
      notice('pathLoss.caption', {
        source: formatNumber(link.sourceDbm, 1),
        atMetre: formatNumber(link.sourceDbm - trend.pc, 1),
      }),
      ...describeStandardModels(standard, link),
    ]),
    chart: (t, style) => lossChart(pathLoss, t, style),
  }
  const { sigma } = trend
  if (sigma === null || sigma < LEAST_SIGMA_DB) return [loss]
  return [
    loss,
    {
      name: 'shadowing',
      title: notice('shadowing.histogram'),
      caption: notice('shadowing.histogramCaption'),
      chart: (t, style) => shadowingChart({ residualsDb, sigma }, t, style),
    },
    {
      name: 'shadowing-qq',
      title: notice('shadowing.quantiles'),
      caption: notice('shadowing.quantilesCaption'),
      chart: (t, style) => quantileChart({ residualsDb, sigma }, t, style),
    },
  ]
}

export const learningCurvePart: ReportPart = {
  id: 'learning-curve',
  title: notice('surveyCurve.title'),
  slow: true,
  appliesTo: chosenHasPackets,
  async compute({ get }) {
    const curves = await get('surveyCurves')
    const figure: Figure = {
      name: 'learning-curve',
      title: notice('surveyCurve.title'),
      caption: paragraphOf([
        notice('surveyCurve.caption'),
        ...describeStandardModels(curves, (await get('validation')).link),
      ]),
      chart: (t, style) => surveyCurveChart(curves, t, style),
    }
    return { figures: [figure], tables: [surveyCurveTable(curves)] }
  },
}

export const nearBuildingsPart: ReportPart = {
  id: 'near-buildings',
  title: notice('nearBuildings.title'),
  slow: true,
  appliesTo: (source) => hasBuildings(source) && chosenHasPackets(source),
  async compute({ get }) {
    const result = await get('nearBuildings')
    const figure: Figure = {
      name: 'near-buildings',
      title: notice('nearBuildings.title'),
      caption: paragraphOf([describePlaces(result), notice('nearBuildings.bars')]),
      chart: (t, style) => nearBuildingsChart(result, t, style),
    }
    return { figures: [figure], tables: [nearBuildingsTable(result), ...versusOpenTables(result)] }
  },
}
