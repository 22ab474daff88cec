import { readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

/**
 * The files that `*` and `?` in a path's last part match, in any case. No shell of Windows does this for a program,
 * and no name there can hold either character. A path that matches nothing is left for its reader to refuse.
 */
export function expandWildcards(path: string): string[] {
  const name = basename(path)
  if (!/[*?]/.test(name)) return [path]
  const escaped = name.replace(/[$()+.[\\\]^{|}]/g, '\\$&')
  const pattern = new RegExp(`^${escaped.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'iu')
  try {
    const matches = readdirSync(dirname(path)).filter((file) => pattern.test(file))
    return matches.length > 0 ? matches.sort().map((file) => join(dirname(path), file)) : [path]
  } catch {
    return [path]
  }
}
