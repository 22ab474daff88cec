import { MAP_LAYERS, SURFACE_FORMATS } from '../../../../common/bridge/exporting'
import { LocalFrame } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import type { Table } from '../../../../common/tables/Table'
import type { GeoSurface } from '../../../report/gis/GeoSurface'
import { printTable } from '../../../report/printTable'
import type { FittedStudy } from '../../model/fitStudy'
import type { DataFile, ReportInput, ReportPart } from '../ReportPart'
import { studyMap } from './studyMap'
import { geoSurfaceOf, surfaceFile } from './surfaceFile'

export const mapsPart: ReportPart = {
  id: 'maps',
  title: notice('report.maps'),
  compute: (input, progress) => ({
    figures: MAP_LAYERS.map((layer) => studyMap(layer, input, progress)),
    files: [...surfaceFiles(input), ...cellFiles(input)],
  }),
}

function surfaceFiles(input: ReportInput): DataFile[] {
  let surface: GeoSurface | undefined
  return SURFACE_FORMATS.map((format) => ({
    name: `surface.${format}`,
    title: notice('report.surface'),
    caption: notice('report.surfaceCaption'),
    content: (t) => surfaceFile((surface ??= geoSurfaceOf(input)), format, input, t),
  }))
}

function cellFiles(fitted: FittedStudy): DataFile[] {
  return (['csv', 'xlsx'] as const).map((format) => ({
    name: `cells.${format}`,
    title: notice('figure.cells'),
    caption: notice('report.cellsCaption'),
    content: (t) => printTable(cellsTable(fitted), format, t),
  }))
}

function cellsTable({ study, model: { cells, station } }: FittedStudy): Table {
  const frame = new LocalFrame(station)
  return {
    name: 'cells',
    title: notice(study.simulated ? 'report.simulatedCells' : 'figure.cells'),
    columns: [
      { id: 'lat', title: notice('report.column.lat'), decimals: 6 },
      { id: 'lon', title: notice('report.column.lon'), decimals: 6 },
      { id: 'rssi', title: notice('map.legend.rssi'), decimals: 2 },
      { id: 'packets', title: notice('map.packets'), decimals: 0 },
      { id: 'east_m', title: notice('report.column.east'), decimals: 1 },
      { id: 'north_m', title: notice('report.column.north'), decimals: 1 },
    ],
    rows: Array.from(cells.rssi, (rssi, cell) => {
      const [eastM, northM] = [cells.east[cell]!, cells.north[cell]!]
      const { lat, lon } = frame.toLatLon(eastM, northM)
      return [lat, lon, rssi, cells.packets[cell]!, eastM, northM]
    }),
  }
}
