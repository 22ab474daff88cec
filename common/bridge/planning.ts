import { z } from 'zod'
import { latLonSchema } from '../geo/LatLon'
import { polygonSchema } from '../geo/polygons'
import { LANGUAGES } from '../messages/Message'
import { PLACE_FORMATS } from '../results/planning'
import { buildingSchema, planningOptionsSchema, siteDeviceSchema } from '../stored/planning'
import { call, fileSchema, nothing, patchOf, type NamedFile } from './call'

const id = z.string()
const name = z.string().trim().max(200)

export const planningCalls = {
  'planning.setOptions': call(patchOf(planningOptionsSchema)).returns(),
  'planning.importBuildings': call(fileSchema).returns(),
  'planning.addBuilding': call(z.object({ polygon: polygonSchema })).returns<string>(),
  'planning.editBuilding': call(
    z.object({ id, name: name.optional(), heightM: buildingSchema.shape.heightM.unwrap().optional() }),
  ).returns(),
  'planning.removeBuildings': call(z.object({ ids: z.array(id) })).returns(),

  'planning.importSites': call(fileSchema).returns(),
  'planning.addSite': call(latLonSchema).returns(),
  'planning.renameSite': call(z.object({ id, name: name.min(1) })).returns(),
  'planning.setSiteDevice': call(z.object({ id, device: siteDeviceSchema })).returns(),
  'planning.placesFile': call(
    z.object({
      of: z.enum(['sites', 'stations']),
      format: z.enum(PLACE_FORMATS),
      language: z.enum(LANGUAGES),
    }),
  ).returns<NamedFile>(),
  'planning.removeSites': call(z.object({ ids: z.array(id) })).returns(),
  'planning.nextGpx': call(nothing).returns<NamedFile>(),
}
