// Windows's Node.js on Linux, with Kagemap's simulated devices behind COM ports.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { fail, root, run } from '../../main/scripts/setup.js'
import { installTools } from '../support/installTools.js'

const NODE_VERSION = '22.22.2'
const PORTS = { COM5: 'receiver', COM16: 'gnss', COM7: 'transmitter' }

const answers = (program, flag) => spawnSync(program, [flag], { stdio: 'ignore' }).status === 0
const TOOLS = [
  { name: 'Wine', isPresent: () => answers('wine', '--version'), apt: ['wine', 'wine64'] },
  { name: 'socat', isPresent: () => answers('socat', '-V'), apt: 'socat' },
]

/** Installs what it can, and ends with a message if something is still missing. */
export function checkWine() {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    fail('These checks need Windows, or x64 Linux with Wine.')
  const given = process.env.KAGEMAP_WINDOWS_NODE
  if (given && !existsSync(given)) fail(`KAGEMAP_WINDOWS_NODE names "${given}", which does not exist.`)
  if (!given && !answers('micromamba', '--version')) {
    fail(
      'Node.js for Windows is missing. Install micromamba, which fetches it from conda-forge, or unpack its zip file and set KAGEMAP_WINDOWS_NODE to its node.exe.',
    )
  }
  const missing = installTools(TOOLS)
  if (missing.length > 0)
    fail(
      `${missing.join(' and ')} could not be installed. On Debian or Ubuntu, run "sudo apt-get install wine wine64 socat".`,
    )
}

function fetchNode(folder) {
  const source = ['-c', 'conda-forge', '--platform', 'win-64', '--no-deps', `nodejs=${NODE_VERSION}`]
  if (!run('micromamba', ['create', '--yes', '--quiet', '-p', folder, ...source]))
    fail('Node.js for Windows could not be fetched; see above.')
  return join(folder, 'node.exe')
}

/** The checks pull cables by sending the simulator's own commands to the port that this gives. */
async function simulateDevices(folder) {
  const args = [join(root, 'out', 'main', 'cli.js'), 'simulate', '--dir', folder, '--speed', '4']
  const simulator = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'ignore'] })
  process.on('exit', () => simulator.kill())
  await Promise.race([once(simulator.stdout, 'data'), once(simulator, 'exit')])
  if (simulator.exitCode !== null)
    fail('The simulated devices did not start. "npx kagemap simulate" shows why.')
  const faults = createServer((socket) => socket.on('error', () => {}).pipe(simulator.stdin, { end: false }))
  await once(faults.listen(0, '127.0.0.1'), 'listening')
  return faults.address().port
}

/** Sets up a Windows of its own in `folder`, so that the user's Wine is left alone. */
export async function underWine(folder) {
  const nodeExe = process.env.KAGEMAP_WINDOWS_NODE || fetchNode(join(folder, 'node'))
  const env = {
    ...process.env,
    WINEPREFIX: join(folder, 'wine'),
    WINEDEBUG: '-all',
    // Without this, Wine offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    LC_ALL: 'C.UTF-8',
    KAGEMAP_RADIO: 'COM5',
    KAGEMAP_GNSS: 'COM16',
    KAGEMAP_TRANSMITTER: 'COM7',
    KAGEMAP_FAULTS_PORT: String(await simulateDevices(join(folder, 'ports'))),
  }
  const quietly = (program, ...args) => run(program, args, { env, stdio: 'ignore' })
  console.error('Setting up Wine…')
  if (!quietly('wine', 'winecfg', '-v', 'win10')) fail('Wine does not start. "wine winecfg" shows why.')
  for (const [port, device] of Object.entries(PORTS))
    quietly(
      'wine',
      'reg',
      'add',
      'HKLM\\Software\\Wine\\Ports',
      '/v',
      port,
      '/d',
      join(folder, 'ports', device),
    )
  // The ports are read when Wine starts.
  quietly('wineserver', '--wait')
  // Started apart from the checks, because it prints all its state whenever a pseudo-terminal hangs up.
  quietly('wineserver', '--persistent')

  return {
    path: (path) => `Z:${path.replaceAll('/', '\\')}`,
    /** Its output goes through a file, because Node.js for Windows cannot write to a Linux pipe. */
    async node(args, variables) {
      const log = join(folder, 'output.txt')
      const output = openSync(log, 'w')
      const child = spawn('wine', [nodeExe, ...args], {
        env: { ...env, ...variables },
        stdio: ['ignore', output, output],
      })
      let shown = 0
      const show = () => {
        const fresh = readFileSync(log).subarray(shown)
        shown += fresh.length
        process.stdout.write(fresh)
      }
      const timer = setInterval(show, 500)
      const [code] = await once(child, 'exit')
      clearInterval(timer)
      closeSync(output)
      show()
      return code === 0
    },
    close: () => quietly('wineserver', '--kill'),
  }
}
