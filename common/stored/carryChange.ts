import { isRecord, sameJson } from '../json'

/**
 * A three-way merge of JSON values: gives `target` with the change that led `from` one value `to` another. Objects
 * merge by field, and lists by the `id` of their items. Where `target` has changed the same part in another way, it
 * stays as it is and `onConflict` is called.
 */
export function carryChange<Value>(target: Value, from: unknown, to: unknown, onConflict: () => void): Value {
  if (sameJson(from, to) || sameJson(target, to)) return target
  if (sameJson(target, from)) return to as Value
  const sides = [target, from, to].map(partsOf)
  const [own, old, next] = sides
  if (!own || !old || !next) {
    onConflict()
    return target
  }
  const keys = [...own.keys()]
  // What comes back to a list returns to its old place.
  for (const [index, key] of [...next.keys()].entries()) if (!own.has(key)) keys.splice(index, 0, key)
  const parts = keys
    .map((key) => [key, carryChange(own.get(key), old.get(key), next.get(key), onConflict)] as const)
    .filter(([, part]) => part !== undefined)
  return (Array.isArray(target) ? parts.map(([, part]) => part) : Object.fromEntries(parts)) as Value
}

/** Null for a value that only changes whole, such as a number, a position or an outline. */
function partsOf(value: unknown): Map<string, unknown> | null {
  if (isRecord(value)) return Object.keys(value).join() === 'lat,lon' ? null : new Map(Object.entries(value))
  if (!Array.isArray(value)) return null
  const items = new Map<string, unknown>()
  for (const item of value) if (isRecord(item) && typeof item.id === 'string') items.set(item.id, item)
  return items.size === value.length ? items : null
}
