import type { Polygon } from '../geo/polygons'
import { userError } from '../messages/UserError'
import type { Region, RegionRole } from '../stored/experiments'
import type { Manifest } from '../stored/manifest'

/** The given regions and every region that they take in, each once. */
export function withMembers(chosen: Region[], all: Region[]): Region[] {
  const found = new Set(chosen)
  for (const { union } of found) for (const other of all) if (union.includes(other.name)) found.add(other)
  return [...found]
}

/** All the ground of a region, its members' included. The polygons may overlap. */
export function polygonsOf(region: Region, all: Region[]): Polygon[] {
  return withMembers([region], all).flatMap(({ polygons }) => polygons)
}

/** The ground of all the regions that have a role. */
export function polygonsWithRole(role: RegionRole, all: Region[]): Polygon[] {
  const chosen = all.filter((region) => region.role === role)
  return withMembers(chosen, all).flatMap(({ polygons }) => polygons)
}

const collator = new Intl.Collator('en', { numeric: true })

/** The observation regions in the order of the thesis's table: A, B, C, C1, C2, C10. */
export function observationRegions(all: Region[]): Region[] {
  return all.filter(({ role }) => role === 'observation').sort((a, b) => collator.compare(a.name, b.name))
}

/** Refuses a name used twice, a union of a region that does not exist, and a union that takes in itself. */
export function checkRegions(all: Region[]): void {
  const names = new Set<string>()
  for (const { name } of all) {
    if (names.has(name)) throw userError('regions.sameName', { name })
    names.add(name)
  }
  for (const region of all) {
    const { name, union } = region
    const member = union.find((each) => !names.has(each))
    if (member !== undefined) throw userError('regions.unknownMember', { name, member })
    const members = all.filter((other) => union.includes(other.name))
    if (withMembers(members, all).includes(region)) throw userError('regions.circular', { name })
  }
}

/** The ground of the region with a name, in whichever experiment has it. */
export function regionNamed({ experiments }: Manifest, name: string | null): Polygon[] | undefined {
  return experiments.list
    .flatMap(({ regions }) =>
      regions.flatMap((each) => (each.name === name ? [polygonsOf(each, regions)] : [])),
    )
    .find(({ length }) => length > 0)
}

/** The area that the user chose for a plan, by a region's name or by its outline. */
export function chosenAreaOf(manifest: Manifest): Polygon[] | null {
  return regionNamed(manifest, manifest.placement.region) ?? manifest.placement.area
}
