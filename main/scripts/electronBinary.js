import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './setup.js'

export const electronPackage = join(root, 'node_modules', 'electron')

/** Electron's executable, or null. Importing `electron` would tell too, but starts a download. */
export function electronBinary() {
  const pointer = join(electronPackage, 'path.txt')
  if (!existsSync(pointer)) return null
  const binary = join(electronPackage, 'dist', readFileSync(pointer, 'utf8'))
  return existsSync(binary) ? binary : null
}

export function hasDisplay() {
  if (process.platform === 'win32' || process.platform === 'darwin') return true
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Editors built on Electron leave a variable in their terminals that turns Electron into plain Node. */
export function electronEnvironment() {
  const { ELECTRON_RUN_AS_NODE: _, ...environment } = process.env
  return environment
}
