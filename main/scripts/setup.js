// What `npm start` and `npm test` share. It runs before anything is installed, so it imports only from Node.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/**
 * Runs a program to its end and tells whether it succeeded. Its output goes to stderr, which keeps stdout
 * for results.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options) {
  return spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options }).status === 0
}

/**
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  const cli = process.env.npm_execpath
  if (cli?.endsWith('npm-cli.js')) return run(process.execPath, [cli, ...args], options)
  if (process.platform !== 'win32') return run('npm', args, options)
  // On Windows npm is a batch file, which only a shell can start.
  return run(['npm', ...args.map((arg) => `"${arg}"`)].join(' '), [], { ...options, shell: true })
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`error: ${message}`)
  process.exit(1)
}

/** Installs the locked packages, unless they are all there. */
export function ensurePackages() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Kagemap needs Node.js 20.19 or later, and this is ${process.version}. Install a newer Node.js.`)
  }
  const { packages } = readJson(join(root, 'package-lock.json'))
  const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
  const complete = wanted.every((name) => {
    const installed = join(root, 'node_modules', name, 'package.json')
    return existsSync(installed) && readJson(installed).version === packages[`node_modules/${name}`].version
  })
  if (complete) return
  console.error('Installing packages…')
  if (!npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'])) {
    fail('The packages could not be installed. Check the network and proxy settings, then try again.')
  }
}

export function build() {
  console.error('Building…')
  if (!run(process.execPath, [join(root, 'main', 'scripts', 'build.js')]))
    fail('The build failed; see above.')
}

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'))
}
