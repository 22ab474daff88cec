import type { z } from 'zod'
import { userError } from '../messages/UserError'

/** The first thing wrong with a value, as `where: what`. */
export function describeIssue({ issues: [issue] }: z.ZodError): string {
  return [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ')
}

/** Checks a stored `{format, version, …}` value. A newer version is refused by name, before anything else. */
export function parseVersioned<Schema extends z.ZodType>(
  value: unknown,
  expected: { format: string; version: number; schema: Schema },
  path: string,
): z.infer<Schema> {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown }
  if (format === expected.format && typeof version === 'number' && version > expected.version) {
    throw userError('project.newerFormat', { path, format, version, supported: expected.version })
  }
  const result = expected.schema.safeParse(value)
  if (!result.success) throw userError('project.damaged', { path, detail: describeIssue(result.error) })
  return result.data
}
