// `npm start`: installs what is missing and opens the desktop app, or else serves its window on loopback.
import { spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { electronBinary, electronEnvironment, electronPackage, hasDisplay } from './electronBinary.js'
import { build, ensurePackages, root } from './setup.js'

const DOWNLOAD_LIMIT_MS = 15 * 60_000
/** A failure sooner than this means that Electron cannot run here, not that the app crashed. */
const LAUNCH_MS = 15_000
const args = process.argv.slice(2)
let interrupted = false

ensurePackages()
build()
const obstacle = await openDesktop()
if (obstacle) {
  console.error(`${obstacle} Serving the same window to a browser instead.`)
  process.exitCode = await runToEnd(process.execPath, [join(root, 'out', 'main', 'cli.js'), 'serve', ...args])
}

/** Returns why the desktop app cannot be opened, if it cannot. */
async function openDesktop() {
  if (!hasDisplay()) return 'There is no display for the desktop app.'
  const binary = electronBinary() ?? downloadElectron()
  if (!binary) return 'Electron could not be downloaded ("npx install-electron" shows why).'
  const startedMs = Date.now()
  const code = await runToEnd(binary, [root, ...args])
  if (code !== 0 && !interrupted && Date.now() - startedMs < LAUNCH_MS)
    return 'Electron could not start here.'
  process.exitCode = code
  return null
}

function downloadElectron() {
  console.error('Downloading Electron, which happens once…')
  const behindProxy = process.env.HTTPS_PROXY || process.env.https_proxy
  spawnSync(process.execPath, [join(electronPackage, 'install.js')], {
    env: { ...(behindProxy && { ELECTRON_GET_USE_PROXY: 'true' }), ...process.env },
    stdio: 'ignore',
    timeout: DOWNLOAD_LIMIT_MS,
  })
  return electronBinary()
}

/**
 * @param {string} program
 * @param {string[]} programArgs
 * @returns {Promise<number>} its exit code
 */
function runToEnd(program, programArgs) {
  // npm moves to the package's folder; a path argument means the folder where the user typed it.
  const cwd = process.env.INIT_CWD
  const child = spawn(program, programArgs, { cwd, env: electronEnvironment(), stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true
      // On Windows the child gets Ctrl-C from the console, and kill() would end it before it has saved.
      if (process.platform !== 'win32' && !child.killed) child.kill('SIGTERM')
    })
  }
  return new Promise((resolve) =>
    child.on('error', () => resolve(1)).on('exit', (code) => resolve(code ?? 1)),
  )
}
