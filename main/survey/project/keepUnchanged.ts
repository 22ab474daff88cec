import { isDeepStrictEqual } from 'node:util'

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** `next`, with every part that equals `previous` being the very same object, so that `===` tells what changed. */
export function keepUnchanged<Value>(previous: unknown, next: Value): Value {
  if (isDeepStrictEqual(previous, next)) return previous as Value
  if (!isRecord(previous) || !isRecord(next)) return next
  return Object.fromEntries(
    Object.entries(next).map(([key, part]) => [key, keepUnchanged(previous[key], part)]),
  ) as Value
}
