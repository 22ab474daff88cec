import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { get as httpGet } from 'node:http'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  addressOf,
  assertRefused,
  CLI,
  copyFolder,
  EXAMPLE,
  INSTALLED,
  scratchFolder,
  serve,
  startNode,
  surveyText,
  until,
} from './installed.js'

/** Not `fetch`, which sets a socket option that Wine lacks. */
async function get(url) {
  const [response] = await once(httpGet(url, { agent: false }), 'response')
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) }
}

test('serve gives the window to whoever has the token, and no file beside it', async () => {
  const { url } = await serve()
  const withToken = (path) => get(`${url.origin}${path}${url.search}`)
  const [, script] = /src="\.?(\/assets\/[^"]+\.js)"/.exec((await withToken('/')).body)
  assert.match((await withToken(script)).type, /javascript/)
  assert.equal((await get(url.origin)).status, 401)
  assert.equal((await withToken('/..%5Cmain%5Ccli.js')).status, 404)
  await assertRefused(['serve', '--port', url.port], /is in use or reserved/)
})

test('the window’s workers import, map, draw, pack and review', async () => {
  const { call, topics } = await serve()
  await call('importing.open', { files: [{ name: '歩行.csv', bytes: Buffer.from(surveyText()) }] })
  await call('importing.commit')
  await until(
    () => topics.surface,
    () => JSON.stringify(topics.failures),
  )
  const [{ id: part }] = await call('exporting.parts')
  const { items } = await call('exporting.contents', { part })
  const { kind, name } = items.find((item) => item.kind === 'figure')
  const figure = await call('exporting.file', { part, kind, name, language: 'ja', format: 'png' })
  assert.match(Buffer.from(figure.bytes.data).toString('latin1'), /^.PNG/)

  const archive = await call('sharing.pack')
  await call('sharing.open', archive)
  assert.equal(topics.project.manifest.surveys.length, 1)

  await call('capture.simulate')
  const { surveyId, counts } = await until(() => topics.capture?.counts.received > 5 && topics.capture)
  await call('capture.stop')
  const review = await call('capture.review', { id: surveyId })
  assert(review.ended && review.counts.received >= counts.received)
})

/** The real start script, in a clone whose bundler does nothing and whose command line is the installed one. */
function cloneWith(electronFiles) {
  const clone = scratchFolder()
  copyFolder(fileURLToPath(new URL('../../main/scripts', import.meta.url)), join(clone, 'main', 'scripts'))
  const cli = JSON.stringify(pathToFileURL(CLI))
  const files = {
    'package.json': readFileSync(join(INSTALLED, 'package.json')),
    'package-lock.json': '{"packages": {"": {}}}',
    'main/scripts/build.js': '',
    'out/main/cli.js': `console.log('server', process.pid); await import(${cli})`,
    ...electronFiles,
  }
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(clone, file)), { recursive: true })
    writeFileSync(join(clone, file), content)
  }
  return clone
}

const ELECTRONS = {
  'could not be downloaded': { 'node_modules/electron/install.js': 'process.exit(1)' },
  // As when a virus scanner has emptied it.
  'could not start': {
    'node_modules/electron/path.txt': 'electron.exe',
    'node_modules/electron/dist/electron.exe': '',
  },
}

for (const [reason, electronFiles] of Object.entries(ELECTRONS)) {
  test(`npm start serves the window where Electron ${reason}`, async () => {
    const cwd = scratchFolder()
    copyFolder(EXAMPLE, join(cwd, '見本 1'))
    const nodeFolder = dirname(process.execPath)
    const npmCli = join(nodeFolder, 'node_modules', 'npm', 'bin', 'npm-cli.js')
    const env = { PATH: `${nodeFolder};${process.env.PATH}`, npm_config_update_notifier: 'false' }
    const npm = startNode([npmCli, 'start', '--prefix', cloneWith(electronFiles), '--', '見本 1'], {
      cwd,
      env,
    })
    try {
      assert.equal((await get(await addressOf(npm))).status, 200)
      assert.match(npm.stderr, new RegExp(`Electron ${reason}`))
    } finally {
      // npm and its shell end with the server, which would outlive them.
      const [, pid] = /^server (\d+)/m.exec(npm.stdout) ?? []
      if (pid) process.kill(Number(pid))
      await npm.ended
    }
  })
}
