import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { electronBinary, electronEnvironment, hasDisplay } from '../../main/scripts/electronBinary.js'
import { root } from '../../main/scripts/setup.js'
import { scratchFolder } from '../support/scratch'
import { startTileServer } from '../support/tiles'
import { colouredShare, openExample } from '../support/window'

test('the real desktop app maps the example in a sandboxed window, fetches tiles and survives a crash', async ({
  skip,
}) => {
  if (!process.env.KAGEMAP_REQUIRE_ELECTRON) {
    skip(!electronBinary(), 'Electron’s binary is absent; "npx install-electron" fetches it')
    skip(!hasDisplay(), 'there is no display')
  }
  expect(electronBinary()).not.toBeNull()
  const app = await _electron.launch({
    executablePath: electronBinary(),
    args: [root, '--use-angle=swiftshader'],
    env: { ...electronEnvironment(), KAGEMAP_HOME: scratchFolder() },
  })
  onTestFinished(() => app.close())
  const page = await app.firstWindow()
  page.setDefaultTimeout(60_000)
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))

  await openExample(page)
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.2)
  expect(page.url()).toBe('kagemap://app/')
  const globals = await page.evaluate(() => [
    typeof globalThis.require,
    typeof globalThis.process,
    isSecureContext,
  ])
  expect(globals).toEqual(['undefined', 'undefined', true])

  const tiles = await startTileServer()
  await page.evaluate((url) => globalThis.kagemap.invoke('basemaps.useXyz', { url }), tiles.url)
  await expect.poll(() => tiles.requests[0]?.['user-agent']).toMatch(/^Kagemap\//)
  expect(problems).toEqual([])

  // Playwright gives up on a page that has crashed, so from here the main process looks for us.
  const shownAfterCrash = await app.evaluate(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows()
    const reloaded = new Promise((loaded) => webContents.once('did-finish-load', loaded))
    webContents.forcefullyCrashRenderer()
    await reloaded
    return webContents.executeJavaScript(
      'new Promise((found) => kagemap.subscribe(({ topic, value }) => topic === "project" && found(value.manifest.name)))',
    )
  })
  expect(shownAfterCrash).toMatch(/simulated/i)
})
