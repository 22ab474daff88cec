import { expect, test } from 'vitest'
import { emitCancellable } from '../support/electron/FakeWindow'
import { launchDesktop } from '../support/electron/launchDesktop'

test('the page is sandboxed and isolated, and gets only invoke and subscribe', async () => {
  const { seen, loadPage } = await launchDesktop()
  expect(seen.window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  })
  const { world } = loadPage()
  expect(Object.keys(world)).toEqual(['kagemap'])
  expect(Object.keys(world.kagemap)).toEqual(['invoke', 'subscribe'])
})

test('the page and its script come from a privileged scheme, under a self-only policy', async () => {
  const { seen } = await launchDesktop()
  const privileges = { standard: true, secure: true, supportFetchAPI: true }
  expect(seen.schemes).toEqual([{ scheme: 'kagemap', privileges }])
  const { url } = seen.window.webContents
  const page = await seen.handlers.kagemap(new Request(url))
  const policy = page.headers.get('Content-Security-Policy')
  expect(policy).toContain("default-src 'none'; script-src 'self';")
  expect(policy).not.toMatch(/unsafe|http|\*/)
  const [, source] = /<script[^>]* src="([^"]+)"/.exec(await page.text())
  const script = await seen.handlers.kagemap(new Request(new URL(source, url)))
  expect(script.headers.get('Content-Type')).toMatch(/^text\/javascript/)
})

test.each([
  'kagemap://app/..%2fmain%2fcli.js',
  'kagemap://app/..%5c..%5cpackage.json',
  'kagemap://app/%2e%2e/%2e%2e/package.json',
  'kagemap://app/%ff.js',
  'kagemap://other/index.html',
])('the scheme does not serve %s', async (url) => {
  const { seen } = await launchDesktop()
  expect((await seen.handlers.kagemap({ url })).status).toBe(404)
})

test('the page may reload but not navigate, and opens no link but a credit', async () => {
  const { seen } = await launchDesktop()
  const contents = seen.window.webContents
  const navigates = (url) => emitCancellable(contents, 'will-navigate', { url })
  expect(navigates('kagemap://app/')).toBe(true)
  expect(['https://example.test/', 'file:///survey.csv', 'kagemap://app.test/'].some(navigates)).toBe(false)
  expect(emitCancellable(contents, 'will-attach-webview')).toBe(false)

  const credit = 'https://www.openstreetmap.org/copyright'
  for (const url of ['https://example.test/', 'file:///program.exe', credit]) {
    expect(contents.openHandler({ url })).toEqual({ action: 'deny' })
  }
  expect(seen.opened).toEqual([credit])
})

test('every permission but writing to the clipboard is denied, and no dictionary is fetched', async () => {
  const { seen } = await launchDesktop()
  for (const permission of ['media', 'geolocation', 'serial', 'openExternal', 'clipboard-sanitized-write']) {
    const granted = permission === 'clipboard-sanitized-write'
    expect(await new Promise((answer) => seen.requestPermission(null, permission, answer))).toBe(granted)
    expect(seen.checkPermission(null, permission)).toBe(granted)
  }
  expect(seen.spellChecker).toBe(false)
})

test.each([
  ['another site', { senderFrame: { url: 'https://example.test/', parent: null } }],
  ['a subframe', { senderFrame: { url: 'kagemap://app/', parent: {} } }],
  ['a frame that is gone', { senderFrame: null }],
  ['another window', { sender: {} }],
])('a call from %s is ignored', async (_who, frame) => {
  const { loadPage } = await launchDesktop()
  const page = loadPage()
  void loadPage(frame).call('preferences.set', { theme: 'dark' })
  await page.call('preferences.set', { language: 'ja' })
  expect(page.topics.preferences).toMatchObject({ theme: 'system', language: 'ja' })
})

test('an unknown call or a bad argument is refused by name', async () => {
  const page = (await launchDesktop()).loadPage()
  await expect(page.call('constructor')).rejects.toThrow('no such call')
  await expect(page.call('project.setStation', { lat: 'north', lon: 0 })).rejects.toThrow('lat')
})
