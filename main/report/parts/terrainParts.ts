import { profileChart } from '../../../common/charts/profileChart'
import { reliefMap } from '../../../common/map/terrainMaps'
import { notice, type Notice } from '../../../common/messages/Notice'
import { describeEnds, describePath, type LinkProfile } from '../../../common/results/LinkProfile'
import { paragraphOf } from '../../../common/results/methods'
import { linkBudgetTable } from '../../../common/tables/terrainTables'
import { hasBuildings, hasSites, type Figure, type ReportPart, type ReportSource } from '../ReportPart'

const MOST_PROFILES = 6

export const reliefPart: ReportPart = {
  id: 'terrain',
  title: notice('terrain.tab'),
  appliesTo: ({ relief }) => relief !== null,
  compute: async ({ relief, manifest, settings: { network } }) => ({
    figures: [{ name: 'terrain', network, ...reliefMap(await relief!(), manifest.terrain?.credits ?? []) }],
  }),
}

/** The paths to the sites with least margin, each from its best station. */
export async function worstProfiles(source: ReportSource): Promise<{ profiles: LinkProfile[]; of: number }> {
  const all = (await source.get('sites')).sites.filter((site) => site.distanceM >= 1)
  const profiles = []
  for (const { id } of all.toSorted((a, b) => a.marginDb - b.marginDb).slice(0, MOST_PROFILES))
    profiles.push(await source.profile(source.manifest.planning.sites.find((site) => site.id === id)!))
  return { profiles, of: all.length }
}

/** One of each kind. */
export function doubtsOf(profiles: LinkProfile[]): Notice[] {
  const all = profiles.flatMap(({ doubts }) => doubts)
  return all.filter((doubt) => all.find(({ key }) => key === doubt.key) === doubt)
}

export const profileFigure = (profile: LinkProfile): Figure => ({
  name: `profile-${profile.to}`,
  title: notice('path.to', { name: profile.to }),
  caption: paragraphOf([describeEnds(profile), ...describePath(profile)]),
  chart: (t, style) => profileChart(profile, t, style),
})

export const profilesPart: ReportPart = {
  id: 'profiles',
  title: notice('path.title'),
  appliesTo: (source) => hasSites(source) && (source.relief !== null || hasBuildings(source)),
  async compute(source) {
    const { profiles, of: count } = await worstProfiles(source)
    const shown = profiles.length
    return {
      text: [...(shown < count ? [notice('path.someSites', { shown, count })] : []), ...doubtsOf(profiles)],
      figures: profiles.map(profileFigure),
      tables: profiles.map((profile) => ({
        ...linkBudgetTable(profile, `link-budget-${profile.to}`),
        title: notice('path.budgetTo', { name: profile.to }),
      })),
    }
  },
}
