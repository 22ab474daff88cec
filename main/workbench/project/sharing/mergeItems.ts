import type { z } from 'zod'
import type { MergeReport } from '../../../../common/bridge/sharing'
import { sameJson } from '../../../../common/json'
import { carryChange } from '../../../../common/stored/carryChange'

/** Finds our item for each of theirs: by the first key, then among those left by the next. None is used twice. */
export function pair<Item>(
  ours: Item[],
  theirs: Item[],
  ...keys: ((item: Item) => unknown)[]
): Map<Item, Item> {
  const pairs = new Map<Item, Item>()
  for (const keyOf of keys) {
    const used = new Set(pairs.values())
    const free = new Map<string, Item[]>()
    for (const own of ours.filter((each) => !used.has(each))) {
      const key = JSON.stringify(keyOf(own))
      free.set(key, [...(free.get(key) ?? []), own])
    }
    for (const item of theirs.filter((each) => !pairs.has(each))) {
      const own = free.get(JSON.stringify(keyOf(item)))?.shift()
      if (own) pairs.set(item, own)
    }
  }
  return pairs
}

/**
 * Takes each field that they have set and we have left at its default, and tells whether there was one. Where both
 * have set it, ours stays, and the report says so unless it is the name.
 */
export function fill<Item extends object>(
  own: Item,
  theirs: Partial<Item>,
  schema: z.ZodObject,
  report: MergeReport,
  label: MergeReport['differing'][number],
): boolean {
  const defaults = Object.entries(schema.shape).map(([name, field]) => [
    name,
    field.safeParse(undefined).data,
  ])
  const { id, name } = own as { id?: string; name?: string }
  const offered = { ...own, ...theirs, ...(id && { id }), ...(name && { name }) }
  const filled = carryChange(own, Object.fromEntries(defaults), offered, () => report.differing.push(label))
  if (sameJson(filled, own)) return false
  Object.assign(own, structuredClone(filled))
  return true
}
