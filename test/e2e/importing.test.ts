import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { chooseFiles, openWindow, seriousViolations } from '../support/window'

const input = (name) => resolve(import.meta.dirname, '../samples/inputs', name)

test('files are previewed, their questions answered, and each is imported once', async () => {
  const { page } = await openWindow()
  const dialog = page.getByRole('dialog', { name: 'Import surveys' })
  const button = (name) => dialog.getByRole('button', { name, exact: typeof name === 'string' })
  const open = (name, files) =>
    chooseFiles(page, () => page.getByRole('button', { name }).click(), files.map(input))

  await open('Open survey files', ['no-fix-rows.csv', 'two-gateways.csv', 'rssi-only.csv', 'headerless.csv'])
  await button(/^two-gateways.csv 2 stations/).click()
  await dialog.getByRole('list', { name: 'Stations' }).getByText('gw-tower').waitFor()

  await button(/^rssi-only/).click()
  await open('Add track…', ['walk.gpx'])
  await button(/^rssi-only.csv 24 packets/).waitFor()

  await button(/^headerless/).click()
  await dialog.getByLabel('RSSI', { exact: true }).selectOption({ label: 'Column 7' })
  await button(/^headerless.csv 24 packets/).waitFor()

  await page.reload()
  await button(/^no-fix-rows/).click()
  await dialog.getByText('lines 2, 3', { exact: true }).waitFor()
  expect(await dialog.getByRole('img', { name: 'Map of 24 packets' }).locator('circle').count()).toBe(24)
  expect(await seriousViolations(page)).toEqual([])

  await button('Import 4 files').click()
  await dialog.waitFor({ state: 'detached' })
  await expect
    .poll(() => page.locator('.survey-counts').allTextContents())
    .toEqual([24, 48, 24, 24].map((count) => expect.stringContaining(`${count} packets`)))

  await open(/^Add/, ['headerless.csv'])
  await dialog.getByText('Read as you chose for an earlier file').waitFor()
  await dialog.getByText('already in the project as "headerless"').waitFor()
  expect(await button('Import').isDisabled()).toBe(true)

  await open('Add files', ['../oddities/distance-only.csv', 'rssi-only.csv'])
  await button(/^distance-only.csv Range test/).click()
  await dialog.getByText(/path-loss exponent 2\.\d\d ± /).waitFor()
  await dialog.locator('.chart svg').waitFor()
  await button(/^rssi-only/).click()
  await dialog.getByLabel('Position', { exact: true }).fill('34.746, 136.525')
  await page.keyboard.press('Enter')
  await dialog.getByRole('img', { name: 'Map of 24 packets' }).waitFor()
  await button('Cancel').click()
  await dialog.waitFor({ state: 'detached' })
})
