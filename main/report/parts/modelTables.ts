import { notice, type Notice } from '../../../common/messages/Notice'
import type { ModelFit } from '../../../common/results/Inspection'
import { methodName } from '../../../common/results/methods'
import type { ModelSummary, Variogram, VariogramBin } from '../../../common/results/ModelSummary'
import type { TrendFit } from '../../../common/results/PathLoss'
import { practicalRangeM } from '../../../common/results/variogram'
import type { Table, TableCell } from '../../../common/tables/Table'
import { csvMethodName } from '../../../common/tables/validationTables'
import type { ReportSource } from '../ReportPart'

type Parameter = [name: Notice, value: TableCell, unit?: string | Notice]

/** What was set, and what was fitted. */
export function parametersTable(
  { manifest, context, settings }: ReportSource,
  summary: ModelSummary,
  fit: TrendFit,
): Table {
  const { station } = context
  const { cellM, minPackets, bins, cutoffM, fixedVariogram, useBuildings, useLosses } = manifest.model
  const offered = (on: boolean) => notice(on ? 'report.offered' : 'report.notOffered')
  const evidence: Parameter[] = [
    [notice('validation.useBuildings'), offered(useBuildings && manifest.planning.buildings.length > 0)],
    [notice('validation.useLosses'), offered(useLosses && settings.hasLosses)],
  ]
  const goodness: Parameter[] = [
    [notice('pathLoss.etaError'), fit.etaError],
    [notice('pathLoss.sigma'), fit.sigma, 'dB'],
    [notice('pathLoss.r2'), fit.r2],
  ]
  const parameters: Parameter[] = [
    [notice('map.method'), methodName(summary.method)],
    [notice('level.label'), notice(`level.${settings.level}`)],
    [
      notice(context.chosen.estimated ? 'report.stationEstimated' : 'map.stationPosition'),
      `${station.lat}, ${station.lon}`.replaceAll('-', '−'),
      '°',
    ],
    [notice('map.packets'), summary.packets],
    [notice('report.cellSize'), cellM, 'm'],
    [notice('map.minPackets'), minPackets],
    [notice('report.cellsUsed'), summary.cells],
    ...(summary.method === 'auto' ? evidence : []),
    [notice('map.pc'), summary.trend.pc, notice('level.unit')],
    [notice('map.eta'), summary.trend.eta],
    ...goodness,
    [notice('report.binCount'), bins],
    cutoffM === null
      ? [notice('report.cutoff'), notice('report.halfExtent')]
      : [notice('report.cutoff'), cutoffM, 'm'],
    [
      notice(fixedVariogram ? 'report.fixedModel' : 'report.column.model'),
      notice(`chart.model.${summary.variogram.model}`),
    ],
    ...variogramParameters(summary.variogram),
    [
      notice('report.neighbours'),
      summary.neighbours === 'all' ? notice('report.allCells') : summary.neighbours,
    ],
  ]
  const method: Parameter = [notice('map.method'), csvMethodName(summary.method, methodName(summary.method))]
  const released = parameters.slice(1).filter((each) => !goodness.includes(each))
  const csvRows = tableOfParameters([method, ...released, ...goodness]).rows
  return { ...tableOfParameters(parameters), csvRows, note: summary.explanation ?? undefined }
}

export function tableOfParameters(parameters: Parameter[]): Table {
  return {
    name: 'parameters',
    title: notice('report.parameters'),
    columns: [
      { id: 'parameter', title: notice('report.column.parameter') },
      { id: 'value', title: notice('report.column.value') },
      { id: 'unit', title: notice('report.column.unit') },
    ],
    rows: parameters.map(([name, value, unit = null]) => [name, value, unit]),
  }
}

function variogramParameters(variogram: Variogram): Parameter[] {
  const { model, nugget, sill, range } = variogram
  const first: Parameter = [notice('map.nugget'), nugget, 'dB²']
  if (model === 'nugget') return [first]
  if (model === 'linear') return [first, [notice('report.slope'), sill, 'dB²/m']]
  if (model === 'power') return [first, [notice('report.scale'), sill], [notice('report.exponent'), range]]
  return [
    first,
    [notice('map.sill'), sill, 'dB²'],
    [notice('map.range'), range, 'm'],
    [notice('report.practicalRange'), practicalRangeM(variogram), 'm'],
  ]
}

export function binsTable(bins: VariogramBin[]): Table {
  return {
    name: 'variogram-bins',
    title: notice('chart.bins'),
    columns: [
      { id: 'lag_m', title: notice('report.column.lag'), decimals: 1 },
      { id: 'gamma_db2', title: notice('chart.axis.gamma'), decimals: 2 },
      { id: 'pairs', title: notice('report.column.pairs'), decimals: 0 },
    ],
    rows: bins.map(({ lag, gamma, pairs }) => [lag, gamma, pairs]),
  }
}

export function fitsTable(fits: ModelFit[]): Table {
  return {
    name: 'variogram-models',
    title: notice('chart.compared'),
    columns: [
      { id: 'model', title: notice('report.column.model') },
      { id: 'nugget_db2', title: notice('report.column.nugget'), decimals: 2 },
      { id: 'sill', title: notice('map.sill'), decimals: 3 },
      { id: 'range', title: notice('map.range'), decimals: 2 },
      { id: 'misfit_db2', title: notice('report.column.misfit'), decimals: 2 },
    ],
    rows: fits.map(({ variogram: { model, nugget, sill, range }, misfit }) => [
      notice(`chart.model.${model}`),
      nugget,
      model === 'nugget' ? null : sill,
      model === 'nugget' || model === 'linear' ? null : range,
      misfit,
    ]),
    note: notice('report.fitsNote'),
  }
}
