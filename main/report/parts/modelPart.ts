import { cloudChart } from '../../../common/charts/cloudChart'
import { modelsChart, shapesChart } from '../../../common/charts/modelsChart'
import { pathLossChart } from '../../../common/charts/pathLossChart'
import {
  directionsChart,
  fittedVariogramOf,
  hasDirections,
  variogramChart,
} from '../../../common/charts/variogramChart'
import { notice } from '../../../common/messages/Notice'
import type { Inspection } from '../../../common/results/Inspection'
import type { Figure, ReportPart } from '../ReportPart'
import { binsTable, fitsTable, parametersTable } from './modelTables'
import { pathLossFigures } from './standardFigures'

const NEED_BINS = ['variogram-bins', 'variogram-models']

export const modelPart: ReportPart = {
  id: 'model',
  title: notice('report.model'),
  async compute(source) {
    const inspection = await source.get('inspection')
    const { summary, fits } = inspection
    const pathLoss = await source.get('pathLoss')
    const empty = [
      ...(fits.length > 0 ? [] : NEED_BINS),
      ...(hasDirections(inspection) ? [] : ['variogram-directions']),
    ]
    const binTables = fits.length > 0 ? [binsTable(summary.variogram.bins), fitsTable(fits)] : []
    return {
      text: fits.length > 0 ? [] : [notice('report.noBins')],
      figures: [
        ...pathLossFigures(pathLoss),
        ...figuresOf(inspection).filter(({ name }) => !empty.includes(name)),
      ],
      tables: [parametersTable(source, summary, pathLoss.trend), ...binTables],
    }
  },
}

function figuresOf(inspection: Inspection): Figure[] {
  const { summary, cells, cloud, fits } = inspection
  const { method, trend, variogram } = summary
  const { bins } = variogram
  const variograms = fits.map((fit) => fit.variogram)
  return [
    {
      name: 'path-loss',
      title: notice('chart.pathLoss'),
      caption: notice('figure.pathLossCaption'),
      chart: (t, style) => pathLossChart({ cells, trend }, t, style),
    },
    {
      name: 'variogram-cloud',
      title: notice('chart.cloud'),
      caption: notice('figure.cloudCaption'),
      chart: (t, style) => cloudChart({ cloud, bins }, t, style),
    },
    {
      name: 'variogram-bins',
      title: notice('chart.bins'),
      caption: notice('figure.binsCaption'),
      chart: (t, style) => variogramChart({ bins }, t, style),
    },
    {
      name: 'variogram-fit',
      title: notice('chart.fitted'),
      caption: notice(method === 'auto' ? 'chart.expectedCaption' : 'figure.fitCaption'),
      chart: (t, style) => variogramChart(fittedVariogramOf(inspection), t, style),
    },
    {
      name: 'variogram-directions',
      title: notice('chart.directions'),
      caption: notice('chart.directionsCaption'),
      chart: (t, style) => directionsChart(inspection.byDirection, t, style),
    },
    {
      name: 'variogram-models',
      title: notice('chart.compared'),
      caption: notice('figure.comparedCaption'),
      chart: (t, style) => modelsChart({ bins, variograms }, t, style),
    },
    {
      name: 'variogram-shapes',
      title: notice('chart.shapes'),
      caption: notice('figure.shapesCaption'),
      schematic: true,
      chart: (t, style) => shapesChart(null, t, style),
    },
  ]
}
