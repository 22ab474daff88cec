import type { Translator } from '../messages/translate'
import { MAX_NAME_LENGTH, type Region } from '../stored/experiments'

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

/** An edit of the regions that were `seen`, with those that have been `stored` since. These keep their names. */
export function withUnseen(edited: Region[], seen: Region[], stored: Region[]): Region[] {
  const unseen = stored.filter(({ id }) => !seen.some((each) => each.id === id))
  const giveWay = (all: Region[], { name }: Region) =>
    changeRegion(all, name, { name: freeName(name, [...all, ...unseen]) })
  return [...unseen.reduce(giveWay, edited), ...unseen]
}

/** The first letter that no region is called by. */
export function freeLetter(regions: Region[]): string {
  const letters = Array.from({ length: 26 }, (_, index) => String.fromCharCode(65 + index))
  return letters.find((letter) => regions.every(({ name }) => name !== letter)) ?? freeName('A', regions)
}

/** `name`, or else the first of `name 2`, `name 3`… that none of `taken` has. */
export function freeName(name: string, taken: { name: string }[]): string {
  const names = new Set(taken.map((each) => each.name))
  const stem = name.replace(/ \d+$/, '').slice(0, MAX_NAME_LENGTH - 5)
  let free = name
  for (let number = 2; names.has(free); number++) free = `${stem} ${number}`
  return free
}

/** Why a region cannot take a typed name, or null if it can. */
export function nameProblem(typed: string, others: { name: string }[], t: Translator): string | null {
  const name = typed.trim()
  if (name === '') return t('shell.needName')
  if (name.length > MAX_NAME_LENGTH) return t('regions.nameTooLong', { max: MAX_NAME_LENGTH })
  return others.some((other) => other.name === name) ? t('regions.nameTaken') : null
}
