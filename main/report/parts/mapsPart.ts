import { SURFACE_FORMATS } from '../../../common/bridge/exporting'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { fromStation, verticesOf } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { describeTrust } from '../../../common/results/Finding'
import { numberColumn, tableOf, type Table } from '../../../common/tables/Table'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { crossedOnPaths } from '../../analysis/propagation/buildings/metresCrossed'
import { shadowingOf } from '../../analysis/propagation/trend'
import { layerFigures, type DataFile, type ReportPart, type ReportSource } from '../ReportPart'
import { printTable } from '../tableFiles'
import { surfaceFile } from './surfaceFile'

export const mapsPart: ReportPart = {
  id: 'maps',
  title: notice('report.maps'),
  async compute(source) {
    const { summary } = await source.get('inspection')
    return {
      // Where the model has no trial of its own, the validation's part gives its error.
      text: summary.holdOut ? [describeTrust(summary)] : [],
      // A station with no cells, such as a planned one, has no heatmap.
      figures: (await layerFigures(source)).filter((figure) => 'marks' in figure),
      files: [...surfaceFiles(source), ...cellFiles(source)],
    }
  },
}

function surfaceFiles(source: ReportSource): DataFile[] {
  return SURFACE_FORMATS.map((format) => ({
    name: `surface.${format}`,
    title: notice('report.surface'),
    caption: notice('report.surfaceCaption'),
    content: (t) => surfaceFile(source, format, t),
  }))
}

function cellFiles(source: ReportSource): DataFile[] {
  return (['csv', 'xlsx'] as const).map((format) => ({
    name: `cells.${format}`,
    title: notice('figure.cells'),
    caption: notice('report.cellsCaption'),
    content: async (t) => printTable(await cellsTable(source), format, t),
  }))
}

async function cellsTable({ get, context, manifest }: ReportSource): Promise<Table> {
  const { simulated } = context
  const cells = await get('cells')
  const around = fromStation(cells, context)
  const residuals = shadowingOf(around, (await get('inspection')).summary.trend)
  const { buildings } = manifest.planning
  // Without footprints, nothing is known of what a path crosses.
  const crossedM =
    buildings.length > 0 ? crossedOnPaths(makeFootprints(buildings, cells.origin), cells, context) : null
  const frame = new LocalFrame(cells.origin)
  const places = verticesOf(cells).map((vertex) => frame.toLatLon(...vertex))
  const distancesM = around.east.map((eastM, cell) => Math.hypot(eastM, around.north[cell]!))
  return {
    name: 'cells',
    title: notice(simulated ? 'report.simulatedCells' : 'figure.cells'),
    ...tableOf(places, [
      numberColumn('lat', 'planning.column.lat', 6, ({ lat }) => lat),
      numberColumn('lon', 'planning.column.lon', 6, ({ lon }) => lon),
      numberColumn('rssi', 'chart.axis.rssi', 2, (_, cell) => cells.rssi[cell]),
      numberColumn('packets', 'map.packets', 0, (_, cell) => cells.packets[cell]),
      numberColumn('east_m', 'report.column.east', 1, (_, cell) => cells.east[cell]),
      numberColumn('north_m', 'report.column.north', 1, (_, cell) => cells.north[cell]),
      numberColumn('distance_m', 'chart.axis.stationDistance', 1, (_, cell) => distancesM[cell]),
      numberColumn('residual_db', 'validation.column.residual', 2, (_, cell) => residuals[cell]),
      numberColumn('building_m', 'validation.column.crossed', 1, (_, cell) => crossedM?.[cell]),
    ]),
  }
}
