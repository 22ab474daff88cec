const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

/** The JSON value `next`, with every part that equals `previous` being the very same object, so `===` tells what changed. */
export function keepUnchanged<Value>(previous: unknown, next: Value): Value {
  if (!isObject(previous) || !isObject(next) || Array.isArray(previous) !== Array.isArray(next)) return next
  const parts = Object.entries(next).map(([key, part]) => [key, keepUnchanged(previous[key], part)] as const)
  const same =
    parts.length === Object.keys(previous).length &&
    parts.every(([key, part]) => key in previous && part === previous[key])
  if (same) return previous as Value
  return (Array.isArray(next) ? parts.map(([, part]) => part) : Object.fromEntries(parts)) as Value
}
