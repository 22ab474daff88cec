import { wallChart } from '../../../common/charts/wallChart'
import { buildingErrorMap } from '../../../common/map/errorMaps'
import { shadowsMap } from '../../../common/map/placeMaps'
import { notice } from '../../../common/messages/Notice'
import { HIDDEN_DEPTH_M, OBSERVED_DEPTH_M } from '../../../common/results/BuildingResults'
import { paragraphOf } from '../../../common/results/methods'
import {
  buildingDifferenceTables,
  buildingRegionsTable,
  buildingsTable,
  wallTable,
} from '../../../common/tables/buildingTables'
import { localPolygons } from '../maps/FigureContext'
import { chosenHasPackets, hasBuildings, type ReportPart } from '../ReportPart'

const shadowsPart: ReportPart = {
  id: 'shadows',
  title: notice('buildings.shadows'),
  appliesTo: hasBuildings,
  compute: async ({ get }) => ({
    figures: [{ name: 'building-shadows', ...shadowsMap(await get('shadowedCells'), await get('cells')) }],
  }),
}

const buildingsPart: ReportPart = {
  id: 'buildings',
  title: notice('buildings.experiment'),
  slow: true,
  appliesTo: (source) => hasBuildings(source) && chosenHasPackets(source),
  async compute({ get, manifest }) {
    const results = await get('buildings')
    const outlineOf = (id: string) =>
      localPolygons(manifest.planning.buildings.find((each) => each.id === id)!.polygons, results.origin)
    return {
      text: [notice('buildings.method', { hidden: HIDDEN_DEPTH_M, observed: OBSERVED_DEPTH_M })],
      figures: [
        {
          name: 'error-by-wall-distance',
          title: notice('buildings.byWall'),
          caption: paragraphOf([notice('buildings.byWallNote'), notice('nearBuildings.bars')]),
          chart: (t, style) => wallChart(results.byWall, t, style),
        },
        { name: 'building-errors', ...buildingErrorMap(results, outlineOf) },
      ],
      tables: [
        buildingsTable(results),
        buildingRegionsTable(results),
        wallTable(results),
        ...buildingDifferenceTables(results),
      ],
    }
  },
}

export const buildingParts = [shadowsPart, buildingsPart]
