import { readFileSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { z } from 'zod'
import {
  basemapsPreferencesSchema,
  type BasemapsPreferences,
  type TilesAtHand,
} from '../../common/stored/basemaps'
import { movedHome } from '../runtime/appFiles'
import { CACHE_FOLDERS, hasViewedTiles } from '../workbench/project/basemaps/TileCache'

const storedSchema = z.object({ basemaps: basemapsPreferencesSchema })

/** The PMTiles file that was named, or else the basemap of whichever host's preferences were saved last. */
export function tilesAtHand(file: string | undefined): TilesAtHand | undefined {
  if (file !== undefined) {
    const pmtiles = { name: basename(file), path: resolve(file) }
    return { preferences: basemapsPreferencesSchema.parse({ choice: 'pmtiles', pmtiles }), cacheFolder: '' }
  }
  const moved = movedHome()
  const hosts = [
    { home: moved ?? join(appDataFolder(), 'Kagemap'), cache: CACHE_FOLDERS.desktop },
    { home: moved ?? join(homedir(), '.kagemap'), cache: CACHE_FOLDERS.browser },
  ]
  const found = hosts.flatMap(({ home, cache }) => {
    const [path, cacheFolder] = [join(home, 'preferences.json'), join(home, cache)]
    const preferences = basemapsIn(path)
    if (!preferences || !(preferences.choice === 'pmtiles' || hasViewedTiles(cacheFolder))) return []
    return { savedMs: statSync(path).mtimeMs, tiles: { preferences, cacheFolder } }
  })
  return found.sort((a, b) => b.savedMs - a.savedMs)[0]?.tiles
}

function basemapsIn(path: string): BasemapsPreferences | null {
  try {
    const { basemaps } = storedSchema.parse(JSON.parse(readFileSync(path, 'utf8')))
    return basemaps.choice === null || basemaps.choice === 'none' ? null : basemaps
  } catch {
    return null
  }
}

/** Electron's `appData`, which a command cannot ask it for. */
function appDataFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? join(homedir(), 'AppData', 'Roaming')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support')
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config')
}
