import type { LatLon } from '../../../common/geo/LatLon'
import type { Points } from '../../../common/geo/Points'
import { userError } from '../../../common/messages/UserError'
import type { SiteEstimates } from '../../../common/results/planning'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { estimateSites } from '../../analysis/coverage/estimateSites'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { positionsOf } from '../study/studyTerrain'
import { farWarnings, linkInputs, linksOf, placesIn } from './links'
import { areaResult } from './stations'

/** The level, the margin and the best stations at each site. */
export const sitesResult = defineResult('sites', {
  inputs(study: Study) {
    const { sites, buildings } = study.manifest.planning
    const places = sitePlaces(study, sites)
    return { ...linkInputs(study, places), area: areaResult(study), places, sites, buildings }
  },
  task({ area, places, sites, buildings, ...inputs }): SiteEstimates {
    const [links, { origin }] = [linksOf(inputs), area]
    return {
      sites: estimateSites(links, inputs.network, sites, {
        origin,
        footprints: makeFootprints(buildings, origin),
      }),
      budget: links.budget,
      level: inputs.network.level,
      warnings: farWarnings(area, places),
    }
  },
})

export function sitePlaces(study: Study, sites: (LatLon & { name: string })[]): Points {
  return placesIn(study, positionsOf(sites), (row) =>
    userError('planning.siteTooFar', { name: sites[row]!.name, km: HORIZON_KM }),
  )
}
