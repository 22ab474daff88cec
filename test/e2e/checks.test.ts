import { expect, test } from 'vitest'
import { appFile } from '../../main/runtime/appFiles'
import { chooseFiles, mapPoint, openWindow, seriousViolations, settle } from '../support/window'

test('a survey with no station and a second antenna is mapped, and each finding is mended in one click', async () => {
  const { page, button } = await openWindow()
  const files = ['jumps.csv', 'second-antenna.csv'].map((name) =>
    appFile('test', 'samples', 'troubles', name),
  )
  await chooseFiles(page, () => page.locator('.welcome-choice').first().click(), files)
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Import 2/ })
    .click()
  await page.getByText('This position is estimated').waitFor()
  await page.getByText(/Expect an error of about \d/).waitFor()
  await page.getByText('396 of 400 packets').waitFor()
  await button('Show on map').last().click()
  await settle(page)

  await button('Level it').click()
  await page.getByText(/dB (stronger|weaker) than/).waitFor({ state: 'detached' })
  await button('Use them').click()
  await page.getByText('They are still in use').waitFor()
  await button('Set them aside').click()

  await button('Zoom to the survey').click()
  await settle(page)
  await page.locator('.station-handle').hover()
  await page.mouse.down()
  await page.mouse.move(...(await mapPoint(page, 0.52, 0.5)), { steps: 3 })
  await page.mouse.up()
  await page.getByText('This position is estimated').waitFor({ state: 'detached' })
  expect(await seriousViolations(page)).toEqual([])
})
