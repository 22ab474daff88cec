import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { run } from '../../main/scripts/setup.js'
import { findChromium, hasMesa } from './chromium.js'

const has = (program) => spawnSync(program, ['-h'], { stdio: 'ignore' }).error === undefined

/** Windows and macOS ship one. Without it, the checks for clipped text would measure empty boxes. */
const hasJapaneseFont = () =>
  process.platform !== 'linux' || Boolean(spawnSync('fc-list', [':lang=ja'], { encoding: 'utf8' }).stdout)

/** It is installed in an sbin, which an ordinary user's PATH may lack. */
export function findMosquitto() {
  if (has('mosquitto')) return 'mosquitto'
  return ['/usr/sbin', '/usr/local/sbin', '/opt/homebrew/sbin']
    .map((folder) => `${folder}/mosquitto`)
    .find(existsSync)
}

/** The programs that tests drive or read our output with, and their packages. */
const TOOLS = [
  { name: 'Chromium', isPresent: findChromium, apt: 'chromium' },
  { name: 'Mesa', isPresent: () => !has('apt-get') || hasMesa(), apt: ['libegl1', 'libgl1-mesa-dri'] },
  { name: 'socat', isPresent: () => has('socat'), apt: 'socat', brew: 'socat' },
  { name: 'GDAL', isPresent: () => has('gdalinfo'), apt: 'gdal-bin', brew: 'gdal' },
  { name: 'poppler', isPresent: () => has('pdftotext'), apt: 'poppler-utils', brew: 'poppler' },
  { name: 'mosquitto', isPresent: findMosquitto, apt: 'mosquitto', brew: 'mosquitto', service: 'mosquitto' },
  { name: 'OpenSSL', isPresent: () => has('openssl'), apt: 'openssl', brew: 'openssl' },
  { name: 'A Japanese font', isPresent: hasJapaneseFont, apt: 'fonts-noto-cjk' },
]

/** Installs missing tools where that needs no password, and gives the names of those that stay missing. */
export function installTools(tools = TOOLS) {
  const missing = tools.filter(({ isPresent }) => !isPresent())
  if (missing.length === 0) return []
  const packages = (manager) => missing.flatMap((tool) => tool[manager] ?? [])
  if (has('apt-get')) installWithApt(packages('apt'), packages('service'))
  else if (has('brew') && packages('brew').length > 0) run('brew', ['install', ...packages('brew')])
  return missing.filter(({ isPresent }) => !isPresent()).map(({ name }) => name)
}

function installWithApt(packages, services) {
  const asRoot = (command, stdio) => {
    const [program, ...rest] = [...(process.getuid() === 0 ? [] : ['sudo', '--non-interactive']), ...command]
    return run(program, rest, { stdio })
  }
  const apt = (...args) =>
    asRoot(['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args], ['ignore', 'ignore', 2])
  console.error(`Installing ${packages.join(', ')}…`)
  apt('update')
  // One at a time, so that a package this system lacks does not cost the others.
  for (const name of packages) apt('install', '-y', '--no-install-recommends', name)
  // Debian starts what it installs, now and at each boot. Tests start their own, so it is turned off under either init.
  for (const name of services) {
    asRoot(['systemctl', 'disable', '--now', name], 'ignore')
    asRoot(['service', name, 'stop'], 'ignore')
    asRoot(['update-rc.d', name, 'disable'], 'ignore')
  }
}
