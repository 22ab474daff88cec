// `npm run check:windows [-- NAME…]`: installs the packed Kagemap with its Windows binaries, and runs the checks of
// test/windows in Windows's own Node.js. On Linux that runs under Wine. It uses the npm registry and conda-forge.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ensurePackages, fail, npm, root, run } from '../main/scripts/setup.js'
import { checkWine, underWine } from './windows/wine.js'

const ENDING = '.check.js'
const checksFolder = join(root, 'test', 'windows')
const known = readdirSync(checksFolder).flatMap((file) =>
  file.endsWith(ENDING) ? file.slice(0, -ENDING.length) : [],
)
const names = process.argv.length > 2 ? process.argv.slice(2) : known
for (const name of names) if (!known.includes(name)) fail(`"${name}" is none of ${known.join(', ')}.`)

const onWindows = process.platform === 'win32'
if (!onWindows) checkWine()
ensurePackages()

/** Gives the installed package's folder. Packing builds it. */
function install(folder) {
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error']
  if (!npm(['pack', '--pack-destination', folder, ...quiet])) fail('npm pack failed; see above.')
  const tarball = readdirSync(folder).find((file) => file.endsWith('.tgz'))
  writeFileSync(join(folder, 'package.json'), '{"private": true}')
  const forWindows = onWindows ? [] : ['--os=win32', '--cpu=x64', '--ignore-scripts']
  if (!npm(['install', `./${tarball}`, ...forWindows, ...quiet], { cwd: folder }))
    fail('npm install failed; see above.')
  return join(folder, 'node_modules', 'kagemap')
}

/** What Linux makes of the example, for the Windows build to agree with. */
function fitOnLinux() {
  const args = [join(root, 'out', 'main', 'cli.js'), 'fit', join(root, 'resources', 'example'), '--json']
  return execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] })
}

const natively = {
  path: (path) => path,
  node: async (args, variables) =>
    run(process.execPath, args, { env: { ...process.env, ...variables }, stdio: 'inherit' }),
}

const folder = mkdtempSync(join(tmpdir(), 'kagemap 導入 '))
let windows
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1))
process.on('exit', () => {
  windows?.close?.()
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
})
const installed = install(folder)
windows = onWindows ? natively : await underWine(folder)
const variables = {
  KAGEMAP_INSTALLED: windows.path(installed),
  ...(!onWindows && { KAGEMAP_LINUX_FIT: fitOnLinux() }),
}
const failed = []
for (const name of names) {
  const file = windows.path(join(checksFolder, name + ENDING))
  if (!(await windows.node(['--test-reporter=spec', file], variables))) failed.push(name)
}
const where = onWindows ? 'on Windows' : 'under Wine'
console.log(
  failed.length > 0 ? `Failed ${where}: ${failed.join(', ')}` : `Passed ${where}: ${names.join(', ')}`,
)
process.exit(failed.length > 0 ? 1 : 0)
