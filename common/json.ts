/** A JSON object: neither null nor an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Null where the text is not JSON, such as a line that was cut short. */
export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return null
  }
}

/** Whether two values are stored as the same text. */
export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b)
}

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
