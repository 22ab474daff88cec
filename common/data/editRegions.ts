import type { Region } from '../stored/experiments'
import { freeName } from './freeName'

/** Changes one region. The unions that take it in follow a new name. */
export function changeRegion(regions: Region[], name: string, patch: Partial<Region>): Region[] {
  const renamed = patch.name ?? name
  return regions.map((region) => ({
    ...region,
    union: region.union.map((member) => (member === name ? renamed : member)),
    ...(region.name === name && patch),
  }))
}

/** Takes a region out of the list and out of every union. A union with nothing left goes too. */
export function removeRegion(regions: Region[], name: string): Region[] {
  const rest = regions
    .filter((region) => region.name !== name)
    .map((region) => ({ ...region, union: region.union.filter((member) => member !== name) }))
  const emptied = rest.filter(({ polygons, union }) => polygons.length + union.length === 0)
  return emptied.reduce((left, region) => removeRegion(left, region.name), rest)
}

/** The first letter that no region is called by. */
export function freeLetter(regions: Region[]): string {
  const letters = Array.from({ length: 26 }, (_, index) => String.fromCharCode(65 + index))
  return letters.find((letter) => regions.every(({ name }) => name !== letter)) ?? freeName('A', regions)
}
