import { expect, test } from 'vitest'
import { hgtTile, hills } from '../support/terrain'
import { chooseFiles, download, mapPoint, openWindow, seriousViolations, settle } from '../support/window'
import { STATION } from '../support/smallSurvey'

test('stations are planned over terrain with no survey at all', async () => {
  const { page, button } = await openWindow()
  await button('Plan stations without a survey').click()
  await page.getByLabel('Or at a position').fill(`${STATION.lat}, ${STATION.lon}`)
  await page.keyboard.press('Enter')
  await page.getByText('Uncalibrated: no packet').waitFor()
  const covered = page.getByText('of the area is covered.')
  const overLevelGround = await covered.textContent()

  const [name, buffer] = hgtTile(hills)
  await chooseFiles(page, () => button('Import heights…').click(), {
    name,
    buffer,
    mimeType: 'application/octet-stream',
  })
  await expect.poll(() => covered.textContent(), { timeout: 60_000 }).not.toBe(overLevelGround)

  await button('Propose positions').click()
  await button('Plan a station at proposal 1').click()
  await page.locator('.station-handle').nth(1).waitFor()
  await page.mouse.click(...(await mapPoint(page, 0.3, 0.65)))
  await page.getByRole('table', { name: 'Link budget, uncalibrated' }).waitFor()
  expect((await download(page, () => button('SVG').click())).bytes.toString()).toContain('Line of sight')
  await settle(page)
  expect(await seriousViolations(page)).toEqual([])

  // A shader that fails to compile logs an error, which fails the test.
  await page.locator('.map-buttons [aria-pressed]').click()
  await settle(page)
  await page.mouse.move(...(await mapPoint(page, 0.5, 0.55)))
  await page.locator('.map-readout').getByText('Ground').waitFor()

  const beforeDrag = await covered.textContent()
  await page.locator('.station-handle').nth(1).hover()
  await page.mouse.down()
  await page.mouse.move(...(await mapPoint(page, 0.35, 0.6)), { steps: 2 })
  await expect.poll(() => covered.textContent(), { timeout: 60_000 }).not.toBe(beforeDrag)
  await page.mouse.up()
  await page.locator('.map-buttons [aria-pressed]').click()
  await settle(page)
})
