import type { z } from 'zod'
import type { MergeReport } from '../../../../common/bridge/sharing'
import { notice } from '../../../../common/messages/Notice'
import type { Manifest } from '../../../../common/stored/manifest'
import { buildingSchema, planningSettingsSchema } from '../../../../common/stored/planning'
import { linkSettingsSchema } from '../../../../common/stored/stations'
import { MAX_CANDIDATES, placementSettingsSchema } from '../../../../common/stored/terrain'
import { mergeExperiments } from './mergeExperiments'
import { fill, pair } from './mergeItems'

/** Adds what was drawn in the other project, and fills what is unset here. Nothing of ours is replaced. */
export function mergeSettings(ours: Manifest, theirs: Manifest, report: MergeReport): void {
  // A survey is mapped by what was said of its link, so that comes with it.
  if (fill(ours.link, theirs.link, linkSettingsSchema, report, notice('sharing.got.link')))
    report.adopted.push('link')
  if (!ours.transmit.profile && theirs.transmit.profile) {
    ours.transmit.profile = theirs.transmit.profile
    report.adopted.push('radioProfile')
  }
  const [{ area }, areaSchema] = [theirs.placement, placementSettingsSchema.pick({ area: true })]
  const own = { area: ours.placement.area }
  if (fill(own, { area }, areaSchema, report, notice('sharing.got.area'))) report.adopted.push('area')
  ours.placement.area = own.area
  mergeExperiments(ours.experiments.list, theirs.experiments.list, report)

  /** Gives the number of items that it adds. */
  function mergeList<Item extends { name: string }>(
    list: Item[],
    others: Item[],
    schema: z.ZodObject,
    ...keys: ((item: Item) => unknown)[]
  ): number {
    const pairs = pair(list, others, ...keys)
    for (const item of others) {
      const own = pairs.get(item)
      const label = own?.name || item.name || notice('sharing.unnamed')
      if (!own) list.push(structuredClone(item))
      else if (fill(own, item, schema, report, label)) report.filled.push(label)
    }
    return others.length - pairs.size
  }
  const byId = ({ id }: { id: string }) => id
  const byPlace = ({ lat, lon }: { lat: number; lon: number }) => [lat, lon]
  const { buildings, sites, buildingCredits } = ours.planning
  report.buildings = mergeList(buildings, theirs.planning.buildings, buildingSchema, byId)
  ours.planning.buildingCredits = [...new Set([...buildingCredits, ...theirs.planning.buildingCredits])]
  const siteSchema = planningSettingsSchema.shape.sites.unwrap().element
  report.sites = mergeList(sites, theirs.planning.sites, siteSchema, byId, byPlace)

  const { candidates } = ours.placement
  const candidateSchema = placementSettingsSchema.shape.candidates.unwrap().element
  const added = mergeList(candidates, theirs.placement.candidates, candidateSchema, byPlace)
  const count = candidates.splice(MAX_CANDIDATES).length
  report.candidates = added - count
  if (count > 0) report.warnings.push(notice('sharing.tooManyCandidates', { count, limit: MAX_CANDIDATES }))
}
