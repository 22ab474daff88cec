import { SURFACE_FORMATS } from '../../../common/bridge/exporting'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { fromStation } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { describeTrust } from '../../../common/results/Finding'
import type { Table } from '../../../common/tables/Table'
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
  return {
    name: 'cells',
    title: notice(simulated ? 'report.simulatedCells' : 'figure.cells'),
    columns: [
      { id: 'lat', title: notice('report.column.lat'), decimals: 6 },
      { id: 'lon', title: notice('report.column.lon'), decimals: 6 },
      { id: 'rssi', title: notice('map.legend.rssi'), decimals: 2 },
      { id: 'packets', title: notice('map.packets'), decimals: 0 },
      { id: 'east_m', title: notice('report.column.east'), decimals: 1 },
      { id: 'north_m', title: notice('report.column.north'), decimals: 1 },
      { id: 'distance_m', title: notice('chart.axis.stationDistance'), decimals: 1 },
      { id: 'residual_db', title: notice('validation.column.residual'), decimals: 2 },
      { id: 'building_m', title: notice('validation.column.crossed'), decimals: 1 },
    ],
    rows: Array.from(cells.rssi, (rssi, cell) => {
      const [eastM, northM] = [cells.east[cell]!, cells.north[cell]!]
      const { lat, lon } = frame.toLatLon(eastM, northM)
      const distanceM = Math.hypot(around.east[cell]!, around.north[cell]!)
      return [
        lat,
        lon,
        rssi,
        cells.packets[cell]!,
        eastM,
        northM,
        distanceM,
        residuals[cell]!,
        crossedM?.[cell] ?? null,
      ]
    }),
  }
}
