import type { Handlers } from '../../../common/bridge/call'
import type { planningCalls } from '../../../common/bridge/planning'
import type { Notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import type { PlanningSettings } from '../../../common/stored/planning'
import { stationsFileTable } from '../../../common/tables/networkTables'
import { fullSitesTable } from '../../../common/tables/planningTables'
import { nextGpx } from '../../report/gis/planningFiles'
import { addBuildings, buildingsAround } from '../../survey/buildings/loadBuildings'
import { makeBuilding } from '../../survey/buildings/makeBuilding'
import { placesRecipeIn } from '../../survey/import/importPoints'
import type { Context } from '../Context'
import { placesFile, sitesResult } from '../results/sites'
import { freeSiteName, makeSite, withSitesOf } from '../study/readSites'
import { stationOverviews } from '../study/Study'

/** They are kept in the manifest, which is saved and sent to the window whole at every change. */
const MAX_SITES = 1000

/** Adds those whose id is new. */
function addNew<Item extends { id: string }>(list: Item[], items: Item[]): void {
  const known = new Set(list.map(({ id }) => id))
  for (const item of items) if (known.size < known.add(item.id).size) list.push(item)
}

export function planningHandlers(context: Context): Handlers<typeof planningCalls> {
  const { project, studies, publisher } = context

  const update = (edit: (planning: PlanningSettings) => void) =>
    project.require().update(({ planning, placement }) => {
      const hadSites = planning.sites.length > 0
      edit(planning)
      const hasSites = planning.sites.length > 0
      if (hasSites !== hadSites) placement.serve = hasSites ? 'sites' : 'area'
    })

  return {
    'planning.setOptions': (patch) => update(({ options }) => Object.assign(options, patch)),

    'planning.importBuildings': async (file) => {
      const found = buildingsAround(file, await studies.current())
      let outcome!: Notice
      await update((planning) => (outcome = addBuildings(planning, found)))
      publisher.toast('info', outcome)
      publisher.warn(found.warnings)
    },
    'planning.addBuilding': async ({ polygon }) => {
      const building = makeBuilding([polygon], {})!
      await update(({ buildings }) => addNew(buildings, [building]))
      return building.id
    },
    'planning.editBuilding': ({ id, ...fields }) =>
      update(({ buildings }) => Object.assign(buildings.find((each) => each.id === id) ?? {}, fields)),
    'planning.removeBuildings': ({ ids }) =>
      update((planning) => {
        planning.buildings = planning.buildings.filter(({ id }) => !ids.includes(id))
        if (planning.buildings.length === 0) planning.buildingCredits = []
      }),

    'planning.importSites': async (file) => {
      const { manifest } = project.require()
      const { sites, warnings } = withSitesOf(manifest.planning.sites, file, placesRecipeIn(manifest))
      if (sites.length > MAX_SITES)
        throw userError('planning.tooManySites', { count: sites.length, limit: MAX_SITES })
      await update((planning) => (planning.sites = sites))
      publisher.warn(warnings)
    },
    'planning.addSite': (place) =>
      update(({ sites }) => addNew(sites, [makeSite(place, freeSiteName(sites))])),
    'planning.renameSite': ({ id, name }) =>
      update(({ sites }) => Object.assign(sites.find((each) => each.id === id) ?? {}, { name })),
    'planning.setSiteDevice': ({ id, device }) =>
      update((planning) => {
        planning.sites = planning.sites.map((site) => {
          const { name, lat, lon, columns } = site
          return site.id === id ? { id, name, lat, lon, ...device, ...(columns && { columns }) } : site
        })
      }),
    'planning.placesFile': async ({ of, format, language }) => {
      const study = await studies.current()
      const estimates = of === 'sites' ? await context.results.get(sitesResult(study)) : null
      const table = estimates ? fullSitesTable(estimates) : stationsFileTable(stationOverviews(study))
      const bytes = await placesFile(table, format, study.simulated, translator(language, estimates?.level))
      return { name: `${of}.${format}`, bytes }
    },

    'planning.removeSites': ({ ids }) =>
      update((planning) => (planning.sites = planning.sites.filter(({ id }) => !ids.includes(id)))),

    'planning.nextGpx': async () => {
      const next = publisher.get('nextPlaces')
      if (!next) throw userError('planning.noNextYet')
      const { simulated } = await studies.current()
      return { name: 'where-next.gpx', bytes: new TextEncoder().encode(nextGpx(next, simulated)) }
    },
  }
}
