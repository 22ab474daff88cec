// `npm start`: installs what is missing and opens the desktop app, or else serves its window on loopback.
import { spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { electronBinary, electronEnvironment, electronPackage, hasDisplay } from './electronBinary.js'
import { build, ensurePackages, root } from './setup.js'

const DOWNLOAD_LIMIT_MS = 15 * 60_000
/** A failure sooner than this means that Electron cannot run here, not that the app crashed. */
const LAUNCH_MS = 15_000
const args = process.argv.slice(2)
const onWindows = process.platform === 'win32'
/**
 * npm moves to the package's folder; a path argument means the folder where the user typed it.
 * @type {import('node:child_process').SpawnOptions}
 */
const options = { cwd: process.env.INIT_CWD, env: electronEnvironment(), stdio: 'inherit' }
let interrupted = false

ensurePackages()
build()
const obstacle = await openDesktop()
if (obstacle) {
  console.error(`${obstacle} Serving the same window to a browser instead.`)
  const server = spawn(process.execPath, [join(root, 'out', 'main', 'cli.js'), 'serve', ...args], options)
  // On Windows it gets Ctrl-C from the console, and kill() would end it before it has saved.
  process.exitCode = await runToEnd(server, () => onWindows || terminate(server))
}

/** Returns why the desktop app cannot be opened, if it cannot. */
async function openDesktop() {
  if (!hasDisplay()) return 'There is no display for the desktop app.'
  const binary = electronBinary() ?? downloadElectron()
  if (!binary) return 'Electron could not be downloaded ("npx install-electron" shows why).'
  const startedMs = Date.now()
  // On Windows, `spawn` throws at once for a program that is damaged or blocked.
  const code = await runDesktop(binary).catch(() => 1)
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
 * On Windows, Ctrl-C ends an Electron that shares the console at once, with no quit event. So there it runs
 * apart from the console, and a second launch asks it to quit.
 * @param {string} binary
 */
async function runDesktop(binary) {
  if (!onWindows) {
    const desktop = spawn(binary, [root, ...args], options)
    return runToEnd(desktop, () => terminate(desktop))
  }
  const apart = { ...options, env: { ...options.env, ELECTRON_NO_ATTACH_CONSOLE: '1' }, detached: true }
  const desktop = spawn(binary, [root, ...args], { ...apart, stdio: ['ignore', 'pipe', 'pipe'] })
  desktop.stdout.pipe(process.stdout)
  desktop.stderr.pipe(process.stderr)
  return runToEnd(desktop, () =>
    spawn(binary, [root, '--quit'], { ...apart, stdio: 'ignore' }).on('error', console.error),
  )
}

/** @param {import('node:child_process').ChildProcess} child */
function terminate(child) {
  if (!child.killed) child.kill('SIGTERM')
}

/**
 * @param {import('node:child_process').ChildProcess} child
 * @param {() => unknown} askToEnd
 * @returns {Promise<number>} its exit code
 */
function runToEnd(child, askToEnd) {
  const interrupt = () => {
    interrupted = true
    askToEnd()
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt)
  return new Promise((resolve) =>
    child.on('error', () => resolve(1)).on('exit', (code) => resolve(code ?? 1)),
  ).finally(() => process.off('SIGINT', interrupt).off('SIGTERM', interrupt))
}
