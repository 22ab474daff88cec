import { agreementChart } from '../../../common/charts/agreementChart'
import { errorByDistanceChart, errorCdfChart } from '../../../common/charts/validationCharts'
import { validationErrorMap } from '../../../common/map/errorMaps'
import { notice } from '../../../common/messages/Notice'
import { describeStandardModels, methodName, paragraphOf, seriesOf } from '../../../common/results/methods'
import {
  chartedMethods,
  describeValidation,
  scoredMethods,
  USUAL_METHODS,
  type ScoredMethod,
  type Validation,
} from '../../../common/results/Validation'
import { csvRows } from '../../../common/tables/tableCsv'
import {
  differenceTables,
  distanceTable,
  hiddenCellsTable,
  leaveOneOutTable,
  taskTables,
  validationTable,
} from '../../../common/tables/validationTables'
import { chosenHasPackets, type Figure, type ReportPart } from '../ReportPart'

export const validationPart: ReportPart = {
  id: 'validation',
  title: notice('validation.title'),
  slow: true,
  appliesTo: chosenHasPackets,
  async compute({ get }) {
    const validation = await get('validation')
    const { summary } = await get('inspection')
    const mapped = scoredMethods(validation).find(({ method }) => method === summary.method)
    const footnotes = describeStandardModels(chartedMethods(validation), validation.link)
    const byDistance: Figure = {
      name: 'validation-distance',
      title: notice('validation.byDistance'),
      caption: paragraphOf([notice('validation.byDistanceCaption'), ...footnotes]),
      chart: (t, style) => errorByDistanceChart(validation, t, style),
    }
    const cdf: Figure = {
      name: 'error-cdf',
      title: notice('errorCdf.title'),
      caption: paragraphOf([notice('errorCdf.caption'), ...footnotes]),
      chart: (t, style) => errorCdfChart(validation, t, style),
    }
    return {
      text: describeValidation(validation),
      figures: [byDistance, cdf, ...(mapped ? figuresOf(validation, mapped) : [])],
      tables: [
        validationTable(validation),
        ...differenceTables(validation),
        ...taskTables(validation),
        ...validation.tasks.flatMap((task) => differenceTables(validation, task)),
        leaveOneOutTable(validation),
        distanceTable(validation, USUAL_METHODS),
      ],
      files: [
        {
          name: 'hidden-cells.csv',
          title: notice('validation.hiddenCells'),
          caption: notice('validation.hiddenCellsCaption'),
          content: (t) => csvRows(hiddenCellsTable(validation), t),
        },
      ],
    }
  },
}

function figuresOf(validation: Validation, result: ScoredMethod): Figure[] {
  const { cells } = validation
  const method = methodName(result.method, result.outsideRange)
  const series = seriesOf(result.method)

  return [
    {
      name: 'validation-agreement',
      title: notice('validation.agreement'),
      chart: (t, style) =>
        agreementChart(
          { measured: cells.rssi, estimates: [{ label: t.of(method), rssi: result.estimates, series }] },
          t,
          style,
        ),
    },
    { name: 'validation-errors', ...validationErrorMap(validation, result) },
  ]
}
