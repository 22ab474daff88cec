// `npm run check:install [-- pack git app]`: installs Kagemap outside the checkout in each way that needs no
// Electron binary, then draws a map and shows the window there. It uses the npm registry.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { build, npm, root, run } from '../main/scripts/setup.js'
import { BROWSER_FLAGS, findChromium } from './support/chromium.js'

const QUIET = ['--no-audit', '--no-fund', '--loglevel=error']

/** Each installs into an empty folder and gives the folder of the installed package. */
const WAYS = {
  pack(folder) {
    assert(npm(['pack', '--pack-destination', folder, '--loglevel=error']), 'npm pack failed')
    return install(folder, `./${readdirSync(folder)[0]}`)
  },
  /** Takes the last commit, not the working tree. */
  git: (folder) => install(folder, `git+${pathToFileURL(root).href.replace(/\/$/, '')}`),
  /** The files that electron-builder puts in an installer, packed around an empty stand-in for Electron. */
  app(folder) {
    const shell = join(folder, 'shell')
    mkdirSync(join(shell, 'resources'), { recursive: true })
    writeFileSync(join(shell, 'electron'), '')
    const config = {
      extends: join(root, 'electron-builder.yml'),
      electronDist: shell,
      electronFuses: null,
      directories: { output: folder },
    }
    writeFileSync(join(folder, 'config.json'), JSON.stringify(config))
    build()
    const builder = join(root, 'node_modules', 'electron-builder', 'cli.js')
    assert(
      run(process.execPath, [builder, '--linux', 'dir', '--x64', '--config', join(folder, 'config.json')]),
      'packing failed',
    )
    const app = join(folder, 'linux-unpacked', 'resources', 'app')
    for (const file of [
      'out/main/index.js',
      'out/preload/index.cjs',
      'resources/icons/icon.png',
      'node_modules/electron-store',
    ]) {
      assert(existsSync(join(app, file)), `${file} was not packed`)
    }
    return app
  },
}

function install(folder, source) {
  writeFileSync(join(folder, 'package.json'), '{"private": true}')
  assert(npm(['install', source, ...QUIET], { cwd: folder }), 'npm install failed')
  assert(npm(['exec', '--no', '--', 'kagemap', '--version'], { cwd: folder }), 'the command is not linked')
  assert(!existsSync(join(folder, 'node_modules', 'electron')), 'Electron was installed')
  return join(folder, 'node_modules', 'kagemap')
}

/** Between them these need the workers, the WebAssembly, the fonts and both native bindings. */
function checkCommands(installed, project) {
  const node = (...args) => run(process.execPath, args, { cwd: installed })
  for (const [extension, signature] of [
    ['png', 'PNG'],
    ['pdf', '%PDF'],
  ]) {
    const out = join(project, `map.${extension}`)
    assert(
      node(join('out', 'main', 'cli.js'), 'map', project, '--out', out, '--method', 'thesis', '--grid', '64'),
      `kagemap map failed for ${extension}`,
    )
    const figure = readFileSync(out)
    assert(figure.subarray(0, 4).includes(signature) && figure.length > 20_000, `${out} is not a map`)
  }
  assert(node('--eval', 'require("serialport")'), 'the serial binding does not load')
}

async function checkWindow(installed, project, home) {
  const executablePath = findChromium()
  assert(executablePath, 'no Chromium, Chrome or Edge was found; "npm test" installs one where it can')
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS })
  const server = spawn(process.execPath, [join(installed, 'out', 'main', 'cli.js'), 'serve', project], {
    env: { ...process.env, KAGEMAP_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited])
    assert(String(url).startsWith('http'), 'kagemap serve did not start')
    const page = await browser.newPage()
    await page.goto(url)
    await page.locator('.side-panel .facts').first().waitFor({ timeout: 180_000 })
    await page.locator('.legend').first().waitFor({ timeout: 180_000 })
  } finally {
    await browser.close()
    server.kill()
    await exited
  }
}

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
  assert(Object.hasOwn(WAYS, way), `"${way}" is none of ${Object.keys(WAYS).join(', ')}`)
  const folder = mkdtempSync(join(tmpdir(), 'kagemap 導入 '))
  try {
    const installed = WAYS[way](folder)
    const project = join(folder, 'campus')
    cpSync(join(installed, 'resources', 'example'), project, { recursive: true })
    checkCommands(installed, project)
    await checkWindow(installed, project, join(folder, 'home'))
    console.log(`${way}: the installed copy draws a map and shows the window`)
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
