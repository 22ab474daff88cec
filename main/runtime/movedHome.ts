import { resolve } from 'node:path'

/** The folder that KAGEMAP_HOME names for preferences, cache and new projects, if it is set. */
export function movedHome(): string | null {
  const folder = process.env.KAGEMAP_HOME
  return folder ? resolve(folder) : null
}
