import { z } from 'zod'
import type { Points } from '../data/Cells'
import type { BuildingResults } from '../data/BuildingResults'
import type { Delivery, LinkBudget, NextPlaces, Outcome, SiteEstimate } from '../data/Plan'
import { latLonSchema, type LatLon } from '../geo/LatLon'
import { polygonSchema } from '../geo/polygons'
import { buildingSchema, planOptionsSchema } from '../stored/planning'
import { call, fileSchema, nothing, patchOf, type NamedFile } from './call'
import type { RunState } from './RunState'

const id = z.string()
const name = z.string().trim().max(200)

export const planningCalls = {
  'planning.setOptions': call(patchOf(planOptionsSchema)).returns(),
  'planning.importBuildings': call(fileSchema).returns(),
  'planning.addBuilding': call(z.object({ polygon: polygonSchema })).returns<string>(),
  'planning.editBuilding': call(
    z.object({ id, name: name.optional(), heightM: buildingSchema.shape.heightM.unwrap().optional() }),
  ).returns(),
  'planning.removeBuildings': call(z.object({ ids: z.array(id) })).returns(),
  'planning.runBuildings': call(nothing).returns(),
  'planning.importSites': call(fileSchema).returns(),
  'planning.addSite': call(latLonSchema).returns(),
  'planning.renameSite': call(z.object({ id, name: name.min(1) })).returns(),
  'planning.removeSites': call(z.object({ ids: z.array(id) })).returns(),
  'planning.nextGpx': call(nothing).returns<NamedFile>(),
}

export interface PlanningTopics {
  linkBudget: LinkBudget | null
  /** The cells, out of `of`, whose path to the station crosses a building. */
  shadowedCells: (Points & { station: LatLon; sizeM: number; of: number }) | null
  delivery: Outcome<Delivery> | null
  sites: Outcome<SiteEstimate[]> | null
  nextPlaces: Outcome<NextPlaces> | null
  buildingResults: RunState<BuildingResults>
}
