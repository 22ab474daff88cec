import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { launchDesktop } from '../support/electron/launchDesktop'
import { scratchFolder } from '../support/scratch'
import { openWindow } from '../support/window'

/** Reloads Chromium's page with the built preload script, whose IPC reaches the built main bundle. */
async function joinToDesktop(page, { electron, seen: { window } }) {
  const event = { sender: window.webContents, senderFrame: { url: window.webContents.url, parent: null } }
  await page.exposeFunction('toMain', (channel, bytes) =>
    electron.ipcMain.emit(channel, event, bytes && new Uint8Array(bytes)),
  )
  window.webContents.page = {
    emit: (channel, _event, bytes) =>
      page.evaluate((sent) => globalThis.toPreload(...sent), [channel, bytes]).catch(() => {}),
  }
  await page.addInitScript(`{
    const listeners = {}
    globalThis.toPreload = (channel, bytes) => listeners[channel]({}, bytes)
    const require = () => ({
      contextBridge: { exposeInMainWorld: (name, api) => (globalThis[name] = api) },
      ipcRenderer: { on: (channel, listener) => (listeners[channel] = listener), send: (...sent) => void toMain(...sent) },
    })
    ${readFileSync(window.options.webPreferences.preload, 'utf8')}
  }`)
  await page.reload()
}

test('the real page, preload and main bundle open a file from the system, obey the menu and save by dialog', async () => {
  const desktop = await launchDesktop({ args: [resolve('test/samples/formats/archive-v1.kagepack')] })
  const { page } = await openWindow()
  await joinToDesktop(page, desktop)
  await expect.poll(() => page.title()).toContain('Format sample (simulated)')

  const filePath = join(scratchFolder(), '控え.kagepack')
  desktop.seen.answers.push({ canceled: false, filePath })
  await page.locator('.project-name').click()
  await page.getByRole('button', { name: 'Export project as one file' }).click()
  await page.getByText('控え.kagepack').waitFor()
  expect(existsSync(filePath)).toBe(true)

  desktop.menuItem('日本語').click()
  await expect.poll(() => page.locator('html').getAttribute('lang')).toBe('ja')
  desktop.menuItem('新規プロジェクト…').click()
  await page.getByRole('dialog', { name: '新規プロジェクト' }).waitFor()
})
