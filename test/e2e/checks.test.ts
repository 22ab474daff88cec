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

  await button('Level it').dblclick()
  await page.getByText(/dB (stronger|weaker) than/).waitFor({ state: 'detached' })
  expect((await page.locator('.side-panel').innerText()).match(/levelled by/g)).toHaveLength(1)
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
  await page.keyboard.press('Control+z')
  await page.getByText('This position is estimated').waitFor()

  // A drag is one step, however often it is saved, and the field that it leaves is another.
  const position = page.getByLabel('Station latitude, longitude')
  await position.fill('35, 136')
  const opacity = page.getByRole('slider', { name: 'Opacity' })
  await opacity.hover()
  const { x, y, width, height } = await opacity.boundingBox()
  await page.mouse.down()
  for (const share of [0.4, 0.2, 0]) {
    await button('Undo: Change the map’s style').waitFor()
    await page.mouse.move(x + share * width, y + height / 2)
  }
  await page.mouse.up()
  await settle(page)
  await button('Undo: Change the map’s style').click()
  await button('Undo: Place station').waitFor()
  await expect.poll(() => opacity.inputValue()).toBe('0.85')

  // A refusal stands beside its field, is told when that is out of sight, and goes with its cause.
  const menu = page.locator('.popover:popover-open')
  await button('Filter and notes for jumps').click()
  await menu.getByLabel('Use packets until', { exact: true }).fill('2001-01-01 09:00')
  await page.keyboard.press('Enter')
  await menu.getByText('would end before it starts').waitFor()
  await page.keyboard.press('Escape')
  await page.locator('.toasts').getByText('The change was not made.').waitFor()
  await page.getByRole('checkbox', { name: 'second-antenna' }).click()
  await page.getByText('would end before it starts').first().waitFor({ state: 'detached' })
})
