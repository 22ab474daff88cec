import { profileChart } from '../../../common/charts/profileChart'
import { reliefMap } from '../../../common/map/terrainMaps'
import { notice } from '../../../common/messages/Notice'
import { describeEnds, describePath } from '../../../common/results/LinkProfile'
import type { Table } from '../../../common/tables/Table'
import { linkBudgetTable } from '../../../common/tables/terrainTables'
import type { Figure, ReportPart } from '../ReportPart'

const MOST_PROFILES = 6

export const reliefPart: ReportPart = {
  id: 'terrain',
  title: notice('terrain.tab'),
  appliesTo: ({ relief }) => relief !== null,
  compute: async ({ relief, manifest, settings: { network } }) => ({
    figures: [{ name: 'terrain', network, ...reliefMap(await relief!(), manifest.terrain?.credits ?? []) }],
  }),
}

export const profilesPart: ReportPart = {
  id: 'profiles',
  title: notice('path.title'),
  appliesTo: ({ relief, manifest: { planning } }) =>
    planning.sites.length > 0 && (relief !== null || planning.buildings.length > 0),
  async compute(source) {
    const all = (await source.get('sites')).sites.filter((site) => site.distanceM >= 1)
    const sites = all.toSorted((a, b) => a.marginDb - b.marginDb).slice(0, MOST_PROFILES)
    const [figures, budgets]: [Figure[], Table[]] = [[], []]
    const text =
      sites.length < all.length ? [notice('path.someSites', { shown: sites.length, count: all.length })] : []
    for (const { id, name } of sites) {
      const profile = await source.profile(source.manifest.planning.sites.find((site) => site.id === id)!)
      const [facts, sight] = describePath(profile)
      figures.push({
        name: `profile-${name}`,
        title: notice('path.to', { name }),
        caption: notice('path.caption', {
          facts: notice('path.caption', { facts: describeEnds(profile), sight: facts! }),
          sight: sight!,
        }),
        chart: (t, style) => profileChart(profile, t, style),
      })
      budgets.push({
        ...linkBudgetTable(profile, `link-budget-${name}`),
        title: notice('path.budgetTo', { name }),
      })
      text.push(...profile.doubts.filter((doubt) => !text.some(({ key }) => key === doubt.key)))
    }
    return { text, figures, tables: budgets }
  },
}
