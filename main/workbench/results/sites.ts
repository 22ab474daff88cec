import type { LatLon } from '../../../common/geo/LatLon'
import { positionsOf, type Points } from '../../../common/geo/Points'
import { elevationAt } from '../../../common/geo/Terrain'
import { notice, type Notice } from '../../../common/messages/Notice'
import { quotedList } from '../../../common/messages/quoting'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import { describeOffTerrain, describeUpperBound } from '../../../common/results/Coverage'
import { describeEntry } from '../../../common/results/LinkBudget'
import { isUpperBound } from '../../../common/results/Network'
import type { PlaceFormat, SiteEstimates } from '../../../common/results/planning'
import type { Table } from '../../../common/tables/Table'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { estimateSites } from '../../analysis/coverage/estimateSites'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { defineResult } from '../core/defineResult'
import { budgetOf, type Study } from '../study/Study'
import { farWarnings, linksOf, placesIn, siteLinkInputs } from './links'
import { areaResult } from './stations'

/** The verdict, the level, the margin and the best stations at each site. */
export const sitesResult = defineResult('sites', {
  inputs(study: Study) {
    const { terrain, manifest } = study
    const { sites, buildings, options } = manifest.planning
    const places = sitePlaces(study, sites)
    const off = sites.filter(({ lat, lon }) => terrain && Number.isNaN(elevationAt(terrain, lat, lon)))
    return {
      ...siteLinkInputs(study, { places, sites }),
      area: areaResult(study),
      places,
      sites,
      buildings,
      wanted: { confidence: options.confidence, payloadBytes: manifest.link.payloadBytes },
      notes: siteNotes(study),
      warnings: describeOffTerrain(off.length / sites.length),
    }
  },
  task({ area, places, sites, buildings, wanted, notes, warnings, ...inputs }): SiteEstimates {
    const links = linksOf(inputs)
    const footprints = makeFootprints(buildings, area.origin)
    const estimates = estimateSites(links, inputs.network, sites, { area, footprints, ...wanted })
    const far = estimates.filter((site) => site.far).map(({ name }) => name)
    return {
      sites: estimates,
      budget: links.budget,
      level: inputs.network.level,
      confidence: wanted.confidence,
      notes: [
        ...describeUpperBound(isUpperBound(inputs.network)),
        ...(far.length > 0 ? [notice('sites.far', { count: far.length, names: quotedList(far) })] : []),
        ...notes,
      ],
      warnings: [...farWarnings(area, places), ...warnings],
    }
  },
})

/** What is assumed of the sites, and which of their columns do not count. */
export function siteNotes(study: Study): Notice[] {
  const budget = budgetOf(study)
  const { planning, link } = study.manifest
  const { sites } = planning
  const installs = sites.flatMap(({ install = budget.install }) =>
    install === budget.install ? [] : install,
  )
  const carried = [...new Set(sites.flatMap(({ columns = [] }) => columns.map(([name]) => name)))]
  const unknownPower =
    !budget.preset?.downlink && study.stations.some(({ antenna }) => antenna.powerDbm === undefined)
  const raised = sites.some(({ heightM = link.receiverHeightM }) => heightM !== link.receiverHeightM)
  return [
    ...describeEntry(budget, installs),
    ...(raised ? [notice('sites.heights', { height: link.receiverHeightM })] : []),
    ...(unknownPower ? [notice('sites.downlinkAssumed')] : []),
    ...(carried.length > 0 ? [notice('sites.carried', { list: quotedList(carried) })] : []),
  ]
}

/** A table with `lat` and `lon` columns as a file. The libraries that write it are loaded only now. */
export async function placesFile(
  table: Table,
  format: PlaceFormat,
  simulated: boolean,
  t = translator('en'),
): Promise<Uint8Array> {
  return (await import('../../report/placeFiles')).printPlaces(table, format, simulated, t)
}

export function sitePlaces(study: Study, sites: (LatLon & { name: string })[]): Points {
  return placesIn(study, positionsOf(sites), (row) =>
    userError('planning.siteTooFar', { name: sites[row]!.name, km: HORIZON_KM }),
  )
}
