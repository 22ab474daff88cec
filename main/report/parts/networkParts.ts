import { SURFACE_FORMATS } from '../../../common/bridge/exporting'
import { reliabilityChart } from '../../../common/charts/reliabilityChart'
import { notice } from '../../../common/messages/Notice'
import type { NetworkSummary } from '../../../common/results/Network'
import { reliabilityTable, stationsTable } from '../../../common/tables/networkTables'
import type { Table } from '../../../common/tables/Table'
import { layerFigures, type Figure, type ReportPart } from '../ReportPart'
import { tableOfParameters } from './modelTables'
import { networkFile } from './surfaceFile'

const inNetwork: ReportPart['appliesTo'] = ({ settings }) => settings.network

export const networkMapsPart: ReportPart = {
  // The Export workspace opens the part of this id first.
  id: 'maps',
  title: notice('network.tab'),
  appliesTo: inNetwork,
  compute: async (source) => ({
    figures: await layerFigures(source, 'network'),
    files: SURFACE_FORMATS.map((format) => ({
      name: `network.${format}`,
      title: notice('network.data'),
      caption: notice('network.dataCaption'),
      content: (t) => networkFile(source, format, t),
    })),
  }),
}

export const stationsPart: ReportPart = {
  id: 'stations',
  title: notice('network.stations'),
  appliesTo: inNetwork,
  slow: true,
  async compute({ get }) {
    const validation = await get('networkValidation')
    const stations = stationsTable(await get('network'), validation)
    if (validation.brier === null) return { text: [notice('network.noMisses')], tables: [stations] }
    const diagram: Figure = {
      name: 'reliability',
      title: notice('network.reliability'),
      caption: notice('network.reliabilityHint'),
      chart: (t, style) => reliabilityChart(validation, t, style),
    }
    return { figures: [diagram], tables: [stations, reliabilityTable(validation)] }
  },
}

export function networkParameters({
  stations,
  level,
  cellM,
  fromMisses,
  sharesShadowing,
}: NetworkSummary): Table {
  const whether = (holds: boolean) => notice(holds ? 'network.yes' : 'network.no')
  return tableOfParameters([
    [notice('network.stations'), stations.length],
    [notice('level.label'), notice(`level.${level}`)],
    [notice('report.cellSize'), cellM, 'm'],
    [notice('network.fromMisses'), whether(fromMisses)],
    [notice('network.sharesShadowing'), whether(sharesShadowing)],
  ])
}
