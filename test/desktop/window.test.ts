import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { launchDesktop } from '../support/electron/launchDesktop'
import { scratchFolder } from '../support/scratch'

async function quit({ electron, seen }) {
  electron.app.quit()
  await expect.poll(() => seen.exitCode).toBe(0)
}

const labelsOf = (items) =>
  items.flatMap((item) => (item.type === 'separator' ? [] : [item.label, ...labelsOf(item.submenu ?? [])]))

test('the menus follow the system language and then the switch, with no item left in English', async () => {
  const { seen, menuItem, loadPage } = await launchDesktop({ locale: 'ja' })
  const page = loadPage()
  const latin = labelsOf(seen.menu).filter((label) => !/[\u3040-\u9fff]/.test(label))
  expect(latin.filter((label) => label !== 'Kagemap')).toEqual(['English'])
  menuItem('English').click()
  await expect.poll(() => page.topics.preferences?.language).toBe('en')
  expect(menuItem('English').checked).toBe(true)

  menuItem('Analyse').click()
  await expect.poll(() => page.signals).toEqual([{ signal: 'menu', value: 'analysis' }])
})

test('preferences, recent projects and the place of the window survive a restart', async () => {
  const before = await launchDesktop()
  const page = before.loadPage()
  await page.call('preferences.set', { theme: 'dark' })
  await page.call('project.create', { name: 'R&D 棟' })
  expect(page.topics.project.folder).toBe(join(before.home, 'documents', 'Kagemap', 'R&D 棟'))
  const bounds = { x: 40, y: 30, width: 1000, height: 700 }
  Object.assign(before.seen.window, { bounds, maximized: true })
  await quit(before)

  const { electron, seen, menuItem, loadPage } = await launchDesktop({ home: before.home })
  expect(electron.nativeTheme.themeSource).toBe('dark')
  expect(seen.window).toMatchObject({ bounds, shown: false })
  seen.window.emit('ready-to-show')
  expect(seen.window).toMatchObject({ shown: true, maximized: true })
  const reopened = loadPage()
  await expect.poll(() => menuItem('R&&D 棟')).toBeDefined()
  menuItem('R&&D 棟').click()
  await expect.poll(() => reopened.topics.project?.manifest.name).toBe('R&D 棟')
  expect(menuItem('Close project').enabled).toBe(true)
})

test('a window left on an unplugged display comes back fitted to the laptop', async () => {
  const before = await launchDesktop()
  before.seen.window.bounds = { x: 2000, y: 0, width: 1900, height: 1000 }
  await quit(before)
  const workArea = { x: 0, y: 0, width: 1366, height: 728 }
  expect((await launchDesktop({ home: before.home, workArea })).seen.window.bounds).toEqual(workArea)
})

test('a version 1 window state is restored', async () => {
  const home = scratchFolder()
  mkdirSync(join(home, 'user data'))
  copyFileSync('test/samples/formats/window-state-v1.json', join(home, 'user data', 'window-state.json'))
  const { seen } = await launchDesktop({ home })
  seen.window.emit('ready-to-show')
  expect(seen.window).toMatchObject({ bounds: { x: 60, y: 20, width: 1100, height: 680 }, maximized: true })
})

test('damaged preferences and window state do not stop the launch', async () => {
  const home = scratchFolder()
  mkdirSync(join(home, 'user data'))
  for (const name of ['preferences.json', 'window-state.json'])
    writeFileSync(join(home, 'user data', name), '{"')
  const page = (await launchDesktop({ home })).loadPage()
  await expect.poll(() => page.topics.preferences?.theme).toBe('system')
})

test('a crashed page is reloaded and finds its project, even if that changed meanwhile', async () => {
  const { seen, menuItem, loadPage } = await launchDesktop()
  await loadPage().call('project.create', { name: 'Campus' })
  seen.window.webContents.crash()
  menuItem('Dark').click()
  await expect.poll(() => seen.window.webContents.loads).toBe(2)
  const page = loadPage()
  await expect.poll(() => page.signals[0]?.value.text.key).toBe('desktop.recovered')
  expect(page.topics).toMatchObject({
    project: { manifest: { name: 'Campus' } },
    preferences: { theme: 'dark' },
  })
})

test('a page that keeps crashing is not reloaded for ever', async () => {
  const { seen } = await launchDesktop()
  const contents = seen.window.webContents
  seen.answers.push({ response: 1 })
  for (let crash = 0; crash < 3; crash++) contents.crash()
  await expect.poll(() => seen.exitCode).toBe(0)
  expect(contents.loads).toBe(3)
  expect(seen.dialogs[0].message).toContain('keeps stopping')
})

test('the Edit menu names the step to undo, and leaves it to the page', async () => {
  const { menuItem, loadPage } = await launchDesktop()
  const page = loadPage()
  await page.call('project.create', { name: 'Campus' })
  await page.call('project.editStation', { name: 'R&D', patch: { position: { lat: 35, lon: 136 } } })
  menuItem('Undo: Place station "R&&D"').click()
  await expect.poll(() => page.signals).toEqual([{ signal: 'menu', value: 'undo' }])
})

test('a text field gets a right-click menu, and the map does not', async () => {
  const { seen } = await launchDesktop()
  seen.window.webContents.emit('context-menu', {}, { isEditable: false, selectionText: '' })
  expect(seen.popup).toBeNull()
  seen.window.webContents.emit('context-menu', {}, { isEditable: true, selectionText: '' })
  expect(labelsOf(seen.popup)).toContain('Paste')
})
